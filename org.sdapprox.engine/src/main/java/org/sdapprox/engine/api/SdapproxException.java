package org.sdapprox.engine.api;

import java.util.List;
import java.util.function.Supplier;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;

/** There is no result, for a reason that the user can act on. The message gives the cause and the next step. */
public final class SdapproxException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    /** Why there is no result. */
    public enum Kind {
        /** The input is wrong, or asks for something that is not supported. */
        BAD_INPUT,
        /** No decision satisfies the constraints. */
        INFEASIBLE,
        /** The objective improves without end. */
        UNBOUNDED,
        /** A limit or a cancellation ended the work before there was anything to show. */
        LIMIT
    }

    private final Kind kind;
    private final List<Diagnostic> diagnostics;

    private final ModelException internal;

    SdapproxException(ModelException failure) {
        internal = failure;
        kind = switch (failure.kind()) {
            case INPUT -> Kind.BAD_INPUT;
            case INFEASIBLE -> Kind.INFEASIBLE;
            case UNBOUNDED -> Kind.UNBOUNDED;
            case LIMIT -> Kind.LIMIT;
        };
        diagnostics = Diagnostic.all(failure.diagnostics());
    }

    static SdapproxException input(String code, String message) {
        return new SdapproxException(ModelException.input(code, message, Location.NONE));
    }

    /** Runs internal work, whose failures must not reach the caller in their internal type. */
    static <T> T translating(Supplier<T> work) {
        try {
            return work.get();
        } catch (ModelException failure) {
            throw new SdapproxException(failure);
        }
    }

    /** Returns the failure in its internal type, for internal work that has called the API. */
    ModelException internal() {
        return internal;
    }

    /** Returns why there is no result. */
    public Kind kind() {
        return kind;
    }

    /** Returns the code of the first error, such as {@code duplicate-name}. */
    public String code() {
        return diagnostics.stream()
                .filter(Diagnostic::isError)
                .findFirst()
                .orElse(diagnostics.get(0))
                .code();
    }

    /** Returns the errors, with any warnings that were found beside them. The list is never empty. */
    public List<Diagnostic> diagnostics() {
        return diagnostics;
    }

    /** Returns the diagnostics, one on each line. */
    @Override
    public String getMessage() {
        return Diagnostic.lines(diagnostics).substring(1);
    }
}
