package org.sdapprox.dsl.lsp;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.sdapprox.dsl.editor.EditorDocument;
import org.sdapprox.dsl.editor.Lines;
import org.sdapprox.engine.core.TextFiles;

/** The texts that the client has open, and their addresses. */
final class OpenFiles {
    private final Map<Path, String> texts = new LinkedHashMap<>();
    private final Map<Path, String> addresses = new LinkedHashMap<>();
    private final Map<Path, View> views = new HashMap<>();

    synchronized void open(String address, String text) {
        texts.put(Addresses.path(address), text);
        addresses.put(Addresses.path(address), address);
        refresh();
    }

    synchronized void change(String address, List<TextDocumentContentChangeEvent> changes) {
        String text = texts.getOrDefault(Addresses.path(address), "");
        for (TextDocumentContentChangeEvent change : changes) {
            Range range = change.getRange();
            if (range == null) {
                text = change.getText();
            } else {
                Lines lines = new Lines(text);
                text = text.substring(0, View.offset(lines, range.getStart()))
                        + change.getText()
                        + text.substring(View.offset(lines, range.getEnd()));
            }
        }
        open(address, text);
    }

    synchronized void close(String address) {
        texts.remove(Addresses.path(address));
        addresses.remove(Addresses.path(address));
        refresh();
    }

    /** Forgets what was parsed, since any file may depend on the one that changed. */
    synchronized void refresh() {
        views.clear();
    }

    synchronized View view(String address) {
        Path file = Addresses.path(address);
        return texts.containsKey(file)
                ? views.computeIfAbsent(file, key -> create(file, address))
                : create(file, address);
    }

    /**
     * Returns a view that has read no file yet, for an answer that names places in files which may have changed unseen.
     */
    synchronized View fresh(String address) {
        return create(Addresses.path(address), address);
    }

    synchronized List<View> views() {
        return addresses.values().stream().map(this::view).toList();
    }

    private View create(Path file, String address) {
        String text = texts.containsKey(file) ? texts.get(file) : TextFiles.readVerbatim(file);
        Map<Path, String> known = new HashMap<>(addresses);
        known.putIfAbsent(file, address);
        return new View(file, new EditorDocument(file, text, texts), known);
    }
}
