package org.sdapprox.dsl.lsp;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionKind;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.Command;
import org.eclipse.lsp4j.CompletionItem;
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
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.LocationLink;
import org.eclipse.lsp4j.PrepareRenameDefaultBehavior;
import org.eclipse.lsp4j.PrepareRenameParams;
import org.eclipse.lsp4j.PrepareRenameResult;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokens;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.SymbolInformation;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.Either3;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.sdapprox.dsl.editor.Completion;
import org.sdapprox.engine.core.ModelException;

/** Answers the client's questions, each on the text as it was when the question came. */
final class Requests implements TextDocumentService {
    private final OpenFiles files;
    private final Checks checks;
    private final ExecutorService worker = Executors.newSingleThreadExecutor(Checks::daemon);
    volatile Abilities abilities = new Abilities(Optional.empty());

    Requests(OpenFiles files, Checks checks) {
        this.files = files;
        this.checks = checks;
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

        return answer(request.getTextDocument(), view -> {
            List<Completion> found = view.document().complete(view.offset(request.getPosition()));
            return Either.forLeft(IntStream.range(0, found.size())
                    .mapToObj(rank -> Replies.item(view, found.get(rank), rank, abilities))
                    .toList());
        });
    }

    @Override
    @SuppressWarnings("NullAway") // The protocol wants null where there is nothing to show.
    public CompletableFuture<Hover> hover(HoverParams request) {

        return answer(
                request.getTextDocument(),
                view -> view.document()
                        .hover(view.offset(request.getPosition()))
                        .map(explanation -> Replies.hover(view, explanation, abilities.showsMarkdown()))
                        .orElse(null));
    }

    @Override
    public CompletableFuture<Either<List<? extends Location>, List<? extends LocationLink>>> definition(
            DefinitionParams request) {
        return answerAfresh(
                request.getTextDocument(),
                view -> Either.forLeft(view.document().definition(view.offset(request.getPosition())).stream()
                        .map(view::location)
                        .toList()));
    }

    @Override
    public CompletableFuture<List<? extends Location>> references(ReferenceParams request) {
        boolean withDeclaration = request.getContext().isIncludeDeclaration();
        return answerAfresh(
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
        return answerAfresh(
                request.getTextDocument(),
                view -> view.edits(view.document().rename(view.offset(request.getPosition()), request.getNewName())));
    }

    @Override
    public CompletableFuture<List<Either<SymbolInformation, DocumentSymbol>>> documentSymbol(
            DocumentSymbolParams request) {
        return answer(request.getTextDocument(), view -> Replies.outline(view, abilities));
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
        boolean wanted = (kinds == null || kinds.contains(CodeActionKind.QuickFix))
                && (abilities.takesActions() || abilities.needsCommands());
        return answer(
                request.getTextDocument(),
                view -> wanted ? Replies.fixes(view, request.getRange(), abilities) : List.of());
    }

    @Override
    public CompletableFuture<SemanticTokens> semanticTokensFull(SemanticTokensParams request) {
        return answer(request.getTextDocument(), Colours::of);
    }

    private <T> CompletableFuture<T> answer(TextDocumentIdentifier document, Function<View, T> question) {
        return answer(() -> files.view(document.getUri()), question);
    }

    private <T> CompletableFuture<T> answerAfresh(TextDocumentIdentifier document, Function<View, T> question) {
        return answer(() -> files.fresh(document.getUri()), question);
    }

    private <T> CompletableFuture<T> answer(Supplier<View> source, Function<View, T> question) {
        View view;
        try {
            view = source.get();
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
