package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.smooth.Integration;

/**
 * Finds the level that is to blame for an infeasible problem, and by bisection the best one that can be met instead.
 */
final class BestLevel {

    /** Each is tried with a solve of its own. */
    private static final int MOST_SUSPECTS = 20;

    /** Enough for four digits of an exact probability. A sampled one has fewer, and each of its steps costs more. */
    private static final int HALVINGS = 17;

    private static final int SAMPLED_HALVINGS = 9;
    private static final int POINTS = 16_384;

    /** Of a row's terms: this near its side, a row counts as holding the best decision back. */
    private static final double TIGHT = 1e-3;

    /** A decision that meets some levels, of which the one in question is the last. */
    private record Trial(double[] decision, List<Attainment> attainments) {
        Attainment attainment() {
            return attainments.get(attainments.size() - 1);
        }
    }

    private final Job job;
    private final Integration integration;
    private final OrdinarySolver ordinary;
    private final TwoStageProblem free;

    BestLevel(Job job, Integration asked, OrdinarySolver ordinary) {
        this.job = job;
        this.ordinary = ordinary;
        integration = new Integration(
                asked.asked(),
                asked.recourse(),
                asked.method(),
                asked.fixedPoints() > 0 ? asked.fixedPoints() : POINTS);
        free = job.problem().risk().map(Risk::neutral).orElse(job.problem()).withoutCosts();
    }

    /** Returns a failure that says what can be met, or else the one that was found. */
    ModelException explain(ModelException failure) {
        job.report("seeking the best level that can be met");
        List<ServiceLevel> all = free.levels();
        String message = String.valueOf(failure.getMessage());
        try {
            for (ServiceLevel suspect : all.stream()
                    .sorted(Comparator.comparing(level -> !message.contains(level.name())))
                    .limit(MOST_SUSPECTS)
                    .toList()) {
                List<ServiceLevel> others = all.stream()
                        .filter(level -> !level.name().equals(suspect.name()))
                        .toList();
                if (solve(others).isPresent()) {
                    return best(suspect, others)
                            .map(trial -> failure(suspect, trial, others))
                            .orElse(failure);
                }
            }
        } catch (ModelException obstacle) {
            failure.addSuppressed(obstacle);
        }
        return failure;
    }

    private Optional<Trial> solve(List<ServiceLevel> levels) {
        Job own = Job.on(
                job.workers().quiet(),
                free.withLevels(levels),
                job.settings().aside(job.workers().secondsLeft()).withProgress(Progress.SILENT));
        try {
            ServiceSolver solver = new ServiceSolver(own, integration, ordinary);
            Round round = solver.search(integration, false);
            return Optional.of(new Trial(round.solution().values(), solver.attainments(own, round)));
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INFEASIBLE, ModelException.Kind.LIMIT);
            return Optional.empty();
        }
    }

    private Optional<Trial> attempt(ServiceLevel level, double required, List<ServiceLevel> others) {
        return solve(Stream.concat(others.stream(), Stream.of(level.requiring(required)))
                .toList());
    }

    private Optional<Trial> best(ServiceLevel level, List<ServiceLevel> others) {
        double easier = level instanceof MeanConstraint mean ? mean.sign() : -1;
        double missed = level.required();
        Optional<Trial> best = level instanceof ChanceConstraint ? attempt(level, 0, others) : Optional.empty();
        for (double step = Math.max(1, Math.abs(missed)); best.isEmpty() && step < FiniteFactor.NO_LIMIT; step *= 100) {
            best = attempt(level, missed + easier * step, others);
        }
        boolean sampled = false;
        for (int halving = 0; best.isPresent() && halving < (sampled ? SAMPLED_HALVINGS : HALVINGS); halving++) {
            sampled |= best.get().attainment().error().kind() != Assurance.PROVEN;
            double middle = (sure(best.get()) + missed) / 2;
            Optional<Trial> better = attempt(level, middle, others);
            missed = better.isPresent() ? missed : middle;
            best = better.isPresent() ? better : best;
        }
        return best;
    }

    /** Returns the level that a trial is sure to meet. */
    private static double sure(Trial trial) {
        Attainment found = trial.attainment();
        double easier = found.level() instanceof MeanConstraint mean ? mean.sign() : -1;
        double error =
                found.error().kind() == Assurance.PROVEN ? 0 : found.error().value();
        return easier * Math.min(easier * found.level().required(), easier * found.value() + error);
    }

    private ModelException failure(ServiceLevel level, Trial best, List<ServiceLevel> others) {
        List<String> tight = new ArrayList<>(
                tight(best.decision, best.attainment().error().kind() == Assurance.PROVEN ? TIGHT : 10 * TIGHT));
        if (tight.isEmpty()) {
            others.forEach(other -> tight.add(other.name()));
        }
        boolean exact = best.attainment().error().kind() == Assurance.PROVEN;
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-level",
                ModelException.Parts.infeasible(
                        level.name() + " asks for "
                                + (level instanceof ChanceConstraint ? "a probability" : "an expectation") + " of "
                                + Words.number(level.required()) + ", but the best that was found to be possible is "
                                + (exact ? "" : "about ") + Words.number(sure(best), exact ? 4 : 3)
                                + (tight.isEmpty() ? "" : ", held back by " + Words.list(tight)),
                        tight.isEmpty()
                                ? "; ask for less"
                                : "; ask for less, or relax " + (tight.size() > 1 ? "one of those" : "that")),
                level.location());
    }

    /** Returns the first-stage rows and the bounds other than zero that a decision is at. */
    private List<String> tight(double[] decision, double share) {
        NamedProgram first = NamedProgram.firstStage(free);
        LinearProgram program = first.program();
        double[] activity = new double[program.rows()];
        double[] sizes = new double[program.rows()];
        List<String> bounds = new ArrayList<>();
        for (int column = 0; column < program.columns(); column++) {
            program.matrix().addColumn(column, decision[column], activity);
            for (int entry = program.matrix().start(column);
                    entry < program.matrix().start(column + 1);
                    entry++) {
                sizes[program.matrix().row(entry)] += Math.abs(program.matrix().value(entry) * decision[column]);
            }
            if (decision[column] != 0
                    && isAt(
                            decision[column],
                            program.lower()[column],
                            program.upper()[column],
                            share * Math.abs(decision[column]))) {
                bounds.add("the bound of " + first.columns().get(column).name());
            }
        }
        Stream<String> rows = IntStream.range(0, activity.length)
                .filter(row ->
                        isAt(activity[row], program.rowLower()[row], program.rowUpper()[row], share * sizes[row]))
                .mapToObj(row -> first.rows().get(row).name());
        return Stream.concat(rows, bounds.stream()).toList();
    }

    private static boolean isAt(double value, double lower, double upper, double margin) {
        return Math.min(value - lower, upper - value) <= margin;
    }
}
