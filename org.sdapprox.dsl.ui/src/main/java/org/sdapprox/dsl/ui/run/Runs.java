package org.sdapprox.dsl.ui.run;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.IJobChangeListener;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.ui.IViewPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.PartInitException;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.train.MultistageSolver;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.Evaluation;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.compare.Comparer;
import org.sdapprox.engine.solve.measures.CostSampler;
import org.sdapprox.engine.solve.measures.Measurer;
import org.sdapprox.engine.solve.operations.Decision;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Starts the engine's operations as jobs. Every method is called on the UI thread and returns at once. */
public final class Runs {
    /** All jobs of runs belong to this family. */
    public static final Object FAMILY = new Object();

    /** Bases that nobody has asked for yet get only so many seconds. */
    private static final double UNASKED_SECONDS = 10;

    /** The distribution and the measures, which follow every solve, get so many seconds each. */
    private static final double SEQUEL_SECONDS = 60;

    private static final String BASES = "the list of bases";

    private interface Work<T> {
        T run(Subject subject, SchemeSpec scheme, Settings settings);
    }

    private Runs() {}

    /** Solves a model, and then finds the bases, the distribution and the measures at its optimum. */
    static void solve(IFile file) {
        reveal(Results.ANSWER);
        cancelSequels();
        start(Results.ANSWER, "Solving", file, (subject, scheme, settings) -> {
            Solution solution = subject.whole() instanceof MultistageProblem staged
                    ? MultistageSolver.solve(staged, scheme, settings).solution()
                    : Solver.solve(subject.whole().flat(), scheme, settings);
            subject.mark(solution.warnings());
            if (!settings.progress().cancelled()) {
                Bundles.onUi(() -> bases(file, known(solution.values()), List.of(), UNASKED_SECONDS));
                Bundles.onUi(() -> startSequels(file, subject.whole(), solution));
            }
            return solution;
        });
    }

    /** They work on the problem that was solved, which the file may no longer hold. Their pages show a refusal. */
    private static void startSequels(IFile file, StochasticProblem solved, Solution solution) {
        start(Results.DISTRIBUTION, "Computing the cost distribution of", file, (subject, scheme, settings) -> {
            Settings limited = limited(settings, SEQUEL_SECONDS);
            TwoStageProblem problem = solved.twoStage("the cost distribution");
            return new Results.Sequel<>(solution, CostSampler.at(problem, solution.decision(), limited));
        });
        start(Results.MEASURES, "Computing EVPI and VSS of", file, (subject, scheme, settings) -> {
            Settings limited = limited(settings, SEQUEL_SECONDS);
            TwoStageProblem problem = solved.twoStage("the computation of EVPI and VSS");
            return new Results.Sequel<>(solution, Measurer.measure(problem, solution, limited));
        });
    }

    private static void cancelSequels() {
        Results.DISTRIBUTION.job().ifPresent(Job::cancel);
        Results.MEASURES.job().ifPresent(Job::cancel);
    }

    private static Settings limited(Settings settings, double seconds) {
        return settings.withTimeLimit(Math.min(seconds, settings.timeLimit())).withoutCertificate();
    }

    /** Evaluates a model at the decision in its options, and then lists the bases there. */
    static void evaluate(IFile file) {
        String text = RunChoices.of(file).decision();
        reveal(Results.ANSWER);
        cancelSequels();
        start(Results.ANSWER, "Evaluating", file, (subject, scheme, settings) -> {
            TwoStageProblem problem = subject.whole().twoStage("Evaluate");
            Decision decision = decision(problem, text, scheme, settings);
            Evaluation evaluation = decision.qualify(Evaluator.evaluate(problem, scheme, decision.values(), settings));
            subject.mark(evaluation.warnings());
            Bundles.onUi(() -> bases(file, known(decision.values()), List.of(), UNASKED_SECONDS));
            return evaluation;
        });
    }

    /** Compares the schemes at the decision in a model's options. */
    static void compare(IFile file) {
        RunChoices options = RunChoices.of(file);
        reveal(Results.ERRORS);
        start(Results.ERRORS, "Comparing schemes on", file, (subject, scheme, settings) -> {
            TwoStageProblem problem = subject.whole().twoStage("Compare Schemes");
            double[] decision = decision(problem, options.decision(), Catalogue.auto(), settings)
                    .values();
            return Comparer.compare(problem, options.spec().stream().toList(), decision, settings);
        });
    }

    /** Lists the bases at a decision that was typed, and maps them over the named values or else over any two. */
    public static void bases(IFile file, String decision, List<String> axes) {
        bases(
                file,
                (subject, scheme, settings) -> Subject.decision(
                                subject.whole().twoStage(BASES), decision, scheme, settings)
                        .values(),
                axes,
                Double.POSITIVE_INFINITY);
    }

    private static void bases(IFile file, Work<double[]> decision, List<String> axes, double seconds) {
        start(Results.BASES, "Listing the bases of", file, (subject, scheme, settings) -> {
            Settings limited = limited(settings, seconds);
            TwoStageProblem problem = subject.whole().twoStage(BASES);
            return Bases.chart(problem, scheme, decision.run(subject, scheme, limited), axes, limited);
        });
    }

    private static Decision decision(TwoStageProblem problem, String text, SchemeSpec scheme, Settings settings) {
        return text.isBlank()
                ? Decision.solved(problem, scheme, settings)
                : Subject.decision(problem, text, scheme, settings);
    }

    private static Work<double[]> known(double[] decision) {
        return (subject, scheme, settings) -> decision;
    }

    private static void reveal(Slot<?> slot) {
        Bundles.page().ifPresent(page -> {
            try {
                IViewPart view = page.showView(slot.view, null, IWorkbenchPage.VIEW_VISIBLE);
                // The focus stays where it is, unless that is a view in front of this one.
                if (!page.isPartVisible(view)) {
                    page.activate(view);
                }
            } catch (PartInitException fault) {
                Bundles.log(fault);
            }
        });
    }

    private static <T> void start(Slot<T> slot, String verb, IFile file, Work<T> work) {
        RunChoices options = RunChoices.of(file);
        Map<Path, String> buffers = Workspace.buffers();
        Job job = new Job(verb + " " + file.getName()) {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                monitor.beginTask(getName(), IProgressMonitor.UNKNOWN);
                Progress progress = Workspace.progress(monitor);
                @Nullable Subject subject = null;
                try {
                    subject = Subject.load(file, buffers, progress);
                    long started = System.nanoTime();
                    T result = work.run(subject, subject.scheme(options), options.settings(progress));
                    finish(new Slot.Entry<>(subject, result, (System.nanoTime() - started) * 1e-9), "");
                } catch (ModelException failure) {
                    if (subject != null && slot.equals(Results.ANSWER) && failure.kind() != ModelException.Kind.LIMIT) {
                        subject.mark(failure.diagnostics());
                    }
                    finish(null, explain(failure));
                } catch (OutOfMemoryError full) {
                    finish(null, "The memory is full. Choose a cheaper scheme, or give Java more with -Xmx.");
                } catch (RuntimeException fault) {
                    Bundles.log(fault);
                    finish(null, "A bug in sdapprox ended the run; the error log has the details.");
                }
                return Status.OK_STATUS;
            }

            private void finish(Slot.@Nullable Entry<T> entry, String reason) {
                Bundles.onUi(() -> slot.finish(this, entry, reason));
            }

            @Override
            public boolean belongsTo(Object family) {
                return FAMILY.equals(family);
            }
        };
        // A job that is cancelled while it waits never runs, and must still leave its slot.
        job.addJobChangeListener(IJobChangeListener.onDone(
                event -> Bundles.onUi(() -> slot.finish(job, null, "The run was cancelled."))));
        slot.start(job);
    }

    /** Returns the first error of a failure as a sentence, with its place. */
    public static String explain(ModelException failure) {
        Diagnostic first = failure.diagnostics().stream()
                .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)
                .findFirst()
                .orElse(failure.diagnostics().get(0));
        Location place = first.location();
        return Wording.sentence(first.message())
                + (place.line() > 0 ? " (" + Path.of(place.file()).getFileName() + ", line " + place.line() + ")" : "");
    }
}
