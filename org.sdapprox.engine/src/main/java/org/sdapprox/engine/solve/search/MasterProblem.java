package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.Envelope;
import org.sdapprox.engine.lp.master.EnvelopeOptimum;
import org.sdapprox.engine.lp.master.EnvelopeSimplex;
import org.sdapprox.engine.lp.master.InteriorOptimum;
import org.sdapprox.engine.lp.master.InteriorOptimum.Request;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.solve.NamedProgram;

/**
 * Minimises the cutting-plane model over a {@link FeasibleRegion}. Its programs are written in the
 * step from a centre, so that their numbers shrink with the distance to the optimum and keep their precision.
 *
 * <p>The steps and the lower bound come from the warm simplex method, which has a dual feasible basis to show for
 * that bound. Where the
 * decisions are few beside the cuts, {@link EnvelopeSimplex} goes ahead of that method. Where both
 * decisions and terms are many, an {@link InteriorOptimum} gives the steps, and the bound from its dual solution.
 */
final class MasterProblem {
    /** In entries of the dense tableau. */
    private static final int SMALL = 2000;

    /** Up to so many decisions, a dense basis of their order is the quickest. */
    private static final int FEW_DECISIONS = 400;

    /** Of the size of the decision and its steps: how far away the model's minimiser is sought at first. */
    private static final double FAR = 1e3;

    /** The most terms for a simplex method, which keeps the master problem cheaper than an evaluation. */
    private static final int MOST_TERMS = 500;

    /** Beyond so many terms, a pivot for each costs more than the interior-point method does. */
    private static final int FEW_TERMS = 256;

    /** A cut that has not been binding for so many steps goes. */
    private static final int PATIENCE = 20;

    /** Likewise among many terms, where each step adds a cut to all of them and each cut costs in every solve. */
    private static final int BRIEF = 1;

    /** Of a term's share of the promised gain: a cut this near may bind after the next steps, and so counts as such. */
    private static final double NEAR = 30;

    /** Of the gain that a step promises: an error that makes no difference to the search. */
    private static final double ROUGH = 1e-3;

    private final CuttingPlanes planes;
    private final Secants secants = new Secants();
    private final FeasibleRegion region;
    private final NamedProgram firstStage;

    private final Workers workers;
    private final int decisions;

    /** Whether the decisions are many, and no branch and bound needs a basis. */
    private final boolean wide;

    private double[] prices = {};

    private double lastRadius;
    private final List<Basis.State> decisionStates = new ArrayList<>();
    private final List<Basis.State> rowStates = new ArrayList<>();

    MasterProblem(FeasibleRegion region, Workers workers, boolean integers) {
        this.workers = workers;
        this.region = region;
        firstStage = region.firstStage();
        planes = new CuttingPlanes(firstStage.program().cost());

        decisions = firstStage.columns().size();
        wide = decisions > FEW_DECISIONS && !integers;
    }

    /** Adds the cuts at a decision, in at least so many terms if blocks divide; returns if any raised the model. */
    boolean learn(Expectation expectation, double[] decision, int wanted) {
        List<Expectation.Term> terms = expectation.terms(wanted, wide ? Integer.MAX_VALUE : MOST_TERMS);
        // However many the terms are, what all of them dismiss as rounding stays far below any gap.
        double rounding = 1e-15 * expectation.size() * Math.min(1, (double) MOST_TERMS / terms.size());
        boolean raised = planes.add(terms, decision, rounding);
        if (hasManyTerms()) {
            secants.learn(terms, decision);
        }
        return raised;
    }

    /** Forgets all that was learnt of the value function. */
    void clear() {
        planes.clear();
        secants.clear();
    }

    CuttingPlanes planes() {
        return planes;
    }

    /** Returns the model's objective at a decision, without the constant. */
    double model(double[] decision) {
        return firstStage.program().objective(decision)
                + Arrays.stream(planes.at(decision)).sum();
    }

    /** A minimiser of the model, and a lower bound on its minimum. */
    record Minimum(double[] decision, double bound) {}

    /**
     * Returns the model's minimum, unless it has none nearby. The centre is feasible.
     *
     * @param gap the bound is sharp if it lies no further than this below the model's value at the centre
     */
    Optional<Minimum> minimum(double[] centre, double gap) {
        Envelope envelope = envelope(centre, Double.POSITIVE_INFINITY);
        double box = FAR * (lastRadius + Vectors.largest(centre));
        // Only the simplex method's ray proves that there is no minimum at all, which an infinite gap asks about.
        Optional<InteriorOptimum> inner =
                Double.isFinite(gap) ? interiorMinimum(envelope, centre, box, gap) : Optional.empty();
        if (inner.isPresent()) {
            Optional<InteriorOptimum> bounded = inner.filter(found -> Double.isFinite(found.bound()));
            prices = bounded.map(found ->
                            Arrays.copyOf(found.duals(), firstStage.rows().size()))
                    .orElse(new double[0]);
            return bounded.map(
                    found -> new Minimum(region.moved(centre, found.point()), model(centre) + found.bound()));
        }
        Optional<EnvelopeSimplex.Proposal> proposal = box > 0
                ? propose(new Envelope(region.steps(centre, box), envelope.terms(), envelope.planes()))
                : Optional.empty();
        double gain = proposal.map(found -> -envelope.value(found.point())).orElse(0.0);
        boolean endless = gain > gap && Vectors.largest(proposal.orElseThrow().point()) > box / 2;
        Optional<EnvelopeOptimum> optimum =
                endless ? Optional.empty() : solve(envelope, proposal, Math.max(gap, gain) / 100);
        prices = optimum.map(
                        found -> Arrays.copyOf(found.duals(), firstStage.rows().size()))
                .orElse(new double[0]);
        // The bound is that of the step itself, which the decision may have been rounded from.
        return optimum.map(found -> new Minimum(
                region.moved(centre, found.point()),
                model(centre) + envelope.value(found.point()) - found.shortfall()));
    }

    /** Returns the duals of the first-stage rows at the model's last minimiser; none before there was one. */
    double[] prices() {
        return prices;
    }

    /** Returns whether the master is one for the interior-point method. */
    boolean hasManyTerms() {
        return wide && planes.terms() > FEW_TERMS;
    }

    /** Drops the cuts that have long been of no use, given a step and the gain that it promises. */
    void age(double[] step, double[] centre, double gain) {
        if (hasManyTerms()) {
            planes.age(step, centre, NEAR * gain / planes.terms(), BRIEF);
        } else {
            planes.age(step, centre, 1e-6 * gain, PATIENCE);
        }
    }

    boolean isSmall() {
        int rows = region.rows() + planes.cuts().size();
        return (long) rows * (decisions + planes.terms()) <= SMALL;
    }

    /**
     * Returns the model's minimiser within a box around a feasible centre. A proposal that gains more than a margin is
     * taken as it is, and otherwise the warm simplex method checks it.
     */
    double[] step(double[] centre, double radius, double margin) {
        lastRadius = radius;
        Envelope envelope = envelope(centre, radius);
        Optional<InteriorOptimum> inner = interior(envelope, Request.flat(decisions), centre, radius, margin / 10);
        if (inner.isPresent()) {
            return region.moved(centre, inner.get().point());
        }
        Optional<EnvelopeSimplex.Proposal> proposal = propose(envelope);
        proposal.ifPresent(found -> keep(found.basis()));
        return region.moved(
                centre,
                proposal.map(EnvelopeSimplex.Proposal::point)
                        .filter(point -> -envelope.value(point) > margin)
                        .or(() -> solve(envelope, proposal, margin / 10).map(EnvelopeOptimum::point))
                        .orElseThrow(() -> firstStage.numericalTrouble()));
    }

    /** A trial decision, and the gain that it promises. */
    record Step(double[] decision, double gain) {}

    /** Returns the minimiser within a box of the model plus its terms' estimated curvature about the centre. */
    Optional<Step> proximalStep(double[] centre, double radius, double accuracy) {
        lastRadius = radius;
        return interior(envelope(centre, radius), secants.hessian(decisions), centre, radius, accuracy)
                .map(found -> new Step(region.moved(centre, found.point()), -found.value()));
    }

    private Envelope envelope(double[] centre, double radius) {
        double[] atCentre = planes.at(centre);
        List<Envelope.Plane> heights = new ArrayList<>();
        for (OptimalityCut cut : planes.cuts()) {
            double below =
                    FeasibleRegion.room(atCentre[cut.term] - cut.at(centre), Math.abs(atCentre[cut.term]) / 10, true);
            heights.add(new Envelope.Plane(cut.term, -below, cut.decisions, cut.slopes));
        }
        return new Envelope(region.steps(centre, radius), atCentre.length, heights);
    }

    /** Widens a box up to a limit until the gap is closed or shown to be open. Narrow boxes solve more surely. */
    private Optional<InteriorOptimum> interiorMinimum(Envelope envelope, double[] centre, double widest, double gap) {
        Optional<InteriorOptimum> last = Optional.empty();
        for (double box = lastRadius; box > 0 && box < widest; ) {
            box = Math.min(widest, FAR * box);
            Optional<InteriorOptimum> found = interior(envelope, Request.flat(decisions), centre, box, gap / 100);
            if (found.isEmpty()) {
                break;
            }
            last = found;
            if (found.get().bound() >= -gap || found.get().value() < -gap) {
                break;
            }
        }
        return last;
    }

    /** Solves within a box by the interior-point method, if that suits the master and succeeds. */
    private Optional<InteriorOptimum> interior(
            Envelope envelope, SparseMatrix hessian, double[] centre, double box, double accuracy) {
        if (!hasManyTerms()) {
            return Optional.empty();
        }
        // As in the check of a reported decision, a component that should be zero carries its neighbours' rounding.
        double floor = 1e-3 * Math.max(lastRadius, Vectors.largest(centre));
        double[] sizes =
                Arrays.stream(centre).map(value -> Math.abs(value) + floor).toArray();
        return InteriorOptimum.of(
                new Envelope(region.stepsWithEquations(centre, box), envelope.terms(), envelope.planes()),
                new Request(envelope.region(), hessian, sizes, lastRadius, accuracy, ROUGH),
                workers::checkpoint);
    }

    private Optional<EnvelopeSimplex.Proposal> propose(Envelope envelope) {
        return isSmall() || decisions == 0 || decisions > FEW_DECISIONS
                ? Optional.empty()
                : EnvelopeSimplex.propose(envelope, lastBasis(), workers::checkpoint)
                        .filter(found -> envelope.region().violation(found.point()) <= 1e-7);
    }

    /** Returns the optimum, unless the program is unbounded. */
    private Optional<EnvelopeOptimum> solve(
            Envelope envelope, Optional<EnvelopeSimplex.Proposal> proposal, double accuracy) {
        EnvelopeOptimum optimum = proposal.map(
                        found -> EnvelopeOptimum.near(envelope, found, accuracy, workers::checkpoint))
                .orElseGet(() -> EnvelopeOptimum.of(envelope, lastBasis(), workers::checkpoint));
        if (optimum.status() == Simplex.Status.UNBOUNDED) {
            return Optional.empty();
        }
        if (optimum.status() != Simplex.Status.OPTIMAL) {
            throw firstStage.numericalTrouble();
        }
        if (proposal.isEmpty()) {
            keep(optimum.basis());
        }
        return Optional.of(optimum);
    }

    /** Returns the last basis with the slacks of new rows, or all slacks if the terms have changed. */
    private Basis lastBasis() {
        int columns = decisions + planes.terms();
        boolean known = decisionStates.size() == columns;
        List<Basis.State> states =
                new ArrayList<>(known ? decisionStates : Collections.nCopies(columns, Basis.State.AT_LOWER));
        IntStream.range(0, region.rows())
                .forEach(row -> states.add(known && row < rowStates.size() ? rowStates.get(row) : Basis.State.BASIC));
        planes.cuts().forEach(cut -> states.add(known ? cut.state : Basis.State.BASIC));
        return new Basis(states.toArray(Basis.State[]::new));
    }

    private void keep(Basis basis) {
        int columns = decisions + planes.terms();
        int rows = region.rows();
        decisionStates.clear();
        rowStates.clear();
        IntStream.range(0, columns).forEach(column -> decisionStates.add(basis.state(column)));
        IntStream.range(0, rows).forEach(row -> rowStates.add(basis.state(columns + row)));
        for (int index = 0; index < planes.cuts().size(); index++) {
            planes.cuts().get(index).state = basis.state(columns + rows + index);
        }
    }
}
