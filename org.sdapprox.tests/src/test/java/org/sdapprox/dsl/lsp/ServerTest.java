package org.sdapprox.dsl.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.eclipse.lsp4j.ClientCapabilities;
import org.eclipse.lsp4j.CodeAction;
import org.eclipse.lsp4j.CodeActionCapabilities;
import org.eclipse.lsp4j.CodeActionContext;
import org.eclipse.lsp4j.CodeActionKindCapabilities;
import org.eclipse.lsp4j.CodeActionLiteralSupportCapabilities;
import org.eclipse.lsp4j.CodeActionParams;
import org.eclipse.lsp4j.CompletionCapabilities;
import org.eclipse.lsp4j.CompletionItem;
import org.eclipse.lsp4j.CompletionItemCapabilities;
import org.eclipse.lsp4j.CompletionParams;
import org.eclipse.lsp4j.DefinitionParams;
import org.eclipse.lsp4j.Diagnostic;
import org.eclipse.lsp4j.DidChangeTextDocumentParams;
import org.eclipse.lsp4j.DidCloseTextDocumentParams;
import org.eclipse.lsp4j.DidOpenTextDocumentParams;
import org.eclipse.lsp4j.DocumentFormattingParams;
import org.eclipse.lsp4j.DocumentSymbolCapabilities;
import org.eclipse.lsp4j.DocumentSymbolParams;
import org.eclipse.lsp4j.FormattingOptions;
import org.eclipse.lsp4j.HoverParams;
import org.eclipse.lsp4j.InitializeParams;
import org.eclipse.lsp4j.InitializedParams;
import org.eclipse.lsp4j.Location;
import org.eclipse.lsp4j.MessageActionItem;
import org.eclipse.lsp4j.MessageParams;
import org.eclipse.lsp4j.Position;
import org.eclipse.lsp4j.PublishDiagnosticsParams;
import org.eclipse.lsp4j.Range;
import org.eclipse.lsp4j.ReferenceContext;
import org.eclipse.lsp4j.ReferenceParams;
import org.eclipse.lsp4j.RenameParams;
import org.eclipse.lsp4j.SemanticTokensLegend;
import org.eclipse.lsp4j.SemanticTokensParams;
import org.eclipse.lsp4j.ShowMessageRequestParams;
import org.eclipse.lsp4j.TextDocumentClientCapabilities;
import org.eclipse.lsp4j.TextDocumentContentChangeEvent;
import org.eclipse.lsp4j.TextDocumentIdentifier;
import org.eclipse.lsp4j.TextDocumentItem;
import org.eclipse.lsp4j.TextEdit;
import org.eclipse.lsp4j.VersionedTextDocumentIdentifier;
import org.eclipse.lsp4j.jsonrpc.Launcher;
import org.eclipse.lsp4j.launch.LSPLauncher;
import org.eclipse.lsp4j.services.LanguageClient;
import org.eclipse.lsp4j.services.LanguageServer;
import org.eclipse.lsp4j.services.TextDocumentService;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Talks to {@code sdapprox lsp} in a process of its own, as an editor does. */
@Timeout(120)
class ServerTest {
    private static final String MODEL = """
            /* The price,
               in € 😀 */ param price;
            random demand ~ Uniform(50, 150);
            var order>=0;
            recourse var sold >= 0;
            maximize profit: price * sold - 4 * ordre;
            s.t. market: sold <= demand;
            s.t. stock: sold <= order;
            """.replace("\n", "\r\n");

    @TempDir
    Path folder;

    private final BlockingQueue<PublishDiagnosticsParams> published = new LinkedBlockingQueue<>();

    @Test
    void servesAWholeSitting() throws Exception {
        Path errors = folder.resolve("errors.txt");
        Process process = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-cp",
                        System.getProperty("java.class.path"),
                        "org.sdapprox.cli.Main",
                        "lsp")
                .redirectError(errors.toFile())
                .start();
        try {
            Launcher<LanguageServer> launcher =
                    LSPLauncher.createClientLauncher(new Client(), process.getInputStream(), process.getOutputStream());
            Future<Void> listening = launcher.startListening();
            LanguageServer server = launcher.getRemoteProxy();
            InitializeParams start = new InitializeParams();
            start.setCapabilities(new ClientCapabilities());
            start.getCapabilities().setTextDocument(new TextDocumentClientCapabilities());
            start.getCapabilities()
                    .getTextDocument()
                    .setCompletion(new CompletionCapabilities(new CompletionItemCapabilities(true)));
            TextDocumentClientCapabilities text = start.getCapabilities().getTextDocument();
            text.setCodeAction(new CodeActionCapabilities(
                    new CodeActionLiteralSupportCapabilities(new CodeActionKindCapabilities(List.of("quickfix"))),
                    false));
            text.setDocumentSymbol(new DocumentSymbolCapabilities());
            text.getDocumentSymbol().setHierarchicalDocumentSymbolSupport(true);
            SemanticTokensLegend legend = server.initialize(start)
                    .get()
                    .getCapabilities()
                    .getSemanticTokensProvider()
                    .getLegend();
            server.initialized(new InitializedParams());

            String data = Files.writeString(folder.resolve("my shop.dat"), "param price := 10;")
                    .toUri()
                    .toString();
            TextDocumentIdentifier model = new TextDocumentIdentifier(
                    folder.resolve("my shop.sp").toUri().toString());
            TextDocumentService service = server.getTextDocumentService();
            service.didOpen(new DidOpenTextDocumentParams(new TextDocumentItem(model.getUri(), "sp", 1, MODEL)));
            mend(service, model);
            navigate(service, model, data);
            present(service, model, legend);
            complete(service, model);
            service.didClose(new DidCloseTextDocumentParams(model));
            await(List::isEmpty);

            server.shutdown().get();
            server.exit();
            assertEquals(0, process.waitFor());
            listening.get();
            assertEquals("", Files.readString(errors));
        } finally {
            process.destroy();
        }
    }

    private void mend(TextDocumentService service, TextDocumentIdentifier model) throws Exception {
        Diagnostic unknown = await(found -> !found.isEmpty()).get(0);
        assertEquals("unknown-name", unknown.getCode().getLeft());
        assertEquals(range(5, 36, 41), unknown.getRange());
        CodeAction fix = service.codeAction(
                        new CodeActionParams(model, unknown.getRange(), new CodeActionContext(List.of(unknown))))
                .get()
                .get(0)
                .getRight();
        TextEdit edit = fix.getEdit().getChanges().get(model.getUri()).get(0);
        assertEquals(new TextEdit(range(5, 36, 41), "order"), edit);
        change(service, model, edit);
        await(List::isEmpty);
    }

    private static void navigate(TextDocumentService service, TextDocumentIdentifier model, String data)
            throws Exception {
        Position price = new Position(5, 19);
        assertEquals(
                List.of(new Location(model.getUri(), range(1, 20, 25))),
                service.definition(new DefinitionParams(model, price)).get().getLeft());
        assertEquals(
                List.of(new Location(model.getUri(), range(5, 17, 22)), new Location(data, range(0, 6, 11))),
                service.references(new ReferenceParams(model, price, new ReferenceContext(false)))
                        .get());
        assertEquals(
                List.of(new TextEdit(range(0, 6, 11), "fee")),
                service.rename(new RenameParams(model, price, "fee"))
                        .get()
                        .getChanges()
                        .get(data));
        ExecutionException refusal = assertThrows(
                ExecutionException.class,
                () -> service.rename(new RenameParams(model, price, "sold")).get());
        assertTrue(refusal.getMessage().contains("already names the recourse variable"), refusal.getMessage());
        String hover = service.hover(new HoverParams(model, price))
                .get()
                .getContents()
                .getRight()
                .getValue();
        assertTrue(hover.contains("The price,") && hover.contains("Value: 10"), hover);
    }

    private static void present(TextDocumentService service, TextDocumentIdentifier model, SemanticTokensLegend legend)
            throws Exception {
        assertEquals(
                List.of("Sets and parameters", "First stage", "Random values", "Second stage", "Objective"),
                service.documentSymbol(new DocumentSymbolParams(model)).get().stream()
                        .map(symbol -> symbol.getRight().getName())
                        .toList());
        assertEquals(
                List.of(new TextEdit(range(3, 9, 9), " "), new TextEdit(range(3, 11, 11), " ")),
                service.formatting(new DocumentFormattingParams(model, new FormattingOptions(2, true)))
                        .get());
        List<Integer> tokens = service.semanticTokensFull(new SemanticTokensParams(model))
                .get()
                .getData();
        Map<String, String> types = new HashMap<>();
        int line = 0;
        int column = 0;
        for (int at = 0; at < tokens.size(); at += 5) {
            column = tokens.get(at + 1) + (tokens.get(at) == 0 ? column : 0);
            line += tokens.get(at);
            types.put(
                    MODEL.lines().toList().get(line).substring(column, column + tokens.get(at + 2)),
                    legend.getTokenTypes().get(tokens.get(at + 3)));
        }
        assertEquals(
                List.of("variable", "enumMember", "macro", "comment"),
                Stream.of("order", "sold", "demand", "/* The price,")
                        .map(types::get)
                        .toList());
    }

    private void complete(TextDocumentService service, TextDocumentIdentifier model) throws Exception {
        change(service, model, new TextEdit(range(8, 0, 0), "random z ~ Exp"));
        CompletionItem law = service.completion(new CompletionParams(model, new Position(8, 14)))
                .get()
                .getLeft()
                .get(0);
        assertEquals(
                new TextEdit(range(8, 11, 14), "Exponential(${1:mean})"),
                law.getTextEdit().getLeft());
        assertEquals(
                8, await(found -> !found.isEmpty()).get(0).getRange().getStart().getLine());
    }

    private static void change(TextDocumentService service, TextDocumentIdentifier model, TextEdit edit) {
        service.didChange(new DidChangeTextDocumentParams(
                new VersionedTextDocumentIdentifier(model.getUri(), 2),
                List.of(new TextDocumentContentChangeEvent(edit.getRange(), edit.getNewText()))));
    }

    private List<Diagnostic> await(Predicate<List<Diagnostic>> wanted) throws InterruptedException {
        List<Diagnostic> found = published.take().getDiagnostics();
        return wanted.test(found) ? found : await(wanted);
    }

    private static Range range(int line, int from, int to) {
        return new Range(new Position(line, from), new Position(line, to));
    }

    private final class Client implements LanguageClient {
        @Override
        public void publishDiagnostics(PublishDiagnosticsParams diagnostics) {
            published.add(diagnostics);
        }

        @Override
        public void telemetryEvent(Object event) {}

        @Override
        public void showMessage(MessageParams message) {}

        @Override
        public CompletableFuture<MessageActionItem> showMessageRequest(ShowMessageRequestParams request) {
            return CompletableFuture.completedFuture(null);
        }

        @Override
        public void logMessage(MessageParams message) {}
    }
}
