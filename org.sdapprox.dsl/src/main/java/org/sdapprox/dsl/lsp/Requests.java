package org.sdapprox.dsl.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionList;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DidSaveTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentHighlight;
import org.eclipse.lsp4j.DocumentHighlightParams;
import org.eclipse.lsp4j.DocumentSymbol;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.Hover;
import org.eclipse.lsp4j.HoverCapabilities;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.MarkupKind;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameCapabilities;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.editor.Completion;
import org.sdapprox.engine.core.ModelException;

/** Answers the client's questions, each on the text as it was when the question came. */
final class Requests implements TextDocumentService {
    private final OpenFiles files;
    private final Checks checks;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(Checks::daemon);
    private volatile TextDocumentClientCapabilities client = new TextDocumentClientCapabilities();

    Requests(OpenFiles files, Checks checks) {
        this.files = files;
        this.checks = checks;
    }

    void adaptTo(@Nullable ClientCapabilities capabilities) {
        if (capabilities != null && capabilities.getTextDocument() != null) {
            client = capabilities.getTextDocument();
        }
    }

    boolean preparesRename() {
        return Optional.ofNullable(client.getRename())
                .map(RenameCapabilities::getPrepareSupport)
                .orElse(false);
    }

    /** Completes, with no value, when all earlier questions are answered. */
    @SuppressWarnings("NullAway") // The protocol wants null.
    CompletableFuture<Object> afterAll() {
        return CompletableFuture.supplyAsync(() -> null, worker);
    }

    @Override
    public void didOpen(DidOpenTextDocumentParams event) {
        files.open(event.getTextDocument().getUri(), event.getTextDocument().getText());
        checks.schedule();
    }

    @Override
    public void didChange(DidChangeTextDocumentParams event) {
        files.change(event.getTextDocument().getUri(), event.getContentChanges());
        checks.schedule();
    }

    @Override
    public void didClose(DidCloseTextDocumentParams event) {
        files.close(event.getTextDocument().getUri());
        checks.schedule();
    }

    @Override
    public void didSave(DidSaveTextDocumentParams event) {
        files.refresh();
        checks.schedule();
    }

    @Override
    public CompletableFuture<Either<List<CompletionItem>, CompletionList>> completion(CompletionParams request) {
        boolean snippets = Optional.ofNullable(client.getCompletion())
                .map(CompletionCapabilities::getCompletionItem)
                .map(CompletionItemCapabilities::getSnippetSupport)
                .orElse(false);
        return answer(request.getTextDocument(), view -> {
            List<Completion> found = view.document().complete(view.offset(request.getPosition()));
            return Either.forLeft(IntStream.range(0, found.size())
                    .mapToObj(rank -> Replies.item(view, found.get(rank), rank, snippets))
                    .toList());
        });
    }

    @Override
    @SuppressWarnings("NullAway") // The protocol wants null where there is nothing to show.
    public CompletableFuture<Hover> hover(HoverParams request) {
        boolean markdown = Optional.ofNullable(client.getHover())
                .map(HoverCapabilities::getContentFormat)
                .orElse(List.of())
                .contains(MarkupKind.MARKDOWN);
        return answer(
                request.getTextDocument(),
                view -> view.document()
                        .hover(view.offset(request.getPosition()))
                        .map(explanation -> Replies.hover(view, explanation, markdown))
                        .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams request) {
        return answer(
                request.getTextDocument(),
                view -> Either.forLeft(view.document().definition(view.offset(request.getPosition())).stream()
                        .map(view::location)
                        .toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams request) {
        boolean withDeclaration = request.getContext().isIncludeDeclaration();
        return answer(
                request.getTextDocument(),
                view -> view.document().references(view.offset(request.getPosition()), withDeclaration).stream()
                        .map(view::location)
                        .toList());
    }

    @Override
    public CompletableFuture<List<? extends DocumentHighlight>> documentHighlight(DocumentHighlightParams request) {
        return answer(
                request.getTextDocument(),
                view -> view.document().references(view.offset(request.getPosition()), true).stream()
                        .filter(span -> span.file().equals(view.file()))
                        .map(span -> new DocumentHighlight(view.range(span)))
                        .toList());
    }

    @Override
    public CompletableFuture<Either3<Range, PrepareRenameResult, PrepareRenameDefaultBehavior>> prepareRename(
            PrepareRenameParams request) {
        return answer(
                request.getTextDocument(),
                view -> Either3.forFirst(view.range(view.document()
                        .nameAt(view.offset(request.getPosition()))
                        .orElseThrow(() -> refusal("there is no declared name here; put the caret on one")))));
    }

    @Override
    public CompletableFuture<WorkspaceEdit> rename(RenameParams request) {
        return answer(
                request.getTextDocument(),
                view -> view.edits(view.document().rename(view.offset(request.getPosition()), request.getNewName())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams request) {
        return answer(
                request.getTextDocument(),
                view -> view.document().outline().stream()
                        .map(entry -> Either.<SymbolInformation, DocumentSymbol>forRight(Replies.symbol(view, entry)))
                        .toList());
    }

    @Override
    public CompletableFuture<List<? extends TextEdit>> formatting(DocumentFormattingParams request) {
        return answer(
                request.getTextDocument(),
                view -> view.document().format().stream().map(view::edit).toList());
    }

    @Override
    public CompletableFuture<List<Either<Command, CodeAction>>> codeAction(CodeActionParams request) {
        List<String> kinds = request.getContext().getOnly();
        boolean wanted = kinds == null || kinds.contains(CodeActionKind.QuickFix);
        return answer(request.getTextDocument(), view -> wanted ? Replies.fixes(view, request.getRange()) : List.of());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams request) {
        return answer(request.getTextDocument(), Colours::of);
    }

    private <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<View, T> question) {
        View view;
        try {
            view = files.view(document.getUri());
        } catch (ModelException unreadable) {
            unreadable.rethrowUnless(ModelException.Kind.INPUT);
            return CompletableFuture.failedFuture(refusal(unreadable));
        }
        return CompletableFuture.supplyAsync(
                () -> {
                    try {
                        return question.apply(view);
                    } catch (ModelException failure) {
                        throw refusal(failure);
                    }
                },
                worker);
    }

    private static ResponseErrorException refusal(ModelException failure) {
        return refusal(failure.diagnostics().get(0).message());
    }

    private static ResponseErrorException refusal(String message) {
        return new ResponseErrorException(new ResponseError(ResponseErrorCode.RequestFailed, message, null));
    }
}
