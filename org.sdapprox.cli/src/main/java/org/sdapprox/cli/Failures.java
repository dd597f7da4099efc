package org.sdapprox.cli;

import java.util.List;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever ended a command into plain diagnostics, a status and an exit code. */
final class Failures {
    private Failures() {}

    static Report report(Throwable fault, Terminal terminal) {
        if (fault instanceof ParameterException usage) {
            return failure(terminal, Exit.BAD_USAGE, "error", "usage", explain(usage));
        }
        // A worker thread's failure may arrive wrapped.
        for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
            if (cause instanceof ModelException model) {
                terminal.diagnose(model.diagnostics());
                return switch (model.kind()) {
                    case INPUT -> failure(Exit.BAD_INPUT, "error");
                    case INFEASIBLE -> failure(Exit.NO_OPTIMUM, "infeasible");
                    case UNBOUNDED -> failure(Exit.NO_OPTIMUM, "unbounded");
                    case LIMIT -> failure(Exit.LIMIT, "limit");
                };
            }
            if (cause instanceof OutOfMemoryError) {
                String message = "the " + (Runtime.getRuntime().maxMemory() >> 20) + " MB of memory ran out; use fewer"
                        + " scenarios, or allow more, as with SDAPPROX_OPTS=-Xmx16g";
                return failure(terminal, Exit.LIMIT, "limit", "out-of-memory", message);
            }
            if (cause instanceof StackOverflowError) {
                String message = "the stack ran out; split deeply nested expressions, or allow more, as with"
                        + " SDAPPROX_OPTS=-Xss1g";
                return failure(terminal, Exit.LIMIT, "limit", "out-of-stack", message);
            }
        }
        StackTraceElement[] trace = fault.getStackTrace();
        String message = "this is a bug in sdapprox; please report this line with the model: " + fault
                + (trace.length == 0 ? "" : " in " + trace[0]);
        return failure(terminal, Exit.INTERNAL, "error", "internal", message);
    }

    private static String explain(ParameterException usage) {
        String command = usage.getCommandLine().getCommandSpec().qualifiedName();
        String message = String.valueOf(usage.getMessage());
        if (usage instanceof UnmatchedArgumentException unmatched
                && !unmatched.getUnmatched().isEmpty()) {
            String kind = usage.getCommandLine().getSubcommands().isEmpty() ? "unexpected argument" : "unknown command";
            message = (unmatched.isUnknownOption() ? "unknown option" : kind) + " '"
                    + unmatched.getUnmatched().get(0) + "'";
            List<String> similar = unmatched.getSuggestions();
            message += similar.isEmpty() ? "" : " (did you mean " + String.join(" or ", similar) + "?)";
        }
        return Character.toLowerCase(message.charAt(0)) + message.substring(1) + "; see '" + command + " --help'";
    }

    private static Report failure(Terminal terminal, Exit exit, String status, String code, String message) {
        terminal.diagnose(List.of(Diagnostic.error(code, message, Location.NONE)));
        return failure(exit, status);
    }

    private static Report failure(Exit exit, String status) {
        return new Report(exit, "", Json.document(status));
    }
}
