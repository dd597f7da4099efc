package org.sdapprox.dsl.lsp;

import java.util.Optional;
import java.util.Set;
import org.eclipse.lsp4j.jsonrpc.MessageConsumer;
import org.eclipse.lsp4j.jsonrpc.RemoteEndpoint;
import org.eclipse.lsp4j.jsonrpc.messages.Message;
import org.eclipse.lsp4j.jsonrpc.messages.NotificationMessage;
import org.eclipse.lsp4j.jsonrpc.messages.RequestMessage;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseError;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseErrorCode;
import org.eclipse.lsp4j.jsonrpc.messages.ResponseMessage;

/**
 * Lets through the messages that the server takes at this point of its life. Any other request gets the protocol's
 * error code, and any other notification is dropped. The thread that reads the input uses it.
 */
final class Gate {
    private static final String INITIALIZE = "initialize";
    private static final String SHUTDOWN = "shutdown";

    private static final Set<String> REQUESTS = Set.of(
            INITIALIZE,
            SHUTDOWN,
            "textDocument/codeAction",
            "textDocument/completion",
            "textDocument/definition",
            "textDocument/documentHighlight",
            "textDocument/documentSymbol",
            "textDocument/formatting",
            "textDocument/hover",
            "textDocument/prepareRename",
            "textDocument/references",
            "textDocument/rename",
            "textDocument/semanticTokens/full",
            "workspace/executeCommand");

    private static final Set<String> NOTIFICATIONS = Set.of(
            "$/cancelRequest",
            "textDocument/didChange",
            "textDocument/didClose",
            "textDocument/didOpen",
            "textDocument/didSave",
            "workspace/didChangeWatchedFiles");

    private enum Phase {
        NEW,
        SERVING,
        SHUT_DOWN
    }

    private Phase phase = Phase.NEW;
    private MessageConsumer output = message -> {};

    /** Takes each of the two ends of a connection, and returns what is to stand in its place. */
    MessageConsumer around(MessageConsumer end) {
        if (end instanceof RemoteEndpoint) {
            return message -> {
                if (admits(message)) {
                    end.consume(message);
                }
            };
        }
        output = end;
        return end;
    }

    private boolean admits(Message message) {
        if (message instanceof NotificationMessage note) {
            boolean known = note.getMethod().equals("initialized")
                    || (NOTIFICATIONS.contains(note.getMethod()) && note.getParams() != null);
            return note.getMethod().equals("exit") || (known && phase == Phase.SERVING);
        } else if (message instanceof RequestMessage request) {
            Optional<ResponseError> objection = objection(request);
            if (objection.isPresent()) {
                ResponseMessage response = new ResponseMessage();
                response.setRawId(request.getRawId());
                response.setError(objection.get());
                output.consume(response);
                return false;
            }
            phase = request.getMethod().equals(SHUTDOWN) ? Phase.SHUT_DOWN : Phase.SERVING;
        }
        return true;
    }

    private Optional<ResponseError> objection(RequestMessage request) {
        String method = request.getMethod();
        if (phase == Phase.NEW && !method.equals(INITIALIZE)) {
            return error(ResponseErrorCode.ServerNotInitialized, "send 'initialize' first");
        } else if (phase == Phase.SHUT_DOWN) {
            return error(ResponseErrorCode.InvalidRequest, "the server has shut down; send 'exit'");
        } else if (phase == Phase.SERVING && method.equals(INITIALIZE)) {
            return error(ResponseErrorCode.InvalidRequest, "'initialize' may be sent only once");
        } else if (!REQUESTS.contains(method)) {
            return error(ResponseErrorCode.MethodNotFound, "the server does not offer '" + method + "'");
        } else if (request.getParams() == null && !method.equals(SHUTDOWN)) {
            return error(ResponseErrorCode.InvalidParams, "'" + method + "' needs parameters");
        }
        return Optional.empty();
    }

    private static Optional<ResponseError> error(ResponseErrorCode code, String message) {
        return Optional.of(new ResponseError(code, message, null));
    }
}
