package org.sdapprox.engine.multistage.stage;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import org.apache.commons.math3.util.MathArrays;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.stage.Outcome.Kind;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;

/** The distribution of each stage's values, given the node before it. Threads may share it. */
public final class Noise {
    /** A sample takes each combination of the finite factors with its exact weight, if they are so few. */
    private static final int MOST_STRATA = 64;

    /** A tour through more outcomes takes longer to find than it saves in pivots. */
    private static final int MOST_TOURED = 1000;

    /** The mass beyond the point that stands for the end of a distribution without one. */
    public static final double FAR = 1e-9;

    private final Lattice lattice;
    private final Map<Integer, Law> conditioned;
    private final double mostListed;
    private final boolean[] convex;
    private final Map<Node, List<Outcome>> centres = new ConcurrentHashMap<>();

    /**
     * Takes the factors of a lattice.
     *
     * @param conditioned other distributions for some continuous factors, by coordinate
     * @param mostListed the most combinations of a stage's finite factors that are ever listed
     */
    public Noise(Lattice lattice, Map<Integer, Law> conditioned, double mostListed) {
        this.lattice = lattice;
        this.conditioned = conditioned;
        this.mostListed = mostListed;
        convex = new boolean[lattice.stages() + 1];
        for (int stage = 1; stage <= lattice.stages(); stage++) {
            convex[stage] = lattice.program(stage).data().isConvexIn(lattice.transition(stage).continuous);
        }
    }

    /** Returns the number of combinations of a stage's finite factors, apart from those that lead to its nodes. */
    public double combinations(int stage) {
        return lattice.transition(stage).finite.stream()
                .mapToDouble(FiniteFactor::outcomes)
                .reduce(1, (left, right) -> left * right);
    }

    /**
     * Returns whether a stage has {@link #centres}: its finite outcomes are few, and it is convex in the other factors.
     */
    public boolean isListed(int stage) {
        return convex[stage] && combinations(stage) <= mostListed;
    }

    /** Returns the most continuous factors that matter together in a stage. */
    public int dimension(int stage) {
        return isListed(stage)
                ? lattice.nodes(stage - 1).stream()
                        .flatMap(node -> centres(node).stream())
                        .mapToInt(centre -> centre.lines().size())
                        .max()
                        .orElse(0)
                : lattice.transition(stage).continuous.size();
    }

    /** Returns the outcomes of the finite factors after a node, with the continuous ones as lines at their means. */
    public List<Outcome> centres(Node parent) {
        return centres.computeIfAbsent(parent, this::list);
    }

    private List<Outcome> list(Node parent) {
        Transition transition = lattice.transition(parent.stage() + 1);
        StageData data = lattice.program(parent.stage() + 1).data();
        List<Outcome> found = new ArrayList<>();
        enumerate(parent, transition.finite, (plain, point) -> {
            transition.continuous.forEach(
                    factor -> point[factor.coordinate()] = law(factor).mean());
            double[] values = data.values(point);
            List<Line> lines = new ArrayList<>();
            for (ContinuousFactor factor : transition.continuous) {
                Law law = law(factor);
                double step = law.mean() + law.spread() - law.mean();
                point[factor.coordinate()] += step;
                double[] direction = Vectors.times(1 / step, Vectors.minus(data.values(point), values));
                point[factor.coordinate()] = law.mean();
                if (Vectors.largest(direction) > 0) {
                    lines.add(new Line(factor, law, direction));
                }
            }
            lines.sort(Comparator.comparingDouble(
                    line -> -Vectors.norm(line.direction()) * line.law().spread()));
            double[] at = lines.stream().mapToDouble(line -> line.law().mean()).toArray();
            found.add(new Outcome(Kind.POINT, plain.weight(), plain.child(), values, lines, at, plain.far()));
        });
        return tidy(found);
    }

    /** Places each branch with each combination of some finite factors, and hands over its weight and its child. */
    private void enumerate(Node parent, List<FiniteFactor> factors, BiConsumer<Outcome, double[]> visitor) {
        double[] point = point();
        List<int[]> picks =
                Grid.of(factors.stream().mapToInt(FiniteFactor::outcomes).toArray());
        for (Node.Branch branch : parent.branches) {
            lattice.transition(parent.stage() + 1).place(parent, branch.outcomes(), point);
            for (int[] pick : picks) {
                double weight = branch.probability();
                boolean far = false;
                for (int index = 0; index < pick.length; index++) {
                    FiniteFactor factor = factors.get(index);
                    factor.place(pick[index], point);
                    weight *= factor.probability(pick[index]);
                    far |= factor.isEndless() && pick[index] == factor.outcomes() - 1;
                }
                visitor.accept(Outcome.of(weight, branch.child(), point, far), point);
            }
        }
    }

    /** Returns an unbiased sum with so many points for each branch and stratum. */
    public List<Outcome> sample(Node parent, int count, Sequence sequence, long seed) {
        int stage = parent.stage() + 1;
        Transition transition = lattice.transition(stage);
        boolean stratified = combinations(stage) <= MOST_STRATA;
        List<Factor> drawn = new ArrayList<>(transition.continuous);
        drawn.addAll(stratified ? List.of() : transition.finite);
        int each = drawn.isEmpty() ? 1 : count;
        PointSet points = sequence.points(each, Math.max(1, drawn.size()), seed);
        List<Outcome> found = new ArrayList<>();
        enumerate(parent, stratified ? transition.finite : List.of(), (plain, point) -> {
            for (int index = 0; index < each; index++) {
                for (int factor = 0; factor < drawn.size(); factor++) {
                    place(drawn.get(factor), points.coordinate(index, factor), point);
                }
                found.add(Outcome.of(
                        plain.weight() / each,
                        plain.child(),
                        lattice.program(stage).data().values(point),
                        plain.far()));
            }
        });
        return tidy(found);
    }

    /** Returns points without weight at the edge of the support, where a stage is most likely to be infeasible. */
    public List<Outcome> edges(Node parent) {
        int stage = parent.stage() + 1;
        if (isListed(stage)) {
            return Quadratures.edges(centres(parent));
        }
        List<Factor> factors = factors(stage);
        List<Outcome> found = new ArrayList<>();
        enumerate(parent, List.of(), (plain, point) -> {
            for (int[] sides : Quadratures.sides(factors.size())) {
                boolean far = false;
                for (int index = 0; index < sides.length; index++) {
                    far |= placeAtEnd(factors.get(index), sides[index], point);
                }
                found.add(Outcome.of(
                        0, plain.child(), lattice.program(stage).data().values(point), far));
            }
        });
        return tidy(found);
    }

    /** Places a factor at an end or its median, and returns whether that end only stands for an endless tail. */
    private boolean placeAtEnd(Factor factor, int side, double[] point) {
        place(factor, side < 0 ? 0.5 : side == 0 ? FAR : 1 - FAR, point);
        if (side >= 0 && factor instanceof ContinuousFactor own) {
            return Double.isInfinite(side == 0 ? own.law().lower() : own.law().upper());
        }
        return side == 1 && ((FiniteFactor) factor).isEndless();
    }

    /**
     * Returns a random outcome after a node.
     *
     * @param widened whether to favour rare outcomes and tails, beyond their probabilities
     */
    public Outcome draw(Node parent, long seed, boolean widened) {
        int stage = parent.stage() + 1;
        if (isListed(stage)) {
            Outcome outcome = pick(centres(parent), Outcome::weight, seed, widened);
            for (int line = 0; line < outcome.lines().size(); line++) {
                outcome = outcome.moved(line, outcome.lines().get(line).law().quantile(level(seed, line, widened)));
            }
            return outcome;
        }
        Node.Branch branch = pick(parent.branches, Node.Branch::probability, seed, widened);
        double[] point = point();
        lattice.transition(stage).place(parent, branch.outcomes(), point);
        List<Factor> factors = factors(stage);
        for (int index = 0; index < factors.size(); index++) {
            place(factors.get(index), level(seed, index, widened), point);
        }
        return Outcome.of(1, branch.child(), lattice.program(stage).data().values(point), false);
    }

    private static <T> T pick(List<T> choices, ToDoubleFunction<T> probability, long seed, boolean widened) {
        double[] sums = new double[choices.size()];
        for (int index = 0; index < sums.length; index++) {
            double own = probability.applyAsDouble(choices.get(index));
            sums[index] = (index == 0 ? 0 : sums[index - 1]) + (widened ? Math.sqrt(own) : own);
        }
        int found = Arrays.binarySearch(sums, Seeds.unit(seed) * sums[sums.length - 1]);
        return choices.get(found < 0 ? -found - 1 : found);
    }

    private static double level(long seed, int factor, boolean widened) {
        double level = Seeds.unit(Seeds.derive(seed, factor));
        Law normal = Laws.STANDARD_NORMAL;
        return widened
                ? Math.max(FAR, Math.min(1 - FAR, normal.cumulative(Slices.WIDENING * normal.quantile(level))))
                : level;
    }

    /** Joins equal outcomes, and orders the rest so that each is solved in few pivots from the one before. */
    private static List<Outcome> tidy(List<Outcome> outcomes) {
        Map<List<Object>, Outcome> distinct = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            List<Object> key =
                    new ArrayList<>(List.of(outcome.child(), outcome.far(), DoubleBuffer.wrap(outcome.values())));
            outcome.lines()
                    .forEach(line ->
                            key.addAll(List.of(line.factor().coordinate(), DoubleBuffer.wrap(line.direction()))));
            distinct.merge(key, outcome, (first, second) -> first.as(first.kind(), first.weight() + second.weight()));
        }
        List<Outcome> tour = new ArrayList<>(distinct.values());
        for (int place = 1; place < tour.size() && tour.size() <= MOST_TOURED; place++) {
            int nearest = place;
            double least = Double.POSITIVE_INFINITY;
            for (int other = place; other < tour.size(); other++) {
                double distance = MathArrays.distance(
                        tour.get(place - 1).values(), tour.get(other).values());
                nearest = distance < least ? other : nearest;
                least = Math.min(least, distance);
            }
            Collections.swap(tour, place, nearest);
        }
        return List.copyOf(tour);
    }

    private List<Factor> factors(int stage) {
        List<Factor> factors = new ArrayList<>(lattice.transition(stage).continuous);
        factors.addAll(lattice.transition(stage).finite);
        return factors;
    }

    private void place(Factor factor, double level, double[] point) {
        if (factor instanceof ContinuousFactor own) {
            point[own.coordinate()] = law(own).quantile(level);
        } else {
            factor.placeQuantile(level, point);
        }
    }

    private Law law(ContinuousFactor factor) {
        return conditioned.getOrDefault(factor.coordinate(), factor.law());
    }

    private double[] point() {
        return new double[lattice.problem().flat().random().dimension()];
    }
}
