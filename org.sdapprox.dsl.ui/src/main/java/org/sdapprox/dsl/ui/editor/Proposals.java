package org.sdapprox.dsl.ui.editor;

import org.eclipse.jface.text.ITextViewer;
import org.eclipse.jface.text.contentassist.ICompletionProposal;
import org.eclipse.jface.text.contentassist.IContentAssistProcessor;
import org.eclipse.jface.text.contentassist.IContextInformation;
import org.eclipse.jface.text.contentassist.IContextInformationValidator;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.ModelException;

/** Offers the language's completions. The assistant calls it off the UI thread. */
record Proposals(ModelEditor editor) implements IContentAssistProcessor {
    @Override
    public ICompletionProposal[] computeCompletionProposals(ITextViewer viewer, int offset) {
        try {
            return editor.services().complete(offset).stream()
                    .map(completion -> new Proposal(completion, offset))
                    .toArray(ICompletionProposal[]::new);
        } catch (ModelException tooDeep) {
            tooDeep.rethrowUnless(ModelException.Kind.INPUT, ModelException.Kind.LIMIT);
            return new ICompletionProposal[0];
        }
    }

    @Override
    public IContextInformation @Nullable [] computeContextInformation(ITextViewer viewer, int offset) {
        return null;
    }

    @Override
    public char @Nullable [] getCompletionProposalAutoActivationCharacters() {
        return null;
    }

    @Override
    public char @Nullable [] getContextInformationAutoActivationCharacters() {
        return null;
    }

    @Override
    public @Nullable String getErrorMessage() {
        return null;
    }

    @Override
    public @Nullable IContextInformationValidator getContextInformationValidator() {
        return null;
    }
}
