package org.sdapprox.dsl.lsp;

import java.util.List;
import java.util.Optional;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionItemKindCapabilities;
import org.eclipse.lsp4j.DidChangeWatchedFilesCapabilities;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.SymbolKindCapabilities;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.WorkspaceClientCapabilities;

/** What a client has said that it can do. Whatever it leaves out, it cannot. */
record Abilities(Optional<ClientCapabilities> stated) {
    private Optional<TextDocumentClientCapabilities> text() {
        return stated.map(ClientCapabilities::getTextDocument);
    }

    private Optional<WorkspaceClientCapabilities> workspace() {
        return stated.map(ClientCapabilities::getWorkspace);
    }

    boolean watchesFiles() {
        return workspace()
                .map(WorkspaceClientCapabilities::getDidChangeWatchedFiles)
                .map(DidChangeWatchedFilesCapabilities::getDynamicRegistration)
                .orElse(false);
    }

    boolean preparesRename() {
        return text().map(TextDocumentClientCapabilities::getRename)
                .map(RenameCapabilities::getPrepareSupport)
                .orElse(false);
    }

    boolean expandsSnippets() {
        return text().map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false);
    }

    /** A client that lists its kinds also copes with others. One that does not knows only the protocol's first ones. */
    boolean takesAnyCompletionKind() {
        return text().map(TextDocumentClientCapabilities::getCompletion)
                .map(CompletionCapabilities::getCompletionItemKind)
                .map(CompletionItemKindCapabilities::getValueSet)
                .isPresent();
    }

    boolean takesAnySymbolKind() {
        return text().map(TextDocumentClientCapabilities::getDocumentSymbol)
                .map(DocumentSymbolCapabilities::getSymbolKind)
                .map(SymbolKindCapabilities::getValueSet)
                .isPresent();
    }

    boolean nestsSymbols() {
        return text().map(TextDocumentClientCapabilities::getDocumentSymbol)
                .map(DocumentSymbolCapabilities::getHierarchicalDocumentSymbolSupport)
                .orElse(false);
    }

    boolean showsMarkdown() {
        return text().map(TextDocumentClientCapabilities::getHover)
                .map(HoverCapabilities::getContentFormat)
                .orElse(List.of())
                .contains(MarkupKind.MARKDOWN);
    }

    /** Returns whether a fix may be a code action that holds its edit. */
    boolean takesActions() {
        return text().map(TextDocumentClientCapabilities::getCodeAction)
                .map(CodeActionCapabilities::getCodeActionLiteralSupport)
                .isPresent();
    }

    boolean marksPreferredActions() {
        return text().map(TextDocumentClientCapabilities::getCodeAction)
                .map(CodeActionCapabilities::getIsPreferredSupport)
                .orElse(false);
    }

    /** Returns whether a fix must be a command instead, upon which the server has the client make the edit. */
    boolean needsCommands() {
        return !takesActions()
                && workspace().map(WorkspaceClientCapabilities::getApplyEdit).orElse(false);
    }
}
