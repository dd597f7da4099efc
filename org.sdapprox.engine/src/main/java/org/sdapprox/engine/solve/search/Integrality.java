package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.highs.Highs;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;

/** Which decisions must be whole, and the way from a fractional decision to one in which they are. */
public final class Integrality {
    /** In the steps of a work limit: about as long as HiGHS takes to load and to start. */
    private static final double PATIENCE = 1e7;

    private final Job job;
    private final NamedProgram firstStage;
    private final boolean[] integer;
    private final boolean byCost;

    /** Takes whether there is no second stage. The costs are then the whole objective, and the best guide. */
    public Integrality(Job job, NamedProgram firstStage, boolean byCost) {
        this.job = job;
        this.firstStage = firstStage;
        this.byCost = byCost;
        integer = firstStage.integer();
    }

    IntStream columns() {
        return firstStage.integers();
    }

    boolean any() {
        return firstStage.hasIntegers();
    }

    boolean holdsAt(double[] decision) {
        return columns().allMatch(column -> decision[column] == Math.rint(decision[column]));
    }

    /** Returns a search to some gap of a program whose first columns are the decisions. */
    IntegerSearch tree(LinearProgram program, double gap, double patience, Runnable checkpoint) {
        return job.solver().search(program, integer, gap, patience, checkpoint);
    }

    private IntegerSearch anyPoint(LinearProgram program) {
        return tree(program, Double.POSITIVE_INFINITY, patience(program), job.workers()::checkpoint);
    }

    /** Returns how long the built-in search may take on a program that gets no cuts. */
    public static double patience(LinearProgram program) {
        return program.rows() < Highs.LARGE ? PATIENCE : 0;
    }

    /**
     * Returns an integer decision, given one that satisfies the first stage and the feasibility cuts.
     *
     * @throws ModelException if there is none
     */
    public double[] near(double[] decision, List<FeasibilityCut> induced) {
        if (holdsAt(decision)) {
            return decision;
        }
        job.report("seeking a decision with integer values");
        LinearProgram first = firstStage.program();

        IntegerSearch tree = anyPoint(byCost ? first : distance(decision, induced));
        IntegerSearch.Status status = tree.next(Double.POSITIVE_INFINITY);
        if (status == IntegerSearch.Status.UNBOUNDED) {
            tree = anyPoint(distance(decision, induced));
            status = tree.next(Double.POSITIVE_INFINITY);
        }
        if (status == IntegerSearch.Status.FOUND) {
            return Arrays.copyOf(tree.point(), integer.length);
        }
        if (status == IntegerSearch.Status.TOO_LARGE) {
            throw tooLarge();
        }
        throw tree.isDoubtful() ? firstStage.numericalTrouble() : infeasible(tree, induced);
    }

    static ModelException tooLarge() {
        return new ModelException(
                ModelException.Kind.LIMIT,
                "tree-too-large",
                "the search for integer values has outgrown its limits; give the integer variables tighter bounds,"
                        + " or allow a wider --tol",
                Location.NONE);
    }

    /** Returns the program that minimises the sum of relative distances from a decision. */
    private LinearProgram distance(double[] decision, List<FeasibilityCut> induced) {
        LinearProgram.Builder program =
                new LinearProgram.Builder().copy(firstStage.program().withCost(new double[integer.length]));
        induced.forEach(constraint -> constraint.addTo(program, constraint.limit()));
        for (int column = 0; column < integer.length; column++) {
            double weight = 1 / (1 + Math.abs(decision[column]));
            int row = program.row(decision[column], decision[column]);
            program.entry(row, column, 1);
            program.entry(row, program.column(weight, 0, Double.POSITIVE_INFINITY), 1);
            program.entry(row, program.column(weight, 0, Double.POSITIVE_INFINITY), -1);
        }
        return program.build();
    }

    private ModelException infeasible(IntegerSearch tree, List<FeasibilityCut> induced) {
        NamedProgram first = firstStage;
        for (int column : columns().toArray()) {
            if (tree.program().lower()[column] > tree.program().upper()[column]) {
                Origin variable = first.columns().get(column);
                return infeasible(
                        variable.name() + " is integer, and no whole number lies between "
                                + Words.number(first.program().lower()[column]) + " and "
                                + Words.number(first.program().upper()[column]),
                        "; widen its bounds",
                        variable.location());
            }
        }
        List<Origin> rows = new ArrayList<>();
        for (int row = 0; row < first.rows().size() + induced.size(); row++) {
            if (tree.conflicts(row)) {
                int beyond = row - first.rows().size();
                rows.addAll(
                        beyond < 0
                                ? List.of(first.rows().get(row))
                                : induced.get(beyond).rows());
            }
        }
        boolean recourse = IntStream.range(0, induced.size())
                .anyMatch(index -> tree.conflicts(first.rows().size() + index));
        List<Origin> all = columns().mapToObj(first.columns()::get).toList();
        List<Origin> involved = columns()
                .filter(column -> IntStream.range(
                                tree.program().matrix().start(column),
                                tree.program().matrix().start(column + 1))
                        .map(tree.program().matrix()::row)
                        .anyMatch(row -> row < first.rows().size() + induced.size() && tree.conflicts(row)))
                .mapToObj(first.columns()::get)
                .toList();
        return infeasible(
                "no integer values of " + names(involved.isEmpty() ? all : involved) + " let " + names(rows) + " hold"
                        + (recourse ? " at every outcome" : ", though fractional ones would"),
                "; relax a row or a bound, or drop integer",
                (rows.isEmpty() ? all : rows).get(0).location());
    }

    private static ModelException infeasible(String reason, String advice, Location where) {
        return new ModelException(
                ModelException.Kind.INFEASIBLE, "infeasible-integer", Parts.infeasible(reason, advice), where);
    }

    private static String names(List<Origin> origins) {
        return Words.list(origins.stream().map(Origin::name).distinct().toList());
    }
}
