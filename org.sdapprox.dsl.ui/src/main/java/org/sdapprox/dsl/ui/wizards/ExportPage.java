package org.sdapprox.dsl.ui.wizards;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.IProgressMonitor;
import org.eclipse.core.runtime.IStatus;
import org.eclipse.core.runtime.Status;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;
import org.sdapprox.dsl.ui.run.OptionsForm;
import org.sdapprox.dsl.ui.run.RunChoices;
import org.sdapprox.dsl.ui.run.Runs;
import org.sdapprox.dsl.ui.run.Subject;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.report.Wording;

/** Asks for the format, the file and the scheme of an export, and works out its size in a job. */
final class ExportPage extends WizardPage {
    private static final int PAUSE_MILLISECONDS = 300;

    /** An export that is ready to be written. */
    record Draft(Subject subject, Exporter exporter) {}

    private static final List<Dialect> DIALECTS = List.of(Dialect.values());

    private record Fields(Combo format, Text target, OptionsForm form, Label size) {}

    private final Optional<IFile> model;
    private @Nullable Fields fields;
    private @Nullable Job job;
    private @Nullable Draft draft;

    ExportPage(Optional<IFile> model) {
        super("export");
        this.model = model;
        setTitle("Export " + model.map(IFile::getName).orElse("a Model"));
        setDescription(
                "Writes the model for another solver. With the scheme auto, SMPS keeps the distributions if it can.");
        setPageComplete(false);
    }

    @Override
    public void createControl(Composite parent) {
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(2).applyTo(area);
        setControl(area);
        if (model.isEmpty()) {
            setErrorMessage("Open or select a model first.");
            return;
        }
        OptionsForm.label(area, "&Format");
        Combo format = new Combo(area, SWT.READ_ONLY);
        DIALECTS.forEach(
                dialect -> format.add(dialect.name().replace("FIXED_", "Fixed ") + " (." + dialect.extension() + ")"));
        format.select(0);
        OptionsForm.label(area, "&To file");
        Composite row = new Composite(area, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(row);
        GridDataFactory.fillDefaults().grab(true, false).applyTo(row);
        Text target = new Text(row, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(target);
        Button browse = new Button(row, SWT.PUSH);
        browse.setText("B&rowse...");
        OptionsForm form = new OptionsForm(area, RunChoices.of(model.get()), false, this::measure);
        OptionsForm.label(area, "Size");
        Label size = new Label(area, SWT.WRAP);
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .align(SWT.FILL, SWT.CENTER)
                .hint(300, SWT.DEFAULT)
                .applyTo(size);
        fields = new Fields(format, target, form, size);
        Path source = Workspace.path(model.get());
        target.setText(source.resolveSibling(
                        FileName.of(source).stem() + "." + dialect().extension())
                .toString());
        format.addListener(SWT.Selection, event -> {
            target.setText(target.getText().replaceFirst("\\.\\w*$", "") + "."
                    + dialect().extension());
            measure();
        });
        target.addListener(SWT.Modify, event -> update());
        browse.addListener(SWT.Selection, event -> {
            FileDialog dialog = new FileDialog(getShell(), SWT.SAVE);
            dialog.setFilterPath(String.valueOf(source.getParent()));
            dialog.setFilterExtensions("*." + dialect().extension());
            Optional.ofNullable(dialog.open()).ifPresent(target::setText);
        });
        area.addListener(SWT.Dispose, event -> Optional.ofNullable(job).ifPresent(Job::cancel));
        measure();
    }

    private Fields fields() {
        return Objects.requireNonNull(fields);
    }

    Dialect dialect() {
        return DIALECTS.get(fields().format.getSelectionIndex());
    }

    /** Returns the file to write; a relative name lies beside the model. */
    Path target() {
        return Workspace.path(model.orElseThrow())
                .resolveSibling(fields().target.getText().strip());
    }

    Optional<Draft> draft() {
        return Optional.ofNullable(draft);
    }

    private void measure() {
        Optional.ofNullable(job).ifPresent(Job::cancel);
        job = null;
        draft = null;
        update();
        if (fields().form.fault().isPresent()) {
            fields().size.setText("");
            return;
        }
        RunChoices options = fields().form.options();
        Dialect dialect = dialect();
        Map<Path, String> buffers = Workspace.buffers();
        fields().size.setText("Counting...");
        job = new Job("Sizing the export") {
            @Override
            protected IStatus run(IProgressMonitor monitor) {
                try {
                    Progress progress = Workspace.progress(monitor);
                    Subject subject = Subject.load(model.orElseThrow(), buffers, progress);
                    Exporter exporter = Exporter.prepare(
                            subject.whole(), dialect, subject.scheme(options), options.settings(progress));
                    String size = Wording.size(exporter.size()) + "; "
                            + (exporter.exact()
                                    ? "nothing is approximated"
                                    : "the scheme is " + exporter.scheme().spec() + ".\nError: "
                                            + exporter.appraisal().summary() + ".");
                    Bundles.onUi(() -> measured(this, new Draft(subject, exporter), size));
                } catch (ModelException failure) {
                    Bundles.onUi(() -> measured(this, null, Runs.explain(failure)));
                }
                return Status.OK_STATUS;
            }
        };
        job.schedule(PAUSE_MILLISECONDS);
    }

    private void measured(Job ended, @Nullable Draft result, String text) {
        if (ended.equals(job) && !getControl().isDisposed()) {
            draft = result;
            fields().size.setText(LegacyActionTools.escapeMnemonics(text));
            fields().size.requestLayout();
            update();
        }
    }

    private void update() {
        Optional<String> fault = fields().form.fault().or(this::targetFault);
        setErrorMessage(fault.orElse(null));
        setPageComplete(fault.isEmpty() && draft != null);
    }

    private Optional<String> targetFault() {
        try {
            return Dialect.of(target())
                            .map(Dialect::extension)
                            .equals(Optional.of(dialect().extension()))
                    ? Optional.empty()
                    : Optional.of("The file's name must end in ." + dialect().extension() + ".");
        } catch (InvalidPathException malformed) {
            return Optional.of("This is not the name of a file.");
        }
    }
}
