package org.sdapprox.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.core.runtime.IConfigurationElement;
import org.eclipse.core.runtime.IExecutableExtension;
import org.eclipse.core.runtime.jobs.Job;
import org.eclipse.jface.action.LegacyActionTools;
import org.eclipse.jface.dialogs.InputDialog;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextSelection;
import org.eclipse.jface.window.Window;
import org.eclipse.ui.handlers.HandlerUtil;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.markers.Edits;
import org.sdapprox.dsl.ui.run.Runs;
import org.sdapprox.engine.core.ModelException;

/** The editor's commands. The extension's data name one: declaration, rename, format or comment. */
public final class EditHandler extends AbstractHandler implements IExecutableExtension {
    private static final Pattern COMMENTED = Pattern.compile("\\s*(# ?)");

    private String command = "";

    @Override
    public void setInitializationData(IConfigurationElement element, String property, Object data) {
        command = String.valueOf(data);
    }

    @Override
    public @Nullable Object execute(ExecutionEvent event) {
        if (HandlerUtil.getActiveEditor(event) instanceof ModelEditor editor) {
            int caret = editor.selection().getOffset();
            switch (command) {
                case "declaration" -> openDeclaration(editor, caret);
                case "rename" -> rename(editor, caret);
                case "format" -> edit(editor, "Format", EditorDocument::format);
                default ->
                    editor.document()
                            .filter(unused -> editor.validateEditorInputState())
                            .ifPresent(text -> toggleComment(text, editor.selection()));
            }
        }
        return null;
    }

    static void openDeclaration(ModelEditor editor, int offset) {
        ask(
                editor,
                "Open Declaration",
                services -> services.definition(offset),
                found -> found.ifPresentOrElse(
                        span -> Edits.open(span.file(), true)
                                .ifPresent(home -> home.selectAndReveal(span.offset(), span.length())),
                        () -> sayNoName(editor)));
    }

    private static void rename(ModelEditor editor, int offset) {
        ask(
                editor,
                "Rename",
                services -> services.nameAt(offset)
                        .map(span -> services.text(span.file()).substring(span.offset(), span.end())),
                found -> found.ifPresentOrElse(
                        old -> {
                            InputDialog dialog = new InputDialog(
                                    editor.getSite().getShell(), "Rename", "New name for " + old + ":", old, null);
                            if (dialog.open() == Window.OK) {
                                edit(
                                        editor,
                                        "Rename",
                                        services -> services.rename(
                                                offset, dialog.getValue().strip()));
                            }
                        },
                        () -> sayNoName(editor)));
    }

    private static void sayNoName(ModelEditor editor) {
        editor.getEditorSite()
                .getActionBars()
                .getStatusLineManager()
                .setMessage("There is no declared name at the caret.");
    }

    private static void edit(ModelEditor editor, String title, Function<EditorDocument, List<TextEdit>> edits) {
        ask(
                editor,
                title,
                services -> Map.entry(services, edits.apply(services)),
                found -> Edits.apply(found.getValue(), found.getKey()::text));
    }

    /** Asks the language in a job, and takes the answer, or shows the refusal, on the UI thread. */
    private static <T> void ask(
            ModelEditor editor, String title, Function<EditorDocument, T> question, Consumer<T> then) {
        EditorDocument services = editor.services();
        Job.createSystem(title, monitor -> {
                    try {
                        T answer = question.apply(services);
                        Bundles.onUi(() -> editor.document().ifPresent(stillOpen -> then.accept(answer)));
                    } catch (ModelException refusal) {
                        Bundles.onUi(() -> MessageDialog.openInformation(
                                null, title, LegacyActionTools.escapeMnemonics(Runs.explain(refusal))));
                    }
                })
                .schedule();
    }

    /** Comments the selected lines out, or in again if all that are not blank are comments. */
    private static void toggleComment(IDocument document, ITextSelection selection) {
        List<TextEdit> adding = new ArrayList<>();
        List<TextEdit> removing = new ArrayList<>();
        try {
            for (int number = selection.getStartLine(); number <= selection.getEndLine(); number++) {
                IRegion line = document.getLineInformation(number);
                String text = document.get(line.getOffset(), line.getLength());
                Matcher mark = COMMENTED.matcher(text);
                if (!text.isBlank()) {
                    adding.add(new TextEdit("", line.getOffset(), 0, "# "));
                }
                if (mark.lookingAt()) {
                    removing.add(new TextEdit(
                            "", line.getOffset() + mark.start(1), mark.group(1).length(), ""));
                }
            }
        } catch (BadLocationException fault) {
            Bundles.log(fault);
        }
        Edits.apply(document, removing.size() == adding.size() ? removing : adding);
    }
}
