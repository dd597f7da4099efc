package org.sdapprox.dsl.ui.run;

import java.util.Objects;
import java.util.Optional;
import org.eclipse.core.resources.IFile;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.TitleAreaDialog;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Shell;
import org.jspecify.annotations.Nullable;

/** Asks for the options of a run, and remembers them for the file. */
final class OptionsDialog extends TitleAreaDialog {
    private final IFile file;
    private final Operation operation;
    private @Nullable OptionsForm form;

    OptionsDialog(Shell parent, IFile file, Operation operation) {
        super(parent);
        this.file = file;
        this.operation = operation;
        setHelpAvailable(false);
    }

    @Override
    protected Control createDialogArea(Composite parent) {
        getShell().setText(operation.verb);
        setTitle(operation.verb + " " + file.getName());
        setMessage(operation.purpose + " Empty fields keep their defaults.");
        Composite area = (Composite) super.createDialogArea(parent);
        Composite fields = new Composite(area, SWT.NONE);
        GridLayoutFactory.swtDefaults().margins(12, 12).numColumns(2).applyTo(fields);
        GridDataFactory.fillDefaults().grab(true, true).applyTo(fields);
        form = new OptionsForm(fields, RunChoices.of(file), operation != Operation.SOLVE, this::validate);
        return area;
    }

    @Override
    protected void createButtonsForButtonBar(Composite parent) {
        createButton(parent, IDialogConstants.OK_ID, operation.verb, true);
        createButton(parent, IDialogConstants.CANCEL_ID, IDialogConstants.CANCEL_LABEL, false);
        validate();
    }

    @Override
    protected boolean isResizable() {
        return true;
    }

    private void validate() {
        Optional<String> fault = form == null ? Optional.empty() : form.fault();
        setErrorMessage(fault.orElse(null));
        getButton(IDialogConstants.OK_ID).setEnabled(fault.isEmpty());
    }

    @Override
    protected void okPressed() {
        Objects.requireNonNull(form).options().store(file);
        super.okPressed();
    }
}
