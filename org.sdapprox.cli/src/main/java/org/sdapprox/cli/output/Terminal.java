package org.sdapprox.cli.output;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.dsl.fixes.QuickFix;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Progress;

/** The user's side of one run: the result goes to standard output, and progress and diagnostics to standard error. */
public final class Terminal implements Progress {
    private static final long NANOS_BETWEEN_UPDATES = 100_000_000;
    /** A progress line that wraps could not be erased. */
    private static final int PROGRESS_WIDTH = 79;

    private static final String ERASE_LINE = "\r\033[K";

    private final PrintWriter out;
    private final PrintWriter err;
    private final boolean interactive;
    private final BooleanSupplier interrupted;
    private final Predicate<String> user;
    private final List<Diagnostic> afterResult = new ArrayList<>();
    private final DiagnosticText diagnosticText = new DiagnosticText();
    private final Map<Diagnostic, List<QuickFix>> diagnostics = new LinkedHashMap<>();
    private boolean progressShown;
    private long shownAt;
    private final long started = System.nanoTime();
    private boolean verbose;

    /** Makes a terminal at which nobody is asked anything. */
    public Terminal(PrintWriter out, PrintWriter err, boolean interactive, BooleanSupplier interrupted) {
        this(out, err, interactive, interrupted, question -> true);
    }

    /** Progress is shown only if standard error is interactive. The user answers questions with yes or no. */
    public Terminal(
            PrintWriter out,
            PrintWriter err,
            boolean interactive,
            BooleanSupplier interrupted,
            Predicate<String> user) {
        this.user = user;
        this.out = out;
        this.err = err;
        this.interactive = interactive;
        this.interrupted = interrupted;
    }

    public PrintWriter out() {
        return out;
    }

    public PrintWriter err() {
        return err;
    }

    /** Makes every report on the work a line of a log, with its time, in place of the one line of progress. */
    public synchronized void beVerbose() {
        verbose = true;
    }

    @Override
    public synchronized void report(String message) {
        long now = System.nanoTime();
        if (verbose) {
            err.println(String.format(Locale.ROOT, "%8.2f s  ", (now - started) * 1e-9) + Text.printable(message));
            err.flush();
        } else if (interactive && (!progressShown || now - shownAt >= NANOS_BETWEEN_UPDATES)) {
            err.print(ERASE_LINE + message.substring(0, Math.min(message.length(), PROGRESS_WIDTH)));
            err.flush();
            progressShown = true;
            shownAt = now;
        }
    }

    @Override
    public boolean cancelled() {
        return interrupted.getAsBoolean();
    }

    /** Prints the findings that were not printed before, and keeps them for the JSON document. */
    public void diagnose(List<Diagnostic> found) {
        show(FixableProblem.withoutFixes(found));
    }

    /** As {@link #diagnose}, with the fixes. */
    public synchronized void show(List<FixableProblem> problems) {
        eraseProgress();
        for (FixableProblem problem : problems) {
            if (diagnostics.putIfAbsent(problem.diagnostic(), problem.fixes()) == null) {
                err.print(diagnosticText.of(problem.diagnostic()));
                problem.fixes()
                        .forEach(fix -> err.print((fix.safe() ? "  fix (safe, with --fix): " : "  fix: ")
                                + Text.printable(fix.title()) + "\n"));
            }
        }
        err.flush();
    }

    /** As {@link #diagnose}, but below the result, where the reason for a failure is looked for. */
    synchronized void diagnoseAfterResult(List<Diagnostic> found) {
        afterResult.addAll(found);
    }

    /** Returns whether the user agrees, or is not there to be asked. */
    synchronized boolean confirms(String question) {
        eraseProgress();
        return user.test(question);
    }

    /** Prints what a model's own statements say. A JSON document has standard output to itself. */
    public synchronized void print(Script.Output output, boolean json) {
        eraseProgress();
        PrintWriter writer = json ? err : out;
        writer.print(output.text());
        if (!output.text().isEmpty() && !output.text().endsWith("\n")) {
            writer.print('\n');
        }
        writer.flush();
        diagnose(output.warnings());
    }

    /** Prints a result and returns how the run ends. */
    public synchronized Exit finish(Report report, boolean json) {
        eraseProgress();
        Map<Diagnostic, List<QuickFix>> all = new LinkedHashMap<>(diagnostics);
        afterResult.forEach(diagnostic -> all.putIfAbsent(diagnostic, List.of()));
        out.print(json ? Json.text(report.json(), all) : report.text());
        boolean lost = out.checkError();
        diagnose(afterResult);
        if (lost) {
            err.println("sdapprox: error: the result could not be written to standard output [unwritable-output]");
        }
        err.flush();
        return lost ? Exit.BAD_INPUT : report.exit();
    }

    private void eraseProgress() {
        if (progressShown) {
            err.print(ERASE_LINE);
            err.flush();
            progressShown = false;
        }
    }
}
