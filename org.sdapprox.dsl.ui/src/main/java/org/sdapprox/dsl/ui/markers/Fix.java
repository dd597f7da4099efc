package org.sdapprox.dsl.ui.markers;

import java.util.function.UnaryOperator;
import org.eclipse.core.resources.IMarker;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.swt.graphics.Image;
import org.eclipse.ui.IMarkerResolution;
import org.eclipse.ui.IMarkerResolutionGenerator2;
import org.eclipse.ui.ISharedImages;
import org.eclipse.ui.PlatformUI;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.fixes.QuickFix;

/** A quick fix, for Ctrl+1 in the editor and for the Problems view. */
public record Fix(QuickFix fix, UnaryOperator<String> texts) implements IMarkerResolution, ICompletionProposal {
    /** Offers the fixes to the Problems view. */
    public static final class Generator implements IMarkerResolutionGenerator2 {
        @Override
        public IMarkerResolution[] getResolutions(IMarker marker) {
            return Markers.fixes(marker).toArray(IMarkerResolution[]::new);
        }

        @Override
        public boolean hasResolutions(IMarker marker) {
            return !Markers.fixes(marker).isEmpty();
        }
    }

    @Override
    public String getLabel() {
        return fix.title();
    }

    @Override
    public String getDisplayString() {
        return fix.title();
    }

    @Override
    public void run(IMarker marker) {
        Edits.apply(fix.edits(), texts);
    }

    @Override
    public void apply(IDocument document) {
        Edits.apply(fix.edits(), texts);
    }

    @Override
    public Image getImage() {
        return PlatformUI.getWorkbench().getSharedImages().getImage(ISharedImages.IMG_TOOL_FORWARD);
    }

    @Override
    public org.eclipse.swt.graphics.@Nullable Point getSelection(IDocument document) {
        return null;
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
        return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
        return null;
    }
}
