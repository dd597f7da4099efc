package org.sdapprox.dsl.ui.run;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.jface.layout.GridLayoutFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.layout.GridData;
import org.eclipse.swt.widgets.Combo;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.eclipse.swt.widgets.Label;
import org.eclipse.swt.widgets.Shell;
import org.eclipse.swt.widgets.Text;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/** The fields of the {@link RunChoices}. Those of the scheme are built from its entry in the catalogue. */
public final class OptionsForm {
    private static final String MODELS_CHOICE = "as the model says";
    private static final int WIDTH = 460;

    private final Runnable changed;
    private final Combo scheme;
    private final Label summary;
    private final Composite schemeFields;
    private final Map<String, Supplier<String>> optionTexts = new LinkedHashMap<>();
    private final Text tolerance;
    private final Text timeLimit;
    private final Text seed;
    private final Supplier<String> decision;

    /** Adds the fields to a composite of two columns. The listener hears of every edit. */
    public OptionsForm(Composite parent, RunChoices initial, boolean withDecision, Runnable changed) {
        this.changed = changed;
        if (withDecision) {
            Text field = field(
                    parent,
                    "&Decision",
                    initial.decision(),
                    "the optimum; or values such as 2, 5, 5, 6, or name=value pairs");
            decision = field::getText;
        } else {
            decision = initial::decision;
        }
        label(parent, "&Scheme");
        scheme = new Combo(parent, SWT.READ_ONLY);
        scheme.add(MODELS_CHOICE);
        Catalogue.entries().forEach(entry -> scheme.add(entry.name()));
        scheme.select(Math.max(0, scheme.indexOf(initial.scheme())));
        GridDataFactory.fillDefaults().grab(true, false).applyTo(scheme);
        label(parent, "");
        summary = new Label(parent, SWT.WRAP);
        GridDataFactory.fillDefaults().hint(WIDTH, SWT.DEFAULT).applyTo(summary);
        schemeFields = new Composite(parent, SWT.NONE);
        GridLayoutFactory.fillDefaults().numColumns(2).applyTo(schemeFields);
        GridDataFactory.fillDefaults().span(2, 1).applyTo(schemeFields);
        tolerance = field(parent, "&Tolerance", initial.tolerance(), "relative, such as 1e-6; the scheme's default");
        timeLimit = field(parent, "Time &limit", initial.timeLimit(), "in seconds; none");
        seed = field(parent, "S&eed", initial.seed(), Long.toString(Settings.DEFAULT_SEED));
        showOptions(initial.options());
        scheme.addListener(SWT.Selection, event -> {
            showOptions(Map.of());
            Shell shell = parent.getShell();
            shell.layout(true, true);
            shell.setSize(
                    shell.getSize().x,
                    Math.max(shell.getSize().y, shell.computeSize(shell.getClientArea().width, SWT.DEFAULT).y));
            changed.run();
        });
    }

    private void showOptions(Map<String, String> values) {
        Arrays.stream(schemeFields.getChildren()).forEach(Control::dispose);
        optionTexts.clear();
        Optional<SchemeEntry> entry = Catalogue.entry(scheme.getText());
        summary.setText(entry.map(known -> "It " + known.summary() + ".")
                .orElse("The scheme after 'approximate using', or else auto."));
        for (Option<?> option : entry.map(SchemeEntry::options).orElse(List.of())) {
            Text field = field(
                    schemeFields,
                    option.name(),
                    values.getOrDefault(option.name(), ""),
                    option.fallback() + "   (" + option.help() + ")");
            field.setToolTipText(option.help() + ": " + option.accepts());
            optionTexts.put(option.name(), field::getText);
        }
        ((GridData) schemeFields.getLayoutData()).exclude = optionTexts.isEmpty();
        schemeFields.setVisible(!optionTexts.isEmpty());
    }

    /** Adds a label as wide as those of the form. */
    public static void label(Composite parent, String text) {
        Label label = new Label(parent, SWT.NONE);
        label.setText(text.isEmpty() ? "" : text + ":");
        GridDataFactory.swtDefaults().hint(90, SWT.DEFAULT).applyTo(label);
    }

    private Text field(Composite parent, String label, String value, String hint) {
        label(parent, label);
        Text field = new Text(parent, SWT.BORDER);
        field.setText(value);
        field.setMessage(hint);
        field.addListener(SWT.Modify, event -> changed.run());
        GridDataFactory.fillDefaults()
                .grab(true, false)
                .hint(WIDTH, SWT.DEFAULT)
                .applyTo(field);
        return field;
    }

    /** Returns the options as they now stand. */
    public RunChoices options() {
        Map<String, String> options = new LinkedHashMap<>();
        optionTexts.forEach((name, text) -> options.put(name, text.get().strip()));
        return new RunChoices(
                scheme.getSelectionIndex() == 0 ? "" : scheme.getText(),
                options,
                tolerance.getText(),
                timeLimit.getText(),
                seed.getText(),
                decision.get());
    }

    /** Returns what is wrong with the options, if anything. */
    public Optional<String> fault() {
        try {
            RunChoices options = options();
            options.spec();
            options.settings(Progress.SILENT);
            return Optional.empty();
        } catch (ModelException fault) {
            fault.rethrowUnless(ModelException.Kind.INPUT);
            return Optional.of(Wording.sentence(fault.diagnostics().get(0).message()));
        }
    }
}
