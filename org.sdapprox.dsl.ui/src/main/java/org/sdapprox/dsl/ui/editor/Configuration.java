package org.sdapprox.dsl.ui.editor;

import org.eclipse.jface.preference.IPreferenceStore;
import org.eclipse.jface.text.DefaultInformationControl;
import org.eclipse.jface.text.IDocument;
import org.eclipse.jface.text.IInformationControlCreator;
import org.eclipse.jface.text.IRegion;
import org.eclipse.jface.text.ITextHover;
import org.eclipse.jface.text.Region;
import org.eclipse.jface.text.contentassist.ContentAssistant;
import org.eclipse.jface.text.contentassist.IContentAssistant;
import org.eclipse.jface.text.hyperlink.IHyperlink;
import org.eclipse.jface.text.hyperlink.IHyperlinkDetector;
import org.eclipse.jface.text.presentation.IPresentationReconciler;
import org.eclipse.jface.text.presentation.PresentationReconciler;
import org.eclipse.jface.text.quickassist.IQuickAssistAssistant;
import org.eclipse.jface.text.quickassist.QuickAssistAssistant;
import org.eclipse.jface.text.reconciler.IReconciler;
import org.eclipse.jface.text.source.ISourceViewer;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.ui.editors.text.TextSourceViewerConfiguration;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.Span;
import org.sdapprox.dsl.ui.Palette;

/** Plugs the editor's services into its viewer. */
final class Configuration extends TextSourceViewerConfiguration {
    private final ModelEditor editor;

    Configuration(ModelEditor editor, IPreferenceStore preferences) {
        super(preferences);
        this.editor = editor;
    }

    @Override
    public IPresentationReconciler getPresentationReconciler(ISourceViewer viewer) {
        PresentationReconciler reconciler = new PresentationReconciler();
        reconciler.setDamager(editor.colouring, IDocument.DEFAULT_CONTENT_TYPE);
        reconciler.setRepairer(editor.colouring, IDocument.DEFAULT_CONTENT_TYPE);
        return reconciler;
    }

    /** The inherited one checks spelling. */
    @Override
    public @Nullable IReconciler getReconciler(ISourceViewer viewer) {
        return null;
    }

    @Override
    public IContentAssistant getContentAssistant(ISourceViewer viewer) {
        ContentAssistant assistant = new ContentAssistant(true);
        assistant.setContentAssistProcessor(new Proposals(editor), IDocument.DEFAULT_CONTENT_TYPE);
        assistant.enableColoredLabels(true);
        return assistant;
    }

    @Override
    public IQuickAssistAssistant getQuickAssistAssistant(ISourceViewer viewer) {
        QuickAssistAssistant assistant = new QuickAssistAssistant();
        assistant.setQuickAssistProcessor(new QuickAssist());
        return assistant;
    }

    @Override
    public ITextHover getTextHover(ISourceViewer viewer, String contentType) {
        return new Hover(editor, viewer);
    }

    /** The inherited one reads a text as HTML, and would swallow every inequality. */
    @Override
    public IInformationControlCreator getInformationControlCreator(ISourceViewer viewer) {
        return shell -> new DefaultInformationControl(shell, (DefaultInformationControl.IInformationPresenter) null) {
            @Override
            protected void createContent(Composite parent) {
                super.createContent(parent);
                ((StyledText) parent.getChildren()[0]).setMargins(8, 6, 8, 6);
                getShell().setBackground(Palette.blend(parent.getBackground(), parent.getForeground(), 0.4));
            }
        };
    }

    @Override
    public IHyperlinkDetector[] getHyperlinkDetectors(ISourceViewer viewer) {
        IHyperlinkDetector detector = (shown, region, several) -> editor.colouring
                .useAt(region.getOffset())
                .map(span -> new IHyperlink[] {new Link(editor, span)})
                .orElse(null);
        return new IHyperlinkDetector[] {detector};
    }

    private record Link(ModelEditor editor, Span span) implements IHyperlink {
        @Override
        public IRegion getHyperlinkRegion() {
            return new Region(span.offset(), span.length());
        }

        @Override
        public String getTypeLabel() {
            return getHyperlinkText();
        }

        @Override
        public String getHyperlinkText() {
            return "Open Declaration";
        }

        @Override
        public void open() {
            EditHandler.openDeclaration(editor, span.offset());
        }
    }
}
