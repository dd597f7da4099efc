package org.sdapprox.dsl.lsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.Pipe;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Predicate;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * Talks to the server in plain messages, as clients of different abilities. The codes are those of the specification.
 */
@Timeout(60)
class ProtocolTest {
    private static final String MODEL = "include 'part.sp';\nrandom d ~ Uniform(0, 1);\nminimize cost: stock + stok;\n";
    private static final String WHOLE =
            "'range': {'start': {'line': 0, 'character': 0}, 'end': {'line': 9, 'character': 0}}";

    @TempDir
    Path folder;

    private final OutputStream toServer;
    private final InputStream fromServer;
    private final CompletableFuture<Boolean> orderly;
    private final List<JsonObject> unread = new ArrayList<>();
    private int requests;

    ProtocolTest() throws IOException {
        Pipe in = Pipe.open();
        Pipe out = Pipe.open();
        toServer = Channels.newOutputStream(in.sink());
        fromServer = Channels.newInputStream(out.source());
        orderly = CompletableFuture.supplyAsync(
                () -> Server.serve(Channels.newInputStream(in.source()), Channels.newOutputStream(out.sink())),
                work -> Checks.daemon(work).start());
    }

    @AfterEach
    void hangUp() throws IOException {
        toServer.close();
    }

    private void send(String fields) throws IOException {
        byte[] body = JsonParser.parseString("{'jsonrpc': '2.0', " + fields + "}")
                .toString()
                .getBytes(StandardCharsets.UTF_8);
        toServer.write(("Content-Length: " + body.length + "\r\n\r\n").getBytes(StandardCharsets.UTF_8));
        toServer.write(body);
    }

    private JsonObject await(Predicate<JsonObject> wanted) throws IOException {
        while (unread.stream().noneMatch(wanted)) {
            StringBuilder header = new StringBuilder();
            while (header.indexOf("\r\n\r\n") < 0) {
                header.append((char) fromServer.read());
            }
            byte[] body =
                    fromServer.readNBytes(Integer.parseInt(header.toString().replaceAll("\\D", "")));
            unread.add(JsonParser.parseString(new String(body, StandardCharsets.UTF_8))
                    .getAsJsonObject());
        }
        JsonObject found = unread.stream().filter(wanted).findFirst().orElseThrow();
        unread.remove(found);
        return found;
    }

    private JsonObject awaitCall(String method) throws IOException {
        return await(message ->
                message.has("method") && message.get("method").getAsString().equals(method));
    }

    private void tell(String method, String parameters) throws IOException {
        send("'method': '" + method + "', 'params': {" + parameters + "}");
    }

    private JsonObject ask(String method, String parameters) throws IOException {
        int id = ++requests;
        send("'id': " + id + ", 'method': '" + method + "'"
                + (parameters.isEmpty() ? "" : ", 'params': {" + parameters + "}"));
        return await(message -> !message.has("method") && message.get("id").getAsInt() == id);
    }

    private int code(String method, String parameters) throws IOException {
        return ask(method, parameters).getAsJsonObject("error").get("code").getAsInt();
    }

    /** Opens the model at an address, and returns the parameter that names it. */
    private String open(String capabilities, Path place, String address) throws IOException {
        Files.writeString(place.resolve("part.sp"), "var stock >= 0;\n");
        ask("initialize", "'capabilities': {" + capabilities + "}");
        tell("initialized", "");
        tell(
                "textDocument/didOpen",
                "'textDocument': {'uri': '" + address + "', 'languageId': 'sp', 'version': 1, 'text': \"" + MODEL
                        + "\"}");
        return "'textDocument': {'uri': '" + address + "'}";
    }

    private String open(String capabilities) throws IOException {
        return open(capabilities, folder, folder.resolve("main.sp").toUri().toString());
    }

    private JsonArray diagnostics() throws IOException {
        return awaitCall("textDocument/publishDiagnostics")
                .getAsJsonObject("params")
                .getAsJsonArray("diagnostics");
    }

    @Test
    void answersOutOfTurnWithTheProtocolsCodes() throws Exception {
        assertEquals(-32002, code("textDocument/hover", "'position': {}"));
        assertEquals(-32002, code("shutdown", ""));
        tell("textDocument/didOpen", "'textDocument': {'uri': 'untitled:1', 'text': 'var'}");
        assertTrue(ask("initialize", "'capabilities': {}").has("result"));
        assertEquals(-32600, code("initialize", "'capabilities': {}"));
        for (String method : List.of("textDocument/foldingRange", "workspace/symbol", "$/unknown", "unknown")) {
            assertEquals(-32601, code(method, "'query': 'x'"));
        }
        assertEquals(-32602, code("textDocument/hover", ""));
        assertEquals(-32602, code("workspace/executeCommand", "'command': 'other'"));
        assertEquals(-32803, code("textDocument/documentSymbol", "'textDocument': {'uri': 'untitled:1'}"));
        assertTrue(ask("shutdown", "").has("result"));
        assertEquals(-32600, code("textDocument/hover", "'position': {}"));
        send("'method': 'exit'");
        assertTrue(orderly.get());
    }

    @ParameterizedTest
    @CsvSource({"file://, [a] b+%", "file://localhost, %5Ba%5D%20b%2B%25", "FILE://box, [a]%20b+%25"})
    void renamesInAFileThatHasChangedOnDisk(String start, String spelling) throws IOException {
        Path place = Files.createDirectory(folder.resolve("[a] b+%"));
        String address = start + folder.toUri().getRawPath() + spelling + "/main.sp";
        String document = open("", place, address);
        assertEquals(1, diagnostics().size());
        String stock = document + ", 'position': {'line': 2, 'character': 16}";
        assertTrue(ask("textDocument/hover", stock).toString().contains("var stock"));
        Files.writeString(place.resolve("part.sp"), "var stok >= 0;\n\nvar stock >= 0;\n");
        JsonObject changes = ask("textDocument/rename", stock + ", 'newName': 'held'")
                .getAsJsonObject("result")
                .getAsJsonObject("changes");
        String part = start + place.resolve("part.sp").toUri().getRawPath();
        assertEquals(Set.of(address, part), changes.keySet());
        assertEquals(
                JsonParser.parseString("{'line': 2, 'character': 4}"),
                changes.getAsJsonArray(part)
                        .get(0)
                        .getAsJsonObject()
                        .getAsJsonObject("range")
                        .get("start"));
        assertTrue(unread.stream().noneMatch(message -> message.has("id")), unread.toString());
    }

    @Test
    void watchesFilesIfTheClientCan() throws IOException {
        open("'workspace': {'didChangeWatchedFiles': {'dynamicRegistration': true}}");
        String registration = awaitCall("client/registerCapability").toString();
        assertTrue(
                registration.contains("workspace/didChangeWatchedFiles") && registration.contains("sp,mod,dat"),
                registration);
        assertEquals(1, diagnostics().size());
        Files.writeString(folder.resolve("part.sp"), "var stock >= 0; var stok >= 0;");
        tell("workspace/didChangeWatchedFiles", "'changes': []");
        assertFalse(diagnostics().toString().contains("unknown-name"));
    }

    @Test
    void aPlainClientGetsTheOldestForms() throws IOException {
        String document = open("'workspace': {'applyEdit': true}");
        JsonArray symbols = ask("textDocument/documentSymbol", document).getAsJsonArray("result");
        assertTrue(symbols.toString().contains("\"containerName\":\"Random values\""), symbols.toString());
        JsonArray items = ask("textDocument/completion", document + ", 'position': {'line': 2, 'character': 15}")
                .getAsJsonArray("result");
        assertTrue(items.toString().contains("\"label\":\"d\""), items.toString());
        items.addAll(symbols);
        items.forEach(item -> assertTrue(item.getAsJsonObject().get("kind").getAsInt() <= 18, item.toString()));

        JsonObject command = ask(
                        "textDocument/codeAction", document + ", " + WHOLE + ", 'context': {'diagnostics': []}")
                .getAsJsonArray("result")
                .get(0)
                .getAsJsonObject();
        send("'id': 'run', 'method': 'workspace/executeCommand', 'params': " + command);
        JsonObject edit =
                awaitCall("workspace/applyEdit").getAsJsonObject("params").getAsJsonObject("edit");
        assertEquals(command.getAsJsonArray("arguments").get(0), edit);
        assertTrue(edit.toString().contains("\"newText\":\"stock\""), edit.toString());
    }
}
