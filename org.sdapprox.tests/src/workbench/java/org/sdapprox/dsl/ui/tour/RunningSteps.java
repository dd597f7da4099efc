package org.sdapprox.dsl.ui.tour;

import static org.sdapprox.dsl.ui.tour.Robot.act;
import static org.sdapprox.dsl.ui.tour.Robot.all;
import static org.sdapprox.dsl.ui.tour.Robot.await;
import static org.sdapprox.dsl.ui.tour.Robot.column;
import static org.sdapprox.dsl.ui.tour.Robot.command;
import static org.sdapprox.dsl.ui.tour.Robot.dialog;
import static org.sdapprox.dsl.ui.tour.Robot.expect;
import static org.sdapprox.dsl.ui.tour.Robot.fill;
import static org.sdapprox.dsl.ui.tour.Robot.get;
import static org.sdapprox.dsl.ui.tour.Robot.press;
import static org.sdapprox.dsl.ui.tour.Robot.until;
import static org.sdapprox.dsl.ui.tour.Robot.untilShown;
import static org.sdapprox.dsl.ui.tour.Robot.view;
import static org.sdapprox.dsl.ui.tour.Robot.words;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.eclipse.core.resources.IMarker;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.CTabFolder;
import org.eclipse.swt.dnd.Clipboard;
import org.eclipse.swt.dnd.TextTransfer;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Table;
import org.sdapprox.dsl.ui.run.Runs;

/** The steps that run the engine and read its views. */
final class RunningSteps {
    private final Editor editor;
    private Control solution;

    RunningSteps(Editor editor) {
        this.editor = editor;
    }

    /** Returns the view that the first solve has opened. */
    Control solution() {
        return solution;
    }

    void solve() {
        command("solve");
        solution = view("solution", "Solution");
        untilShown(solution, "445.936528");
        expect(List.of("capacity[1]", "capacity[2]", "capacity[3]", "capacity[4]"), get(() -> column(solution, 0)));
        expect(
                18L,
                Math.round(get(() -> column(solution, 1)).stream()
                        .mapToDouble(Double::parseDouble)
                        .sum()));
    }

    /** The probabilities are those of Birge and Qi's Example 7.2: 31, 22, 14, 14, 12 and 3 in 96. */
    void readBases() {
        Control bases = view("bases", "Bases");
        untilShown(bases, "with exact probabilities");
        fill(bases, "Decision", "2, 5, 5, 6");
        List<String> expected = List.of("0.322916667", "0.229166667", "0.145833333", "0.145833333", "0.125", "0.03125");
        until("the paper's bases", () -> column(bases, 1).equals(expected));
        Table table = get(() -> all(bases, Table.class).get(0));
        act(() -> {
            table.getColumn(1).notifyListeners(SWT.Selection, new Event());
            table.setSelection(0);
            table.notifyListeners(SWT.Selection, new Event());
        });
        expect("0.03125", get(() -> column(bases, 1).get(0)));
        until("marks on binding rows", () -> {
            List<String> marks = new ArrayList<>();
            editor.annotations().getAnnotationIterator().forEachRemaining(mark -> marks.add(mark.getText()));
            return marks.contains("Binding in basis 6: serve[1], serve[2] and serve[3]");
        });
        String csv = get(() -> {
            table.getMenu().notifyListeners(SWT.Show, new Event());
            table.getMenu().getItem(0).notifyListeners(SWT.Selection, new Event());
            return (String) new Clipboard(table.getDisplay()).getContents(TextTransfer.getInstance());
        });
        expect(7L, csv.lines().count());
        expect(true, csv.startsWith("Basis,Probability,Basic variables,Dual limit[1]") && csv.contains(",\"output[1,"));
    }

    void compare() {
        command("compare");
        Shell dialog = dialog("Compare");
        fill(dialog, "Decision", "2, 5, 5, 6");
        fill(dialog, "Scheme", "box");
        fill(dialog, "fraction", "2");
        untilShown(dialog, "from 1e-6 to 1");
        fill(dialog, "fraction", "");
        press(dialog, "Compare");
        Control errors = view("errors", "Errors");
        untilShown(errors, "measured against exact");
        act(() -> all(errors, CTabFolder.class).forEach(pages -> pages.setSelection(1)));
        until("the paper's error of a small box", () -> column(errors, 2).contains("0.409"));
        command("evaluate");
        dialog = dialog("Evaluate");
        untilShown(dialog, "2, 5, 5, 6");
        fill(dialog, "Scheme", "exact");
        press(dialog, "Evaluate");
        untilShown(solution, "273.81875");
    }

    void goStale() {
        editor.replace("funds := 160", "funds := 150");
        untilShown(solution, "Stale");
        editor.replace("funds := 150", "funds := 160");
        until("a current result", () -> !words(solution).contains("Stale"));
    }

    void cancel() {
        command("options");
        Shell dialog = dialog("Solve");
        fill(dialog, "Scheme", "sample");
        fill(dialog, "n", "1000000000");
        press(dialog, "Solve");
        untilShown(solution, "Solving plan.sp");
        until(
                "a job at work",
                () -> Arrays.stream(Job.getJobManager().find(Runs.FAMILY))
                        .anyMatch(job -> job.getState() == Job.RUNNING));
        press(solution, "Cancel");
        untilShown(solution, "The run was cancelled");
        until("no job", () -> Job.getJobManager().find(Runs.FAMILY).length == 0);
    }

    /** So many rows go to HiGHS, whose library must load from within the bundle. */
    void solveWithHighs() {
        editor.replace(
                get(() -> editor.document().get()),
                "set I := 1..2000; var n{I} integer; minimize z: sum{i in I} n[i]; s.t. r{i in I}: n[i] >= i - 0.5;");
        command("solve");
        untilShown(solution, "2001000");
        expect(
                true,
                Thread.getAllStackTraces().keySet().stream()
                        .anyMatch(thread -> thread.getName().equals("HiGHS")));
    }

    void cureInfeasibleRecourse() {
        editor.replace("Uniform(low[m], high[m])", "Normal(low[m], 0.1)");
        command("options");
        Shell dialog = dialog("Solve");
        fill(dialog, "n", "16");
        press(dialog, "Solve");
        untilShown(solution, "The model is infeasible");
        IMarker marker = await("the guilty row", () -> editor.marker("infeasible-recourse"));
        expect(
                get(() -> editor.document()
                                .getLineOfOffset(editor.document().get().indexOf("s.t. serve"))
                        + 1),
                marker.getAttribute(IMarker.LINE_NUMBER, 0));
        editor.quickFix("infeasible-recourse", "slack");
        command("solve");
        untilShown(solution, "(proven)");
    }
}
