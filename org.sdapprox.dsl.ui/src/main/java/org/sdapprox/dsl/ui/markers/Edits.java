package org.sdapprox.dsl.ui.markers;

import java.nio.file.Path;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.eclipse.core.resources.IFile;
import org.eclipse.core.runtime.Adapters;
import org.eclipse.core.runtime.CoreException;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IDocument;
import org.eclipse.text.undo.DocumentUndoManagerRegistry;
import org.eclipse.text.undo.IDocumentUndoManager;
import org.eclipse.ui.IEditorPart;
import org.eclipse.ui.IWorkbenchPage;
import org.eclipse.ui.ide.IDE;
import org.eclipse.ui.ide.ResourceUtil;
import org.eclipse.ui.texteditor.ITextEditor;
import org.eclipse.ui.texteditor.ITextEditorExtension2;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.Workspace;

/** Makes the language's text edits in editors, where they can be seen and undone. */
public final class Edits {
    private Edits() {}

    /**
     * Makes all edits or, if a file has changed since they were computed, none. Call it on the UI thread.
     *
     * @param texts gives, by the name of a file, the text that the edits are for
     */
    public static void apply(List<TextEdit> edits, UnaryOperator<String> texts) {
        Map<IDocument, List<TextEdit>> byDocument = new LinkedHashMap<>();
        for (Map.Entry<String, List<TextEdit>> file :
                edits.stream().collect(Collectors.groupingBy(TextEdit::file)).entrySet()) {
            Optional<IDocument> document = open(file.getKey(), false)
                    .filter(editor ->
                            !(editor instanceof ITextEditorExtension2 guarded) || guarded.validateEditorInputState())
                    .map(editor -> editor.getDocumentProvider().getDocument(editor.getEditorInput()))
                    .filter(current -> current.get().equals(texts.apply(file.getKey())));
            if (document.isEmpty()) {
                MessageDialog.openInformation(
                        null,
                        "Nothing Changed",
                        Path.of(file.getKey()).getFileName()
                                + " is read-only, or has changed in the meantime. Try again.");
                return;
            }
            byDocument.put(document.get(), file.getValue());
        }
        byDocument.forEach(Edits::apply);
    }

    /** Makes edits as one step of undo. Those at one offset keep their order. */
    public static void apply(IDocument document, List<TextEdit> edits) {
        IDocumentUndoManager undo = DocumentUndoManagerRegistry.getDocumentUndoManager(document);
        List<TextEdit> ordered =
                edits.stream().sorted(Comparator.comparingInt(TextEdit::offset)).toList();
        undo.beginCompoundChange();
        try {
            for (int index = ordered.size() - 1; index >= 0; index--) {
                document.replace(
                        ordered.get(index).offset(),
                        ordered.get(index).length(),
                        ordered.get(index).text());
            }
        } catch (BadLocationException fault) {
            Bundles.log(fault);
        } finally {
            undo.endCompoundChange();
        }
    }

    /** Returns the text editor of a file, opening one if need be. */
    public static Optional<ITextEditor> open(String file, boolean activate) {
        try {
            IFile linked = Workspace.link(Path.of(file));
            IWorkbenchPage page = Bundles.page().orElseThrow();
            IEditorPart present = ResourceUtil.findEditor(page, linked);
            IEditorPart editor = present == null || activate ? IDE.openEditor(page, linked, activate) : present;
            return Optional.ofNullable(Adapters.adapt(editor, ITextEditor.class));
        } catch (CoreException fault) {
            Bundles.log(fault);
            return Optional.empty();
        }
    }
}
