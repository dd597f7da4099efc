package org.sdapprox.engine.solve.bases;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.geometry.Halfspace;
import org.sdapprox.engine.solve.bases.Coordinates.Quantity;

/** Says in the model's names what a block knows by number. */
final class BasisNames {
    private final Block block;
    private final Map<Integer, Integer> ownCoordinate = new HashMap<>();
    private final List<Quantity> named = new ArrayList<>();
    private final List<Quantity> data = new ArrayList<>();
    private final Map<String, Integer> order = new HashMap<>();
    private final Set<String> read = new HashSet<>();
    private final List<Coordinates> frames;

    BasisNames(TwoStageProblem problem, Block block) {
        this.block = block;
        int dimension = block.random().dimension();
        double[] numbers = block.names()
                .inProblem(IntStream.rangeClosed(1, dimension).asDoubleStream().toArray());
        for (int coordinate = 0; coordinate < numbers.length; coordinate++) {
            if (numbers[coordinate] > 0) {
                ownCoordinate.put(coordinate, (int) numbers[coordinate] - 1);
            }
        }
        block.names().values(coordinate -> true).forEach(value -> add(named, value.name(), value.value()));
        addData(problem);
        for (Quantity value : named) {
            double[] opposite = Vectors.times(-1, value.slope());
            if (data.stream()
                    .anyMatch(datum -> isSame(datum.slope(), value.slope()) || isSame(datum.slope(), opposite))) {
                read.add(value.name());
            }
        }
        Stream.concat(named.stream(), data.stream()).forEach(value -> order.putIfAbsent(value.name(), order.size()));
        frames = List.of(
                frame(List.of()),
                new Coordinates(Stream.concat(named.stream(), data.stream()).toList(), dimension));
    }

    private static boolean isSame(double[] first, double[] second) {
        return IntStream.range(0, first.length).allMatch(index -> first[index] == second[index]);
    }

    /** A datum that is looked up under a discrete outcome has no name of its own, so it goes by its place. */
    private void addData(TwoStageProblem problem) {
        for (int index : block.names().constraints()) {
            Constraint row = problem.constraints().get(index);
            boolean ranged = row.lower().isRandom()
                    && row.upper().isRandom()
                    && !row.lower().hasSameTerms(row.upper());
            add(
                    data,
                    "rhs(" + row.name() + (ranged ? ".lb)" : ")"),
                    row.lower().isRandom() ? row.lower() : row.upper());
            add(data, "rhs(" + row.name() + ".ub)", ranged ? row.upper() : Affine.ZERO);
            for (Constraint.Term term : row.terms()) {
                Variable variable = problem.variables().get(term.variable());
                if (variable.stage() == Stage.FIRST) {
                    add(data, "coefficient(" + row.name() + ", " + variable.name() + ")", term.coefficient());
                }
            }
        }
        for (int index : block.names().variables()) {
            Variable variable = problem.variables().get(index);
            add(data, "rhs(" + variable.name() + ".lb)", variable.lower());
            add(data, "rhs(" + variable.name() + ".ub)", variable.upper());
        }
    }

    private void add(List<Quantity> list, String name, Affine value) {
        if (value.isRandom()) {
            double[] slope = new double[block.random().dimension()];
            for (int term = 0; term < value.terms(); term++) {
                slope[Objects.requireNonNull(ownCoordinate.get(value.coordinate(term)))] = value.coefficient(term);
            }
            list.add(new Quantity(name, value.constant(), slope));
        }
    }

    /**
     * Returns a frame that starts with some quantities. It goes on with the values that the rows read as they are, and
     * prefers derived values to those they derive from.
     */
    Coordinates frame(List<Quantity> first) {
        List<Quantity> candidates = new ArrayList<>(named);
        Collections.reverse(candidates);
        candidates.sort(Comparator.comparing(value -> !read.contains(value.name())));
        candidates.addAll(0, first);
        candidates.addAll(data);
        return new Coordinates(candidates, block.random().dimension());
    }

    /** Returns the named random values in declaration order, and then the data that they leave open. */
    List<Quantity> quantities() {
        return Stream.concat(named.stream(), frames.get(0).members().stream().filter(data::contains))
                .toList();
    }

    /** Returns the named values that the rows read as they are, and then all other quantities. */
    List<Quantity> quantitiesByUse() {
        return quantities().stream()
                .sorted(Comparator.comparing(value -> !read.contains(value.name())))
                .toList();
    }

    List<String> rows() {
        return block.names().rows().stream().map(Origin::name).toList();
    }

    List<String> variables() {
        return IntStream.range(0, block.program().columns())
                .mapToObj(this::variable)
                .toList();
    }

    List<String> basic(Basis basis) {
        return variables(variable -> basis.state(variable) == Basis.State.BASIC);
    }

    List<String> atUpper(Basis basis) {
        LinearProgram program = block.program();
        return variables(variable -> {
            int row = variable - program.columns();
            double width = row < 0
                    ? program.upper()[variable] - program.lower()[variable]
                    : program.rowUpper()[row] - program.rowLower()[row];
            // A slack is minus its row.
            Basis.State upper = row < 0 ? Basis.State.AT_UPPER : Basis.State.AT_LOWER;
            return width > 0 && Double.isFinite(width) && basis.state(variable) == upper;
        });
    }

    private List<String> variables(IntPredicate chosen) {
        return IntStream.range(0, block.program().columns() + block.rows())
                .filter(chosen)
                .mapToObj(this::variable)
                .toList();
    }

    private String variable(int variable) {
        int row = variable - block.program().columns();
        return row < 0
                ? block.names().column(variable).name()
                : block.names().rows().get(row).name();
    }

    /** Returns halfspaces in as few names as can be found, with parallel ones joined. */
    List<Inequality> inequalities(List<Halfspace> sides) {
        Map<String, Inequality> joined = new LinkedHashMap<>();
        for (Halfspace side : sides) {
            Inequality next = inequality(side);
            joined.merge(
                    new Inequality(next.terms(), 0, 0).toString(),
                    next,
                    (one, other) -> new Inequality(
                            one.terms(), Math.max(one.lower(), other.lower()), Math.min(one.upper(), other.upper())));
        }
        return List.copyOf(joined.values());
    }

    private Inequality inequality(Halfspace side) {
        Map<Quantity, Double> shortest = frames.stream()
                .map(frame -> frame.express(side.normal()))
                .min(Comparator.comparingInt(Map::size))
                .orElseThrow();
        List<Map.Entry<Quantity, Double>> terms = shortest.entrySet().stream()
                .sorted(Comparator.comparing(
                        term -> order.getOrDefault(term.getKey().name(), 0)))
                .toList();
        double scale = terms.isEmpty() ? 1 : terms.get(0).getValue();
        double limit = side.limit();
        double size = Math.abs(limit);
        Map<String, Double> coefficients = new LinkedHashMap<>();
        for (Map.Entry<Quantity, Double> term : terms) {
            coefficients.put(term.getKey().name(), term.getValue() / scale);
            limit += term.getValue() * term.getKey().constant();
            size += Math.abs(term.getValue()) * Vectors.largest(term.getKey().slope());
        }
        double bound = Math.abs(limit) > 1e-13 * size ? limit / scale : 0;
        return new Inequality(
                Collections.unmodifiableMap(coefficients),
                scale > 0 ? Double.NEGATIVE_INFINITY : bound,
                scale > 0 ? bound : Double.POSITIVE_INFINITY);
    }
}
