package org.sdapprox.engine.scheme.exact;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Axis;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.recourse.integration.BasisProbabilities;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.recourse.integration.Condensation;
import org.sdapprox.engine.recourse.integration.Enumeration;
import org.sdapprox.engine.recourse.integration.Sheet;
import org.sdapprox.engine.recourse.integration.SliceSum;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Curvature;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.HessianIntegrator;

/**
 * Computes {@code Q = sum over bases of probability * value at the conditional mean} (Proposition 2.1), under the
 * block's distribution or another one on its support. Normal factors count only for as many dimensions as they move the
 * rows in.
 */
public final class ExactIntegrator implements BasisIntegrator, HessianIntegrator {

    /** Even if every one joins a bunch, an evaluation of these takes minutes. */
    private static final double MOST_SCENARIOS = 1e9;

    /** So many outcomes are always enumerated, since a sample would solve as many. */
    private static final int FEW_OUTCOMES = 1024;

    /** As many axes as one value can have regimes. With more, nobody looks for those that a regime switches off. */
    private static final int MOST_UNFOLDED = 64;

    private final RandomVector law;
    private final Workers workers;
    private final long mostWork;
    private final long mostBasesWork;
    private final Scenarios outcomes;

    public ExactIntegrator(RandomVector law, Workers workers, long mostWork) {
        this(law, workers, mostWork, mostWork);
    }

    /** Takes the limits on the work of an estimate and of a census, in the steps of a work limit. */
    public ExactIntegrator(RandomVector law, Workers workers, long mostWork, long mostBasesWork) {
        this.mostBasesWork = mostBasesWork;
        this.law = law;
        this.workers = workers;
        this.mostWork = mostWork;
        outcomes = Scenarios.outcomes(law);
    }

    /** Returns why a block cannot be integrated exactly under a distribution, if it cannot. */
    static Optional<String> objection(Block block, RandomVector law) {
        double scenarios = Scenarios.outcomeCount(law);
        if (scenarios > MOST_SCENARIOS) {
            return Optional.of("there are " + Words.count(scenarios, "scenario", "scenarios") + ", beyond the limit of "
                    + Words.count(MOST_SCENARIOS, "", "for enumeration"));
        }
        Optional<String> unshifting = unshifting(block, law);
        if (unshifting.isPresent()) {
            return unshifting;
        }
        Optional<Formula> curved = law.curved();
        if (curved.isPresent()) {
            return Optional.of(curved.get().name() + " is not piecewise linear in the continuous random values");
        }
        int dimension = dimension(block, law);
        int most = Slice.mostAxes(
                law.continuous().stream().map(ContinuousFactor::law).toList());
        String kind =
                switch (most) {
                    case Slice.MOST_UNIFORM -> "uniform distributions";
                    case Slice.MOST_GENERAL -> "distributions that are not all uniform";
                    default -> "tails as heavy as these";
                };
        return dimension > most
                ? Optional.of(
                        dimension + " continuous dimensions act together, beyond the limit of " + most + " for " + kind)
                : Optional.empty();
    }

    /** Returns whether exact integration applies, and the finite outcomes alone do not make it expensive. */
    public static boolean isEnumerable(Block block, RandomVector law) {
        return objection(block, law).isEmpty() && !hasTooManyOutcomes(block, law, WorkLimit.EVALUATION);
    }

    private static boolean hasTooManyOutcomes(Block block, RandomVector law, long budget) {
        double outcomes = Scenarios.outcomeCount(law);
        return outcomes > FEW_OUTCOMES
                && outcomes * (block.rows() + block.program().columns()) * (1 + block.rows() / 50.0) > budget;
    }

    /** Returns why exact integration does not apply, or takes more than some work in a pilot run, if so. */
    public static Optional<String> whyNotAffordable(RandomVector law, Subproblem pilot, long budget, Context context) {
        if (hasTooManyOutcomes(pilot.block(), law, budget)) {
            return Optional.of(Words.count(Scenarios.outcomeCount(law), "scenario is", "scenarios are")
                    + " too many to enumerate");
        }
        Optional<String> objection = objection(pilot.block(), law);
        return objection.isPresent()
                        || law.continuous().isEmpty()
                        || Enumeration.suffices(
                                () -> new ExactIntegrator(law, context.workers(), budget).estimate(pilot))
                ? objection
                : Optional.of(
                        "a pilot run found the regions of the optimal bases too many or too expensive to integrate");
    }

    /**
     * Returns the integrator for a distribution on the block's support, if a pilot run finds it cheap enough for a
     * solve.
     */
    public static Optional<BasisIntegrator> ifAffordable(RandomVector law, Subproblem pilot, Context context) {
        return whyNotAffordable(law, pilot, WorkLimit.EVALUATION, context).isEmpty()
                ? Optional.of(new ExactIntegrator(law, context.workers(), WorkLimit.REQUESTED))
                : Optional.empty();
    }

    /** Returns that a continuous factor of a distribution does more than shift a block's rows, if one does. */
    public static Optional<String> unshifting(Block block, RandomVector law) {
        return law.continuous().stream()
                .filter(factor -> !block.onlyShifts(factor.coordinate()))
                .findFirst()
                .map(factor -> "the continuous " + factor.name() + " enters a recourse cost or coefficient");
    }

    /** Returns the number of continuous dimensions that a block has at a decision in general position. */
    public static int dimension(Block block, RandomVector law) {
        int all = law.continuous().size()
                - normals(law).size()
                + span(law, block.genericMap()).rank();
        if (law.formulas().isEmpty() || all <= 1 || all > MOST_UNFOLDED || Scenarios.outcomeCount(law) > FEW_OUTCOMES) {
            return all;
        }
        // A regime may switch some factors off.
        List<Axis> axes = axes(law, block.genericMap());
        Scenarios regimes = Scenarios.outcomes(law);
        int[] felt = {0};
        boolean few = law.curved().isEmpty()
                && Enumeration.suffices(() -> {
                    for (int index = 0; index < regimes.count() && felt[0] < all; index++) {
                        double[] base = new double[law.dimension()];
                        regimes.place(index, base);
                        Sheet.of(law.formulas(), block::reads, new Slice(base, axes))
                                .forEach(sheet -> felt[0] =
                                        Math.max(felt[0], sheet.slice().axes().size()));
                    }
                });
        return few ? felt[0] : all;
    }

    private static List<ContinuousFactor> normals(RandomVector law) {
        return law.continuous().stream()
                .filter(factor -> factor.law() instanceof NormalLaw)
                .toList();
    }

    private static NormalAxes span(RandomVector law, SparseMatrix map) {
        NormalAxes span = ofFormulas(law);
        widen(span, law, map);
        return span;
    }

    /** Returns the directions of the normal factors that formulas feel. */
    private static NormalAxes ofFormulas(RandomVector law) {
        NormalAxes span = new NormalAxes(normals(law));
        law.argumentSlopes().forEach(slope -> span.span(span.standardise(slope)));
        return span;
    }

    private static void widen(NormalAxes span, RandomVector law, SparseMatrix map) {
        int most = normals(law).size();
        SparseMatrix rows = map.transpose();
        for (int row = 0; row < rows.columns() && span.rank() < most; row++) {
            double[] slope = new double[law.dimension()];
            rows.addColumn(row, 1, slope);
            span.span(span.standardise(slope));
        }
    }

    /** Returns axes that carry all of a distribution's continuous randomness that a subproblem feels. */
    public static List<Axis> axes(RandomVector law, Subproblem subproblem) {
        return axes(law, subproblem.map());
    }

    /** Returns the same for a map from points to shifts. */
    public static List<Axis> axes(RandomVector law, SparseMatrix map) {
        return axes(law, span(law, map));
    }

    private static List<Axis> axes(RandomVector law, NormalAxes span) {
        List<Axis> axes = new ArrayList<>();
        span.directions(law.dimension())
                .forEach(direction -> axes.add(Axis.of(Laws.STANDARD_NORMAL, direction, Tolerances.TAIL)));
        law.continuous().stream()
                .filter(factor -> !(factor.law() instanceof NormalLaw))
                .forEach(factor -> axes.add(Axis.of(factor, law.dimension(), Tolerances.TAIL)));
        return axes;
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        List<Axis> axes = axes(law, subproblem);
        return Estimate.of(
                axes.isEmpty()
                        ? Bunching.tally(subproblem, outcomes, workers)
                        : sum(subproblem, axes, mostWork).tally());
    }

    /** Under finite distributions the Hessian is zero wherever there is one. */
    @Override
    public Optional<Curvature> curvature(Subproblem subproblem, Estimate estimate, boolean measured) {
        List<Axis> axes = axes(law, subproblem);
        int size = subproblem.block().decisions().length;
        if (axes.isEmpty()) {
            return Optional.of(new Curvature(new double[size][size], 0));
        }
        NormalAxes normals = span(law, subproblem.map());
        int felt = normals.rank();
        if (!subproblem.block().hasFixedTechnology()) {
            normals.complete();
        }
        List<double[]> hidden = normals.directions(law.dimension()).subList(felt, normals.rank());
        return Optional.of(Curvature.of(
                sum(subproblem, axes, mostBasesWork).hessians(hidden, measured ? 1e-12 : 1e-6), estimate.mass()));
    }

    /** Returns a finite distribution that has the same value, gradient and bases at this decision. */
    public Scenarios atoms(Subproblem subproblem) {
        List<Axis> axes = axes(law, subproblem);
        return axes.isEmpty() ? outcomes : sum(subproblem, axes, mostBasesWork).atoms();
    }

    private SliceSum sum(Subproblem subproblem, List<Axis> axes, long limit) {
        return new SliceSum(subproblem, outcomes, base -> new Slice(base, axes), limit, workers);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return Accuracy.exact(estimate);
    }

    @Override
    public Optional<String> contradiction(Subproblem subproblem, Estimate estimate, boolean thorough) {
        return ExactAudit.ofSums(subproblem.block(), law, estimate)
                .or(() -> thorough ? ExactAudit.ofSolves(subproblem, law, estimate) : Optional.empty());
    }

    @Override
    public Condensation condensed(Subproblem subproblem) {
        return condensed(List.of(subproblem), axes(law, subproblem));
    }

    private Condensation condensed(List<Subproblem> at, List<Axis> axes) {
        Condensation means = axes.isEmpty()
                ? () -> outcomes
                : sum(at.get(0), axes, mostBasesWork).condensed();
        for (Subproblem other : at.subList(1, at.size())) {
            means = means.dividedAt(other);
        }
        return widening(means, at, axes.size());
    }

    /** Under random technology another decision may feel more normal directions, and then all is divided anew. */
    private Condensation widening(Condensation means, List<Subproblem> at, int dimension) {
        return new Condensation() {
            @Override
            public Scenarios scenarios() {
                return means.scenarios();
            }

            @Override
            public Condensation dividedAt(Subproblem other) {
                List<Subproblem> all =
                        Stream.concat(at.stream(), Stream.of(other)).toList();
                NormalAxes span = ofFormulas(law);
                all.forEach(subproblem -> widen(span, law, subproblem.map()));
                List<Axis> axes = axes(law, span);
                if (axes.size() == dimension) {
                    return widening(means.dividedAt(other), all, dimension);
                }
                return axes.size() > Slice.MOST_GENERAL ? this : condensed(all, axes);
            }
        };
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return BasisProbabilities.of(subproblem, atoms(subproblem), workers);
    }

    @Override
    public Optional<Scenarios> scenarios() {
        return law.continuous().isEmpty() ? Optional.of(outcomes) : Optional.empty();
    }

    @Override
    public boolean coversSupport() {
        return law.continuous().stream()
                .allMatch(factor ->
                        Double.isFinite(factor.law().upper() - factor.law().lower()));
    }
}
