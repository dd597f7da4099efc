package org.sdapprox.dsl.ui.editor;

import java.util.List;
import org.eclipse.jface.text.BadLocationException;
import org.eclipse.jface.text.DocumentEvent;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension2;
import org.eclipse.jface.text.contentassist.ICompletionProposalExtension6;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.link.LinkedModeModel;
import org.eclipse.jface.text.link.LinkedModeUI;
import org.eclipse.jface.text.link.LinkedPosition;
import org.eclipse.jface.text.link.LinkedPositionGroup;
import org.eclipse.jface.viewers.StyledString;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.Point;
import org.eclipse.ui.texteditor.link.EditorLinkedModeUI;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.Completion;
import org.sdapprox.dsl.editor.Span;
import org.sdapprox.dsl.fixes.TextEdit;
import org.sdapprox.dsl.ui.Bundles;
import org.sdapprox.dsl.ui.markers.Edits;

/** A completion that was computed at an offset. Tab moves through the blanks of a template. */
record Proposal(Completion completion, int caret)
        implements ICompletionProposal, ICompletionProposalExtension2, ICompletionProposalExtension6 {
    @Override
    public void apply(ITextViewer viewer, char trigger, int keys, int offset) {
        int start = completion.replaced().offset();
        IDocument document = viewer.getDocument();
        try {
            document.replace(start, Math.max(0, completion.replaced().length() + offset - caret), completion.text());
            LinkedModeModel blanks = new LinkedModeModel();
            for (Completion.Blank blank : completion.blanks()) {
                LinkedPositionGroup group = new LinkedPositionGroup();
                group.addPosition(new LinkedPosition(document, start + blank.offset(), blank.length()));
                blanks.addGroup(group);
            }
            if (!completion.blanks().isEmpty()) {
                blanks.forceInstall();
                LinkedModeUI mode = new EditorLinkedModeUI(blanks, viewer);
                mode.setExitPosition(viewer, start + completion.text().length(), 0, Integer.MAX_VALUE);
                mode.enter();
            }
        } catch (BadLocationException fault) {
            Bundles.log(fault);
        }
    }

    @Override
    public void apply(IDocument document) {
        Span replaced = completion.replaced();
        Edits.apply(
                document,
                List.of(new TextEdit(replaced.file(), replaced.offset(), replaced.length(), completion.text())));
    }

    @Override
    public boolean validate(IDocument document, int offset, @Nullable DocumentEvent event) {
        int start = completion.replaced().offset();
        try {
            String typed = document.get(start, offset - start);
            return offset == caret || completion.label().regionMatches(true, 0, typed, 0, typed.length());
        } catch (BadLocationException beforeTheWord) {
            return false;
        }
    }

    @Override
    public Point getSelection(IDocument document) {
        Completion.Blank first = completion.blanks().stream()
                .findFirst()
                .orElse(new Completion.Blank(completion.text().length(), 0));
        return new Point(completion.replaced().offset() + first.offset(), first.length());
    }

    @Override
    public StyledString getStyledDisplayString() {
        return new StyledString(completion.label()).append("  " + completion.detail(), StyledString.QUALIFIER_STYLER);
    }

    @Override
    public String getDisplayString() {
        return completion.label();
    }

    @Override
    public Image getImage() {
        return Icons.of(completion.role());
    }

    @Override
    public @Nullable String getAdditionalProposalInfo() {
        return null;
    }

    @Override
    public @Nullable IContextInformation getContextInformation() {
        return null;
    }

    @Override
    public void selected(ITextViewer viewer, boolean toggled) {
        // A selection shows nothing in the text.
    }

    @Override
    public void unselected(ITextViewer viewer) {
        // Nor is there anything to take away.
    }
}
