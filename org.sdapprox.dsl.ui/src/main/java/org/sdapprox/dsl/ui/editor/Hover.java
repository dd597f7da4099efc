package org.sdapprox.dsl.ui.editor;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.jface.text.DefaultTextHover;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.run.Runs;
import org.sdapprox.engine.core.ModelException;

/** Shows the problems and marks under the pointer, and then what the language knows of the word there. */
final class Hover extends DefaultTextHover {
    private static final int WIDTH = 100;

    private final ModelEditor editor;

    Hover(ModelEditor editor, ISourceViewer viewer) {
        super(viewer);
        this.editor = editor;
    }

    @Override
    protected boolean isIncluded(Annotation annotation) {
        return annotation instanceof MarkerAnnotation || annotation.getType().startsWith(Bundles.ID);
    }

    @Override
    @SuppressWarnings("deprecation") // The viewer still calls it, and the class that is extended has nothing else.
    public @Nullable String getHoverInfo(ITextViewer viewer, IRegion region) {
        List<String> paragraphs = new ArrayList<>();
        Optional.ofNullable(super.getHoverInfo(viewer, region))
                .map(Hover::wrapped)
                .ifPresent(paragraphs::add);
        try {
            editor.services()
                    .hover(region.getOffset())
                    .ifPresent(word -> paragraphs.addAll(
                            List.of(word.code(), wrapped(word.comment()), wrapped(String.join("\n", word.facts())))));
        } catch (ModelException tooDeep) {
            tooDeep.rethrowUnless(ModelException.Kind.INPUT, ModelException.Kind.LIMIT);
            paragraphs.add(Runs.explain(tooDeep));
        }
        paragraphs.removeIf(String::isBlank);
        return paragraphs.isEmpty() ? null : String.join("\n\n", paragraphs);
    }

    private static String wrapped(String text) {
        return text.replaceAll("(?m)(?=.{" + (WIDTH + 1) + "})(.{1," + WIDTH + "}) ", "$1\n");
    }
}
