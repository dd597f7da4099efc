package org.sdapprox.dsl.ui.wizards;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.viewers.IStructuredSelection;
import org.eclipse.jface.wizard.Wizard;
import org.eclipse.ui.IImportWizard;
import org.eclipse.ui.IWorkbench;
import org.eclipse.ui.ide.IDE;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.dsl.ui.run.Subject;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.format.sp.SpWriter;
import org.sdapprox.engine.report.Wording;

/** Turns MPS or SMPS into a model and opens it. It asks before it overwrites. */
public final class ImportWizard extends Wizard implements IImportWizard {
    private static final int MOST_WARNINGS = 8;

    private @Nullable ImportPage page;

    @Override
    public void init(IWorkbench workbench, IStructuredSelection selection) {
        setWindowTitle("Import MPS or SMPS");
        setNeedsProgressMonitor(true);
        page = new ImportPage(Subject.chosen(selection).map(Workspace::path));
        addPage(page);
    }

    @Override
    public boolean performFinish() {
        ImportPage filled = Objects.requireNonNull(page);
        Path source = filled.source();
        Path target = filled.target();
        String question = LegacyActionTools.escapeMnemonics("Replace " + target.getFileName() + "?");
        if (Files.exists(target) && !MessageDialog.openQuestion(getShell(), "Overwrite", question)) {
            return false;
        }
        List<String> warnings = new ArrayList<>();
        if (!WizardWork.run(filled, monitor -> warnings.addAll(convert(source, target, monitor)))) {
            return false;
        }
        try {
            IDE.openEditor(Bundles.page().orElseThrow(), Workspace.link(target));
        } catch (CoreException fault) {
            Bundles.log(fault);
            warnings.add("The model was written to " + target + ", but could not be opened.");
        }
        if (!warnings.isEmpty()) {
            String text = LegacyActionTools.escapeMnemonics(String.join("\n\n", warnings));
            MessageDialog.openInformation(getShell(), "Imported", text);
        }
        return true;
    }

    /** Writes the model, and returns the reader's warnings. */
    private static List<String> convert(Path source, Path target, IProgressMonitor monitor) {
        monitor.beginTask("Importing " + source.getFileName(), IProgressMonitor.UNKNOWN);
        ImportedModel model = Importer.read(source);
        SpWriter.write(model.whole(), target, model.files(), Workspace.progress(monitor));
        List<String> warnings = new ArrayList<>();
        model.warnings().stream()
                .limit(MOST_WARNINGS)
                .forEach(warning -> warnings.add(Wording.sentence(warning.message())));
        if (model.warnings().size() > MOST_WARNINGS) {
            warnings.add("The other warnings appear when " + source.getFileName() + " is solved.");
        }
        return warnings;
    }
}
