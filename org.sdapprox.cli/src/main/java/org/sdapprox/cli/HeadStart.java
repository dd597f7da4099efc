package org.sdapprox.cli;

import java.io.File;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import org.sdapprox.dsl.Language;
import org.sdapprox.engine.format.SourceFormat;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.master.ColdSolver;

/**
 * Sets the language up on a second thread while the arguments are parsed, if one of them looks like a model in it. That
 * set-up is the longest part of a small solve. A wrong guess costs only time.
 */
final class HeadStart {
    private final CompletableFuture<?> language;
    private final boolean solves;

    HeadStart(String... arguments) {
        // Xtext's injector starts faster without generated classes and without recording where each binding was made.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        List<String> words = List.of(arguments);
        solves = words.contains("solve");
        language = words.stream().anyMatch(HeadStart::isModel)
                ? CompletableFuture.runAsync(
                        () -> Objects.requireNonNull(Language.INJECTOR), task -> new Thread(task, "language").start())
                : CompletableFuture.completedFuture(null);
    }

    /**
     * Waits for the language, and uses the wait to load ojAlgo. Nothing may touch EMF before this returns: its classes
     * initialise one another in cycles, on which two threads can deadlock.
     */
    void finish() {
        if (solves && !language.isDone() && Runtime.getRuntime().availableProcessors() > 1) {
            solveSmallQuadratic();
        }
        language.join();
    }

    private static boolean isModel(String word) {
        return SourceFormat.SP.extensions().contains(word.substring(word.lastIndexOf('.') + 1))
                && new File(word).isFile();
    }

    private static void solveSmallQuadratic() {
        LinearProgram.Builder program = new LinearProgram.Builder();
        int row = program.row(Double.NEGATIVE_INFINITY, 1);
        program.entry(row, program.column(-2, 0, 1), 1);
        program.entry(row, program.column(-3, 0, 1), 2);
        ColdSolver.solve(program.build(), new double[][] {{2, 1}, {1, 2}}, 1);
    }
}
