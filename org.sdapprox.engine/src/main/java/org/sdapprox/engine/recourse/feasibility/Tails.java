package org.sdapprox.engine.recourse.feasibility;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.ModelException.Parts;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockData.Entry;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.block.Support;
import org.sdapprox.engine.recourse.geometry.Halfspace;

/**
 * Finds the tails of unbounded distributions in which no decision has a feasible recourse, and conditions them away.
 */
final class Tails {

    static final String CURES =
            "Add a slack variable with a penalty cost to one of these rows, or use a truncated distribution";

    /** A warning gives the mass to two digits, for which these are ample. */
    private static final int POINTS = 1 << 14;

    private final Set<Origin> rows = new LinkedHashSet<>();
    private final Set<String> values = new LinkedHashSet<>();
    private double mass;

    /** Cuts off a tail that holds the point if there is one, and returns whether there was. */
    boolean cutOff(Block block, double[] point) {
        Simplex simplex = new Simplex(withFreeDecisions(block));
        Subproblem undecided = block.undecided();
        simplex.setShiftSizes(undecided.sizes());
        double[] shifts = new double[block.rows()];
        undecided.shifts(point, shifts);
        simplex.setShifts(shifts);
        if (simplex.solve() != Simplex.Status.INFEASIBLE) {
            return false;
        }
        double[] ray = new double[block.rows()];
        double limit = simplex.ray(ray);
        Halfspace side = new Halfspace(undecided.slope(ray), limit);
        List<Origin> conflict = block.names().rowsOf(ray);
        String names = block.names().describe(coordinate -> side.normal()[coordinate] != 0);
        boolean known = block.support().kept().stream()
                .anyMatch(other ->
                        Vectors.largest(Vectors.minus(other.normal(), side.normal())) == 0 && other.limit() <= limit);
        if (known || Double.isFinite(block.support().reach(side.normal()))) {
            return false;
        }
        rows.addAll(conflict);
        values.add(names);
        mass += massOutside(side, block.random());
        if (!(mass <= Support.MOST_CUT_OFF)) {
            throw new ModelException(
                    ModelException.Kind.INFEASIBLE,
                    "infeasible-recourse",
                    Parts.infeasible(
                            "whatever the decision, " + explanation() + ", which is more than the "
                                    + Words.number(Support.MOST_CUT_OFF) + " that may be left out",
                            ". " + CURES),
                    conflict.get(0).location());
        }
        block.support().keep(side);
        return true;
    }

    /** Returns the warning that the results are conditional, if they are. */
    Optional<Diagnostic> warning() {
        return rows.stream()
                .findFirst()
                .map(row -> Diagnostic.warning(
                        "conditioned-tail",
                        "whatever the decision, " + explanation() + "; all results are conditional on the rest",
                        row.location()));
    }

    private String explanation() {
        return Words.list(rows.stream().map(Origin::name).toList()) + " cannot hold in a tail of " + Words.list(values)
                + " that has probability " + Words.number(Math.min(1, mass), 2);
    }

    /** Returns the block's constraints with a free column for every way in which decisions can shift its rows. */
    private static LinearProgram withFreeDecisions(Block block) {
        LinearProgram program = block.program();
        LinearProgram.Builder builder =
                new LinearProgram.Builder().copy(program.withCost(new double[program.columns()]));
        SparseMatrix technology = block.data.technology();
        for (int decision = 0; decision < technology.columns(); decision++) {
            int column = builder.column(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            for (int entry = technology.start(decision); entry < technology.start(decision + 1); entry++) {
                builder.entry(technology.row(entry), column, technology.value(entry));
            }
        }
        for (Entry entry : block.data.randomTechnology()) {
            builder.entry(entry.row(), builder.column(0, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY), 1);
        }
        return builder.build();
    }

    /** Exact for one factor and for normal ones; otherwise the widest factor is integrated and the rest sampled. */
    private static double massOutside(Halfspace side, RandomVector random) {
        double[] normal = side.normal();
        if (random.formulas().all().stream().anyMatch(formula -> normal[formula.coordinate()] != 0)) {
            return random.probabilityAbove(normal, side.limit());
        }
        List<ContinuousFactor> involved = new ArrayList<>(random.continuous());
        involved.removeIf(factor -> normal[factor.coordinate()] == 0);
        double variance = 0;
        ContinuousFactor widest = involved.get(0);
        for (ContinuousFactor factor : involved) {
            variance += Math.pow(spread(factor, normal), 2);
            widest = spread(factor, normal) > spread(widest, normal) ? factor : widest;
        }
        long terms = Arrays.stream(normal).filter(entry -> entry != 0).count();
        if (involved.stream()
                        .filter(factor -> factor.law() instanceof NormalLaw)
                        .count()
                == terms) {
            return Laws.STANDARD_NORMAL.cumulative(side.excess(random.mean()) / Math.sqrt(variance));
        }
        int count = terms == 1 ? 1 : POINTS;
        Scenarios sample = Scenarios.sample(random, Sequence.SOBOL, count, 0);
        double[] point = new double[normal.length];
        double slope = normal[widest.coordinate()];
        double outside = 0;
        for (int index = 0; index < count; index++) {
            double weight = sample.place(index, point);
            double edge = point[widest.coordinate()] - side.excess(point) / slope;
            outside += weight
                    * (slope > 0 ? widest.law().survival(edge) : widest.law().cumulative(edge));
        }
        return outside;
    }

    private static double spread(ContinuousFactor factor, double[] normal) {
        return Math.abs(normal[factor.coordinate()]) * factor.law().scale();
    }
}
