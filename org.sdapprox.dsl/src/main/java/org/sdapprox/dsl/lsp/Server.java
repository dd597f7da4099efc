package org.sdapprox.dsl.lsp;

import java.io.InputStream;
import java.io.OutputStream;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.eclipse.lsp4j.CompletionOptions;
import org.eclipse.lsp4j.ExecuteCommandOptions;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializeResult;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.RenameOptions;
import org.eclipse.lsp4j.SemanticTokensWithRegistrationOptions;
import org.eclipse.lsp4j.ServerCapabilities;
import org.eclipse.lsp4j.ServerInfo;
import org.eclipse.lsp4j.TextDocumentSyncKind;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.jsonrpc.messages.Either;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.eclipse.lsp4j.services.WorkspaceService;

/** The language server: its life cycle and what it offers. */
public final class Server implements LanguageServer {
    private final OpenFiles files = new OpenFiles();
    private final CompletableFuture<LanguageClient> client = new CompletableFuture<>();
    private final Checks checks = new Checks(files, client);
    private final Workspace workspace = new Workspace(files, checks, client);
    private final Requests requests = new Requests(files, checks);
    private final CompletableFuture<Boolean> ended = new CompletableFuture<>();
    private volatile boolean shutDown;

    private Server() {}

    /** Serves one client until it says {@code exit} or closes the input. Returns whether it asked to shut down. */
    public static boolean serve(InputStream input, OutputStream output) {
        Server server = new Server();
        ExecutorService threads = Executors.newCachedThreadPool(Checks::daemon);
        Launcher<LanguageClient> launcher =
                LSPLauncher.createServerLauncher(server, input, output, threads, new Gate()::around);
        server.client.complete(launcher.getRemoteProxy());
        Future<Void> listening = launcher.startListening();
        threads.execute(() -> {
            try {
                listening.get();
                server.exit();
            } catch (InterruptedException | ExecutionException broken) {
                server.exit();
            }
        });
        try {
            return server.ended.join();
        } finally {
            server.checks.stop();
            threads.shutdown();
        }
    }

    @Override
    public CompletableFuture<InitializeResult> initialize(InitializeParams parameters) {
        Abilities abilities = new Abilities(Optional.ofNullable(parameters.getCapabilities()));
        requests.abilities = abilities;
        ServerCapabilities offer = new ServerCapabilities();
        offer.setTextDocumentSync(TextDocumentSyncKind.Incremental);
        offer.setCompletionProvider(new CompletionOptions(false, List.of("~", "(", "[")));
        offer.setHoverProvider(true);
        offer.setDefinitionProvider(true);
        offer.setReferencesProvider(true);
        offer.setDocumentHighlightProvider(true);
        offer.setRenameProvider(
                abilities.preparesRename() ? Either.forRight(new RenameOptions(true)) : Either.forLeft(true));
        offer.setDocumentSymbolProvider(true);
        offer.setDocumentFormattingProvider(true);
        offer.setCodeActionProvider(abilities.takesActions() || abilities.needsCommands());
        if (abilities.needsCommands()) {
            offer.setExecuteCommandProvider(new ExecuteCommandOptions(List.of(Workspace.APPLY_FIX)));
        }
        offer.setSemanticTokensProvider(new SemanticTokensWithRegistrationOptions(Colours.LEGEND, true));
        return CompletableFuture.completedFuture(new InitializeResult(offer, new ServerInfo("sdapprox")));
    }

    @Override
    public void initialized(InitializedParams parameters) {
        if (requests.abilities.watchesFiles()) {
            workspace.watch();
        }
    }

    @Override
    public CompletableFuture<Object> shutdown() {
        shutDown = true;
        checks.stop();
        return requests.afterAll();
    }

    @Override
    public void exit() {
        ended.complete(shutDown);
    }

    @Override
    public TextDocumentService getTextDocumentService() {
        return requests;
    }

    @Override
    public WorkspaceService getWorkspaceService() {
        return workspace;
    }
}
