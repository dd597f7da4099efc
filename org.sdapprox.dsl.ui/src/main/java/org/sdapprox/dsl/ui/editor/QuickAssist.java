package org.sdapprox.dsl.ui.editor;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.Position;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.quickassist.IQuickAssistInvocationContext;
import org.eclipse.jface.text.quickassist.IQuickAssistProcessor;
import org.eclipse.jface.text.source.Annotation;
import org.eclipse.jface.text.source.IAnnotationModel;
import org.eclipse.ui.texteditor.MarkerAnnotation;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.markers.Markers;

/** Offers, on Ctrl+1, the fixes of the problems in the caret's line; those at the caret first. */
final class QuickAssist implements IQuickAssistProcessor {
    @Override
    public ICompletionProposal[] computeQuickAssistProposals(IQuickAssistInvocationContext context) {
        IAnnotationModel model = context.getSourceViewer().getAnnotationModel();
        List<MarkerAnnotation> found = new ArrayList<>();
        try {
            IRegion line = context.getSourceViewer().getDocument().getLineInformationOfOffset(context.getOffset());
            model.getAnnotationIterator().forEachRemaining(annotation -> {
                Position place = model.getPosition(annotation);
                if (annotation instanceof MarkerAnnotation marked
                        && place != null
                        && place.overlapsWith(line.getOffset(), line.getLength() + 1)) {
                    found.add(marked);
                }
            });
        } catch (BadLocationException fault) {
            Bundles.log(fault);
        }
        return found.stream()
                .sorted(Comparator.comparingInt(
                        marked -> Math.abs(model.getPosition(marked).getOffset() - context.getOffset())))
                .flatMap(marked -> Markers.fixes(marked.getMarker()).stream())
                .toArray(ICompletionProposal[]::new);
    }

    @Override
    public boolean canFix(Annotation annotation) {
        return annotation instanceof MarkerAnnotation marked
                && !Markers.fixes(marked.getMarker()).isEmpty();
    }

    @Override
    public boolean canAssist(IQuickAssistInvocationContext context) {
        return false;
    }

    @Override
    public @Nullable String getErrorMessage() {
        return null;
    }
}
