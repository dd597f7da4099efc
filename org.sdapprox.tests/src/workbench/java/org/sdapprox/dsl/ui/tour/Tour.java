package org.sdapprox.dsl.ui.tour;

import static org.sdapprox.dsl.ui.tour.Robot.begin;
import static org.sdapprox.dsl.ui.tour.Robot.page;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IStartup;
import org.eclipse.ui.PlatformUI;

/** Goes through the IDE from within the real workbench, writes the steps that passed to a file, and closes it. */
public final class Tour implements IStartup {
    private final List<String> passed = new ArrayList<>();

    @Override
    public void earlyStartup() {
        new Thread(this::run, "tour").start();
    }

    private void run() {
        Editor editor = new Editor();
        EditingSteps editing = new EditingSteps(editor);
        RunningSteps running = new RunningSteps(editor);
        WizardSteps wizards = new WizardSteps(editor);
        try {
            step("open", editing::open);
            step("fix", editing::breakAndFix);
            step("edit", editing::useEditorServices);
            step("solve", running::solve);
            step("bases", running::readBases);
            step("errors", running::compare);
            step("stale", running::goStale);
            step("cancel", running::cancel);
            step("export", wizards::export);
            step("infeasible", running::cureInfeasibleRecourse);
            step("wizards", () -> wizards.useWizards(running.solution()));
            step("import", wizards::importAgain);
            step("highs", running::solveWithHighs);
        } catch (RuntimeException | AssertionError failure) {
            StringWriter trace = new StringWriter();
            failure.printStackTrace(new PrintWriter(trace));
            passed.add(trace.toString());
        }
        try {
            Files.write(Path.of(System.getProperty("tour.report")), passed);
        } catch (IOException fault) {
            throw new UncheckedIOException(fault);
        }
        begin(() -> {
            Arrays.stream(page().getWorkbenchWindow().getShell().getShells()).forEach(Shell::dispose);
            page().closeAllEditors(false);
            begin(PlatformUI.getWorkbench()::close);
        });
    }

    private void step(String name, Runnable step) {
        step.run();
        passed.add(name);
    }
}
