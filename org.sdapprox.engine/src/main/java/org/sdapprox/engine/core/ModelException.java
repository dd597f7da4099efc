package org.sdapprox.engine.core;

import java.io.Serializable;
import java.util.List;

/** An operation has no result, for a reason that the user can act on. */
public final class ModelException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** The code of a stop while a file was being written. */
    public static final String WRITING_CANCELLED = "cancelled";

    /** Why there is no result. */
    public enum Kind {
        /** The input is wrong, or asks for something that is not supported. */
        INPUT,
        /** No decision satisfies the constraints. */
        INFEASIBLE,
        /** The objective improves without end. */
        UNBOUNDED,
        /** A limit of size, time or precision was reached before there was anything to show. */
        LIMIT
    }

    /**
     * The three parts of a message, from which another report can tell the reason in a sentence of its own.
     *
     * @param verdict the words that lead up to the reason, with their punctuation; may be empty
     * @param advice the next step, with the punctuation before it; may be empty
     */
    public record Parts(String verdict, String reason, String advice) implements Serializable {
        /** Returns the parts of a message on a model that has no feasible decision. */
        public static Parts infeasible(String reason, String advice) {
            return new Parts("the model is infeasible: ", reason, advice);
        }

        /** Returns the parts of a message on a model whose objective has no end. */
        public static Parts unbounded(String reason) {
            return new Parts(
                    "the model is unbounded: ",
                    reason,
                    "; add the bound or constraint that is missing, or check the signs of the costs");
        }

        /** A message of one piece has no verdict, and its advice follows the last semicolon. */
        private static Parts of(String message) {
            int advice = message.contains("; ") ? message.lastIndexOf("; ") : message.length();
            return new Parts("", message.substring(0, advice), message.substring(advice));
        }
    }

    private final Kind kind;
    private final List<Diagnostic> diagnostics;
    private final Parts parts;

    /** Creates a failure that one or more diagnostics explain. */
    public ModelException(Kind kind, List<Diagnostic> diagnostics) {
        this(kind, diagnostics, Parts.of(diagnostics.get(0).message()));
    }

    /** Creates a failure that a single error explains, whose message is given in parts. */
    public ModelException(Kind kind, String code, Parts parts, Location location) {
        this(kind, code, parts, location, Detail.NONE);
    }

    /** Likewise for an error with a detail. */
    public ModelException(Kind kind, String code, Parts parts, Location location, Detail detail) {
        this(
                kind,
                List.of(Diagnostic.error(code, parts.verdict + parts.reason + parts.advice, location)
                        .with(detail)),
                parts);
    }

    private ModelException(Kind kind, List<Diagnostic> diagnostics, Parts parts) {
        super(diagnostics.get(0).message());
        this.kind = kind;
        this.parts = parts;
        this.diagnostics = List.copyOf(diagnostics);
    }

    /** Creates a failure that a single error explains. */
    public ModelException(Kind kind, String code, String message, Location location) {
        this(kind, List.of(Diagnostic.error(code, message, location)));
    }

    /** Returns a failure caused by wrong or unsupported input. */
    public static ModelException input(String code, String message, Location location) {
        return new ModelException(Kind.INPUT, code, message, location);
    }

    /** Returns why there is no result. */
    public Kind kind() {
        return kind;
    }

    /** Returns whether the first diagnostic has a code. */
    public boolean is(String code) {
        return diagnostics.get(0).code().equals(code);
    }

    /** Returns whether the run was cancelled or ran out of time, which says nothing about the model. */
    public boolean isStop() {
        return is(Workers.STOPPED) || is(WRITING_CANCELLED);
    }

    /** Throws this failure on unless it is of a kind that a handler means. A stop is always thrown on. */
    public void rethrowUnless(Kind... meant) {
        if (isStop() || !List.of(meant).contains(kind)) {
            throw this;
        }
    }

    /** Returns the explanation; it is never empty. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Returns the message of the first diagnostic in parts. */
    public Parts parts() {
        return parts;
    }
}
