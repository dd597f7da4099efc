package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.search.FeasibleRegion;

/**
 * Minimises the first-stage cost plus the recourse under some {@link Limit}s, with integers relaxed or fixed. Each step
 * minimises the cuts plus the estimated curvature of the Lagrangian within a box. Near a smooth optimum that is a
 * quasi-Newton step of sequential quadratic programming, and at a kink the cuts hold. A step is judged by the objective
 * plus penalties on the violations. Objectives are without the constant.
 */
final class Descent {

    /** Several times what a search of 300 decisions takes. */
    private static final int MOST_STEPS = 600;

    /** So many steps in a row may leave both the best decision and the bound as they are. */
    private static final int MOST_IDLE = 25;

    /**
     * In sizes of the objective: the first price of a violation, and the one from which a violation counts as
     * unavoidable.
     */
    private static final double FIRST_PENALTY = 100;

    private static final double LAST_PENALTY = 1e8;

    /**
     * Of the gap allowed: what it may cost to aim a little inside the limits, so that steps end on the feasible side.
     */
    private static final double AIM = 0.2;

    /** In sizes of the first box: from here on, steps that still gain show that the objective has no end. */
    private static final double ENDLESS = 1e11;

    /** Of a sampled limit's function: a step that makes it worse by this much has left the range of its sample. */
    private static final double ASTRAY = 0.5;

    /** A decision with its readings. */
    record Visit(double[] decision, double objective, double size, List<Bundle.Cut> terms, List<Bundle.Cut> limits) {

        double limit(int index) {
            return limits.get(index).reading.value();
        }
    }

    final CutModel model;
    final Relaxation relaxation;

    /** Are added to the limits' functions, for what a search cannot see of the true ones. */
    final double[] offsets;

    double[] multipliers;
    double[] prices = {};
    int iterations;

    private final Job job;
    private final FeasibleRegion region;
    private final Terms recourse;
    private final List<Limit> limits;
    private final double firstRadius;
    private double radius;
    private int version;
    private boolean[] fixed = {};
    private @Nullable Visit centre;
    private @Nullable Visit best;
    private double lower;
    private boolean hopeless;

    Descent(Job job, FeasibleRegion region, Terms recourse, List<Limit> limits, double[] start) {
        this.job = job;
        this.region = region;
        this.recourse = recourse;
        this.limits = limits;
        model = new CutModel(
                job,
                region,
                recourse.decisions.stream().map(Bundle::new).toList(),
                limits.stream().map(limit -> new Bundle(limit.decisions)).toList());
        relaxation = new Relaxation(
                job,
                region,
                model,
                index -> index < recourse.decisions.size()
                        ? recourse.isConvex(index)
                        : limits.get(index - recourse.decisions.size()).isConvex());
        offsets = new double[limits.size()];
        multipliers = new double[limits.size()];
        firstRadius = Vectors.largest(start) > 0 ? Vectors.largest(start) / 4 : 1;
    }

    /** Returns the best decision of the last search that meets the limits. */
    Optional<Visit> best() {
        return Optional.ofNullable(best);
    }

    /** Returns the decision at which the last search ended, unless its start had no recourse. */
    Optional<Visit> centre() {
        return Optional.ofNullable(centre);
    }

    /** Returns the objective's size; where its parts cancel, a thousandth of theirs. */
    static double scale(Visit visit) {
        double scale = Math.max(Math.abs(visit.objective), 1e-3 * visit.size);
        return scale > 0 ? scale : 1;
    }

    /**
     * Searches from a decision that the first stage allows until a relative gap is closed, or nothing more is gained.
     */
    void run(double[] start, boolean[] held, double gap) {
        fixed = held;
        hopeless = false;
        radius = firstRadius;
        do {
            best = null;
            centre = null;
            lower = Double.NEGATIVE_INFINITY;
            forgetIfChanged();
            visit(start).ifPresent(this::recentre);
            if (centre != null
                    && !isChanged()
                    && IntStream.range(0, held.length).anyMatch(column -> !held[column])) {
                new Run(gap).run();
            }
        } while (isChanged());
    }

    /**
     * Returns whether the last search has ended because its violation cannot be lessened, and not for want of patience.
     */
    boolean isHopeless() {
        return hopeless;
    }

    int feasibilityCuts() {
        return region.cuts().size();
    }

    private int versions() {
        return recourse.version()
                + limits.stream().mapToInt(limit -> limit.version).sum();
    }

    private boolean isChanged() {
        return version != versions();
    }

    private void forgetIfChanged() {
        if (isChanged()) {
            Stream.concat(model.terms.stream(), model.limits.stream()).forEach(Bundle::clear);
            version = versions();
        }
    }

    /** Reads all functions at a decision and keeps their cuts, or else its feasibility cuts. */
    private Optional<Visit> visit(double[] decision) {
        iterations++;
        Answer<List<Reading>> terms = recourse.read(decision);
        region.add(terms.broken());
        if (terms.result().isEmpty()) {
            return Optional.empty();
        }
        List<Answer<Reading>> answers =
                job.workers().map(limits.size(), index -> limits.get(index).read(decision));
        answers.forEach(answer -> region.add(answer.broken()));
        if (answers.stream().anyMatch(answer -> answer.result().isEmpty())) {
            return Optional.empty();
        }
        List<Reading> readings = terms.result().get();
        double[] cost = job.firstStage().program().cost();
        Visit visit = new Visit(
                decision,
                Vectors.dot(cost, decision)
                        + readings.stream().mapToDouble(Reading::value).sum(),
                IntStream.range(0, cost.length)
                                .mapToDouble(column -> Math.abs(cost[column] * decision[column]))
                                .sum()
                        + readings.stream()
                                .mapToDouble(reading -> Math.abs(reading.value()))
                                .sum(),
                IntStream.range(0, readings.size())
                        .mapToObj(index -> model.terms.get(index).learn(decision, readings.get(index)))
                        .toList(),
                IntStream.range(0, answers.size())
                        .mapToObj(index -> model.limits
                                .get(index)
                                .learn(decision, answers.get(index).result().orElseThrow()))
                        .toList());
        if (isFeasible(visit) && (best == null || visit.objective < best.objective)) {

            best = visit;
        }
        return Optional.of(visit);
    }

    private boolean isFeasible(Visit visit) {
        return IntStream.range(0, offsets.length).allMatch(index -> visit.limit(index) + offsets[index] <= 0);
    }

    private void recentre(Visit visit) {
        centre = visit;
        IntStream.range(0, visit.terms.size())
                .forEach(index ->
                        model.terms.get(index).recentre(visit.terms.get(index), isHeld() || recourse.isConvex(index)));
        IntStream.range(0, offsets.length)
                .forEach(index -> model.limits
                        .get(index)
                        .recentre(
                                visit.limits.get(index),
                                isHeld() || limits.get(index).isConvex()));
    }

    /** Returns the value of a limit up to which its readings are trusted, seen from a centre. */
    private double trusted(Visit from, int index) {
        return limits.get(index).isSampled() ? Math.max(0, from.limit(index)) + ASTRAY : Double.POSITIVE_INFINITY;
    }

    /** A search over integers needs all cuts as its memory, even those that prove nothing. */
    private boolean isHeld() {
        return IntStream.range(0, fixed.length).anyMatch(column -> fixed[column]);
    }

    /** One search from the centre. */
    private final class Run {
        private final double gap;
        private final double[] merits = new double[offsets.length];

        private double penalty = FIRST_PENALTY;
        private double softness = 1;
        private int idle;

        Run(double gap) {
            this.gap = gap;
        }

        void run() {
            for (int step = 0; step < MOST_STEPS && idle < MOST_IDLE && !isChanged(); step++) {
                Visit from = Objects.requireNonNull(centre);
                double before = best == null ? Double.POSITIVE_INFINITY : best.objective - lower;
                if (!advance(from, gap * scale(from))) {
                    return;
                }
                boolean closing = best != null && best.objective - lower < 0.99 * before;
                idle = closing ? 0 : idle + 1;
                int perDecision = job.firstStage().hasIntegers() ? 20 : 2;
                Stream.concat(model.terms.stream(), model.limits.stream()).forEach(bundle -> bundle.prune(perDecision));
            }
        }

        /** Takes one step, and returns whether to go on. */
        private boolean advance(Visit from, double allowed) {

            double[] aims = aims(allowed);
            Optional<CutModel.Proposal> found = propose(from, aims, allowed);
            if (found.isEmpty()) {
                return false;
            }
            CutModel.Proposal proposal = found.get();
            Arrays.setAll(merits, index -> Math.max(2 * multipliers[index], merits[index] / 4));
            double merit = merit(from, aims);
            double predicted = merit - from.objective - proposal.change() - Vectors.dot(merits, proposal.violations());
            double length = Vectors.largest(proposal.step());
            job.report("iteration " + iterations + ", objective "
                    + Words.number(job.firstStage().inSense(from.objective), 9)
                    + (isFeasible(from) ? "" : ", short of a service level"));
            boolean stuck = IntStream.range(0, aims.length)
                            .anyMatch(index -> proposal.violations()[index] > aims[index] - offsets[index])
                    && (predicted <= 1e-4 * (merit - from.objective) || iterations % 10 == 0);
            if (stuck || (predicted <= allowed && length < radius / 2) || idle > 4) {
                lower = relaxation.bound(
                        from,
                        column -> fixed[column] ? Extent.of(0) : Relaxation.FREE,
                        offsets,
                        (term, reading) -> 0,
                        Double.NaN);
                hopeless = lower == Double.POSITIVE_INFINITY;
                if (hopeless || (best != null && best.objective - lower <= allowed)) {
                    return false;
                }
            }
            if (stuck && predicted <= 1e-4 * (merit - from.objective)) {
                penalty *= 100;
                radius = Math.max(radius, firstRadius);
                hopeless = penalty > LAST_PENALTY;
                return !hopeless;
            } else if (!relaxation.isConvex()
                    && best != null
                    && predicted <= allowed
                    && merit - from.objective <= allowed
                    && best.objective <= merit + allowed) {
                return false;
            } else if (best != null && predicted <= 1e-6 * allowed && length > 0) {
                // Steps this short bring no cut that raises the bound.
                softness *= 16;
            }
            Optional<Visit> reached = visit(region.moved(from.decision, proposal.step()));
            reached.ifPresent(next -> judge(next, merit - merit(next, aims), predicted, length, allowed));
            return length > 0 || best == null;
        }

        /** Returns the offsets, each with a little more that costs a share of what is allowed. */
        private double[] aims(double allowed) {
            long binding = Math.max(
                    1,
                    Arrays.stream(multipliers)
                            .filter(multiplier -> multiplier > allowed)
                            .count());
            return IntStream.range(0, offsets.length)
                    .mapToDouble(index -> offsets[index]
                            + Math.max(
                                    Tolerances.ROUNDING,
                                    AIM * allowed / binding / Math.max(multipliers[index], 1e3 * allowed)))
                    .toArray();
        }

        /**
         * The curvature needs the multipliers that only a proposal gives, so one under very different ones is made
         * again.
         */
        private Optional<CutModel.Proposal> propose(Visit from, double[] aims, double allowed) {
            double size = Math.max(
                    scale(from), Vectors.largest(job.firstStage().program().cost()) * firstRadius);
            Optional<CutModel.Proposal> proposal = Optional.empty();
            for (int attempt = 0; attempt < 3; attempt++) {
                double[] weights = multipliers;
                proposal = model.propose(new CutModel.Request(
                        from.decision, radius, fixed, aims, weights, penalty * size, softness, allowed));
                if (proposal.isEmpty()) {
                    break;
                }
                multipliers = proposal.get().multipliers();
                prices = proposal.get().prices();
                if (IntStream.range(0, weights.length)
                        .allMatch(index -> Math.max(weights[index], multipliers[index])
                                <= 3 * Math.min(weights[index], multipliers[index]) + allowed)) {
                    break;
                }
            }
            return proposal;
        }

        private double merit(Visit visit, double[] aims) {
            return visit.objective
                    + IntStream.range(0, aims.length)
                            .mapToDouble(index -> merits[index] * Math.max(0, visit.limit(index) + aims[index]))
                            .sum();
        }

        private void judge(Visit next, double gain, double predicted, double length, double allowed) {
            Visit from = Objects.requireNonNull(centre);
            boolean lost = IntStream.range(0, offsets.length)
                    .anyMatch(index -> !from.limits.get(index).reading.standIn()
                            && (next.limits.get(index).reading.standIn() || next.limit(index) > trusted(from, index)));
            if (!lost && gain > 1e-4 * predicted && gain > 0) {
                recentre(next);
                idle = gain > allowed ? -1 : idle;
                softness = gain > allowed ? 1 : softness;
                radius = length > radius / 2 && gain > predicted / 4
                        ? (gain > 0.9 * predicted ? 4 : 2) * radius
                        : radius;
                if (radius > ENDLESS * firstRadius && isFeasible(next)) {
                    throw Explanations.unbounded(
                            job.firstStage().columnsOf(Vectors.minus(next.decision, from.decision)),
                            job.firstStage().location());
                }
            } else if (lost || (predicted > allowed && (gain < -predicted || idle > 1))) {
                radius = Math.max(length / 2, Math.min(radius, 1e-9 * firstRadius));
                idle = Math.min(idle, 1);
            } else if (best != null && predicted <= allowed / 100) {
                softness *= 4;
            }
        }
    }
}
