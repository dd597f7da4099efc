package org.sdapprox.dsl.ui.tour;

import static org.sdapprox.dsl.ui.tour.Robot.begin;
import static org.sdapprox.dsl.ui.tour.Robot.command;
import static org.sdapprox.dsl.ui.tour.Robot.dialog;
import static org.sdapprox.dsl.ui.tour.Robot.expect;
import static org.sdapprox.dsl.ui.tour.Robot.fill;
import static org.sdapprox.dsl.ui.tour.Robot.get;
import static org.sdapprox.dsl.ui.tour.Robot.page;
import static org.sdapprox.dsl.ui.tour.Robot.press;
import static org.sdapprox.dsl.ui.tour.Robot.until;
import static org.sdapprox.dsl.ui.tour.Robot.untilShown;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.resources.IProject;
import org.eclipse.core.resources.ResourcesPlugin;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.viewers.StructuredSelection;
import org.eclipse.jface.wizard.WizardDialog;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.ui.IWorkbenchWizard;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.wizards.IWizardRegistry;
import org.sdapprox.dsl.ui.Bundles;

/** The steps through the wizards that export, create and import. */
final class WizardSteps {
    private final Editor editor;

    WizardSteps(Editor editor) {
        this.editor = editor;
    }

    private Shell wizard(IWizardRegistry registry, String id, String title, IStructuredSelection selection) {
        IWorkbenchWizard wizard =
                get(() -> registry.findWizard(Bundles.ID + "." + id).createWizard());
        begin(() -> {
            wizard.init(PlatformUI.getWorkbench(), selection);
            new WizardDialog(page().getWorkbenchWindow().getShell(), wizard).open();
        });
        return dialog(title);
    }

    private Shell exportWizard() {
        return wizard(
                PlatformUI.getWorkbench().getExportWizardRegistry(),
                "export",
                "Export Approximated Model",
                StructuredSelection.EMPTY);
    }

    void export() {
        for (int round = 0; round < 2; round++) {
            Shell dialog = exportWizard();
            fill(dialog, "n", "10");
            // Ten copies of 7 rows and 12 columns, the first stage, and one induced row.
            untilShown(dialog, "72 rows, 124 columns, 10 scenarios");
            press(dialog, "Finish");
            if (round == 1) {
                press(dialog("Overwrite"), "Yes");
            }
            until("the end of the export", dialog::isDisposed);
        }
        Shell dialog = exportWizard();
        fill(dialog, "Format", "SMPS (.cor)");
        fill(dialog, "Scheme", "auto");
        press(dialog, "Finish");
        Shell uncommon = dialog("Exported");
        untilShown(uncommon, "common readers");
        press(uncommon, "OK");
        until("the end of the export", dialog::isDisposed);
        Shell fixed = exportWizard();
        fill(fixed, "Format", "Fixed MPS (.mps)");
        fill(fixed, "To file", "fixed.mps");
        fill(fixed, "Scheme", "exact");
        untilShown(fixed, "(proven)");
        press(fixed, "Finish");
        Shell notice = dialog("Exported");
        untilShown(notice, "rounded");
        press(notice, "OK");
        until("the end of the export", fixed::isDisposed);
    }

    void useWizards(Control solution) {
        IWizardRegistry registry = PlatformUI.getWorkbench().getNewWizardRegistry();
        Shell dialog = wizard(registry, "newProject", "New sdapprox Project", StructuredSelection.EMPTY);
        fill(dialog, "Project name", "Study");
        press(dialog, "Finish");
        editor.follow("power.sp");
        IProject study = ResourcesPlugin.getWorkspace().getRoot().getProject("Study");
        press(wizard(registry, "newModel", "New sdapprox Model", new StructuredSelection(study)), "Finish");
        editor.follow("model.sp");
        command("solve");
        untilShown(solution, "Objective\t480");
        get(() -> IDE.openEditor(page(), study.getFile("bakery-history.sp")));
        editor.follow("bakery-history.sp");
        command("solve");
        untilShown(solution, "Objective\t616.09");
        get(() -> IDE.openEditor(page(), study.getFile("smps/bakery.sto")));
        editor.follow("bakery.sto");
        command("solve");
        untilShown(solution, "bakery.sto\nStatus\toptimal");
        IStructuredSelection core = new StructuredSelection(study.getFile("smps/bakery.cor"));
        IWizardRegistry imports = PlatformUI.getWorkbench().getImportWizardRegistry();
        press(wizard(imports, "import", "Import MPS or SMPS", core), "Finish");
        editor.follow("bakery.sp");
        command("solve");
        untilShown(solution, "bakery.sp\nStatus\toptimal");
        untilShown(solution, "Objective\t-325");
    }

    void importAgain() {
        IFile core =
                ResourcesPlugin.getWorkspace().getRoot().getProject("Study").getFile("smps/bakery.cor");
        Path model = core.getLocation().toPath().resolveSibling("bakery.sp");
        Path broken = get(() -> Files.writeString(model.resolveSibling("bakery.mps"), "ROWS\n N c\nCOLUMNS\n x d 1\n"));
        String before = get(() -> Files.readString(model));
        IWizardRegistry imports = PlatformUI.getWorkbench().getImportWizardRegistry();
        Shell dialog = wizard(imports, "import", "Import MPS or SMPS", new StructuredSelection(core));
        fill(dialog, "From file", broken + ".absent");
        untilShown(dialog, "Choose an existing");
        fill(dialog, "From file", broken.toString());
        for (String answer : List.of("No", "Yes")) {
            press(dialog, "Finish");
            Shell question = dialog("Overwrite");
            press(question, answer);
            until("the end of the question", question::isDisposed);
        }
        untilShown(dialog, "no row 'd'");
        untilShown(dialog, "bakery.mps, line 4");
        expect(before, get(() -> Files.readString(model)));
        get(() -> Files.writeString(broken, "ROWS\n N c\nCOLUMNS\n x c -1\nBOUNDS\n UP B x -2\nENDATA\n"));
        press(dialog, "Finish");
        press(dialog("Overwrite"), "Yes");
        Shell notice = dialog("Imported");
        untilShown(notice, "negative upper bound");
        press(notice, "OK");
        until("the end of the import", dialog::isDisposed);
        editor.follow("bakery.sp");
        editor.untilText("var x <= -2;");
    }
}
