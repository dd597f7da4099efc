package org.sdapprox.dsl.lsp;

import com.google.gson.JsonElement;
import com.google.gson.JsonParseException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.eclipse.lsp4j.ApplyWorkspaceEditParams;
import org.eclipse.lsp4j.DidChangeConfigurationParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesParams;
import org.eclipse.lsp4j.DidChangeWatchedFilesRegistrationOptions;
import org.eclipse.lsp4j.ExecuteCommandParams;
import org.eclipse.lsp4j.FileSystemWatcher;
import org.eclipse.lsp4j.Registration;
import org.eclipse.lsp4j.RegistrationParams;
import org.eclipse.lsp4j.WorkspaceEdit;
import org.eclipse.lsp4j.jsonrpc.ResponseErrorException;
import org.eclipse.lsp4j.jsonrpc.json.MessageJsonHandler;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.WorkspaceService;

/** What concerns no single document: changes on disk, and the command behind a fix. */
record Workspace(OpenFiles files, Checks checks, CompletableFuture<LanguageClient> client) implements WorkspaceService {
    /** The command whose one argument is the edit of a quick fix. */
    static final String APPLY_FIX = "sdapprox.applyFix";

    /** The usual endings of what a model reads. Watching all files would check it again at each change of any other. */
    private static final String WATCHED = "**/*.{sp,mod,dat,run,ampl,inc,txt,csv,tsv,xlsx}";

    /** Asks the client to tell of changes on disk. */
    @SuppressWarnings("FutureReturnValueIgnored") // A client that refuses is one without a watcher.
    void watch() {
        String method = "workspace/didChangeWatchedFiles";
        DidChangeWatchedFilesRegistrationOptions options =
                new DidChangeWatchedFilesRegistrationOptions(List.of(new FileSystemWatcher(Either.forLeft(WATCHED))));
        client.join().registerCapability(new RegistrationParams(List.of(new Registration(method, method, options))));
    }

    @Override
    public void didChangeConfiguration(DidChangeConfigurationParams parameters) {
        // The server has no settings.
    }

    @Override
    public void didChangeWatchedFiles(DidChangeWatchedFilesParams parameters) {
        files.refresh();
        checks.schedule();
    }

    @Override
    public CompletableFuture<Object> executeCommand(ExecuteCommandParams request) {
        return edit(request)
                .map(edit -> client.join()
                        .applyEdit(new ApplyWorkspaceEditParams(edit))
                        .thenApply(Object.class::cast))
                .orElseGet(() -> CompletableFuture.failedFuture(new ResponseErrorException(new ResponseError(
                        ResponseErrorCode.InvalidParams,
                        "the only command is '" + APPLY_FIX + "', with the edit of a quick fix",
                        null))));
    }

    private static Optional<WorkspaceEdit> edit(ExecuteCommandParams request) {
        try {
            return Optional.ofNullable(request.getArguments())
                    .filter(arguments -> APPLY_FIX.equals(request.getCommand()) && arguments.size() == 1)
                    .map(arguments -> (JsonElement) arguments.get(0))
                    .map(json -> new MessageJsonHandler(Map.of()).getGson().fromJson(json, WorkspaceEdit.class));
        } catch (JsonParseException malformed) {
            return Optional.empty();
        }
    }
}
