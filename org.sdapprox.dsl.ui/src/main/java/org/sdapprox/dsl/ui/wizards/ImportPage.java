package org.sdapprox.dsl.ui.wizards;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.jface.wizard.WizardPage;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Button;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.FileDialog;
import org.eclipse.swt.widgets.Text;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.run.OptionsForm;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.format.sp.SpWriter;

/** Asks for an MPS file or an SMPS core, and for the model to make of it. */
final class ImportPage extends WizardPage {
    private static final Set<String> EXTENSIONS = Set.of("mps", "lp", "cor", "core");

    private record Fields(Text source, Text target) {}

    private final Optional<Path> selected;
    private @Nullable Fields fields;

    ImportPage(Optional<Path> selected) {
        super("import");
        this.selected = selected.filter(ImportPage::isImportable);
        setTitle("Import MPS or SMPS");
        setDescription("Turns an MPS file, or an SMPS core with the time and stoch files beside it, into a model.");
        setPageComplete(false);
    }

    private static boolean isImportable(Path file) {
        return EXTENSIONS.contains(FileName.of(file).extension());
    }

    @Override
    public void createControl(Composite parent) {
        Composite area = new Composite(parent, SWT.NONE);
        GridLayoutFactory.swtDefaults().numColumns(3).applyTo(area);
        setControl(area);
        Text source = fileField(area, "Fro&m file", "B&rowse...", SWT.OPEN);
        Text target = fileField(area, "&To file", "Bro&wse...", SWT.SAVE);
        fields = new Fields(source, target);
        source.addListener(SWT.Modify, event -> {
            try {
                target.setText(isImportable(source()) ? FileName.of(source()).stem() + ".sp" : "");
            } catch (InvalidPathException malformed) {
                target.setText("");
            }
            update();
        });
        target.addListener(SWT.Modify, event -> update());
        selected.ifPresent(file -> source.setText(file.toString()));
    }

    private Text fileField(Composite area, String label, String button, int style) {
        OptionsForm.label(area, label);
        Text field = new Text(area, SWT.BORDER);
        GridDataFactory.fillDefaults().grab(true, false).hint(300, SWT.DEFAULT).applyTo(field);
        Button browse = new Button(area, SWT.PUSH);
        browse.setText(button);
        browse.addListener(SWT.Selection, event -> {
            String chosen = new FileDialog(getShell(), style).open();
            if (chosen != null) {
                field.setText(chosen);
            }
        });
        return field;
    }

    Path source() {
        return Path.of(Objects.requireNonNull(fields).source.getText().strip()).toAbsolutePath();
    }

    /** Returns the file to write; a relative name lies beside the source. */
    Path target() {
        return source().resolveSibling(
                        Objects.requireNonNull(fields).target.getText().strip())
                .normalize();
    }

    private void update() {
        Optional<String> fault = fault();
        setErrorMessage(fault.orElse(null));
        setPageComplete(fault.isEmpty());
    }

    private Optional<String> fault() {
        try {
            if (!isImportable(source()) || !Files.isRegularFile(source())) {
                return Optional.of("Choose an existing .mps, .lp or .cor file.");
            }
            return SpWriter.writes(target()) ? Optional.empty() : Optional.of("The model's name must end in .sp.");
        } catch (InvalidPathException malformed) {
            return Optional.of("This is not the name of a file.");
        }
    }
}
