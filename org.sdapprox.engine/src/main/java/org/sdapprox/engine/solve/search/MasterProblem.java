package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.ColdSolver;
import org.sdapprox.engine.lp.master.Envelope;
import org.sdapprox.engine.lp.master.EnvelopeOptimum;
import org.sdapprox.engine.lp.master.EnvelopeSimplex;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.solve.NamedProgram;

/**
 * Minimises the cutting-plane model over a {@link FeasibleRegion}. Its programs are written in the
 * step from a centre, so that their numbers shrink with the distance to the optimum and keep their precision.
 *
 * <p>ojAlgo proposes the steps of small masters. A proposal is taken if it is feasible and gains what convexity says
 * can be gained. The lower bound always comes from the warm simplex method, which has a dual feasible basis to show
 * for it; so do the steps of large masters, where a cold solve would cost more than the second stage. Where the
 * decisions are few beside the cuts, {@link EnvelopeSimplex} goes ahead of that method.
 */
final class MasterProblem {
    /** In entries of the dense tableau. */
    private static final int SMALL = 2000;

    /** Up to so many decisions, a dense basis of their order is the quickest. */
    private static final int FEW_DECISIONS = 400;

    /** Of the size of the decision and its steps: how far away the model's minimiser is sought at first. */
    private static final double FAR = 1e3;

    private final CuttingPlanes planes;
    private final FeasibleRegion region;
    private final NamedProgram firstStage;

    private final Workers workers;
    private final int decisions;

    private double[] prices = {};

    private double lastRadius;
    private final List<Basis.State> decisionStates = new ArrayList<>();
    private final List<Basis.State> rowStates = new ArrayList<>();

    MasterProblem(FeasibleRegion region, Workers workers) {
        this.workers = workers;
        this.region = region;
        firstStage = region.firstStage();
        planes = new CuttingPlanes(firstStage.program().cost());

        decisions = firstStage.columns().size();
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
        Optional<EnvelopeSimplex.Proposal> proposal = propose(envelope);
        proposal.ifPresent(found -> keep(found.basis()));
        return region.moved(
                centre,
                proposal.map(EnvelopeSimplex.Proposal::point)
                        .filter(point -> -envelope.value(point) > margin)
                        .or(() -> solve(envelope, proposal, margin / 10).map(EnvelopeOptimum::point))
                        .orElseThrow(() -> firstStage.numericalTrouble()));
    }

    /** Returns ojAlgo's minimiser within a box, if it gains as much as the way towards the overall minimiser does. */
    Optional<double[]> proposal(double[] centre, double radius, double[] minimiser) {
        double share = Math.min(1, radius / Vectors.largest(Vectors.minus(minimiser, centre)));
        double due = model(centre) - 0.999 * share * (model(centre) - model(minimiser));
        return ColdSolver.solve(envelope(centre, radius).program())
                .map(step -> region.moved(centre, step))
                .filter(point -> model(point) <= due);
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
