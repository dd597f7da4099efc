package org.sdapprox.dsl.compiler.value;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/**
 * A value from a data block, a table or an override, with the token that gave it.
 *
 * @param value a symbol, or a {@link TupleSet}
 * @param index which value of the feature it is or, with a text, its offset there
 * @param text the text that holds the value, if it is no token of its own
 */
public record Datum(
        Object value,
        EObject source,
        @Nullable EStructuralFeature feature,
        int index,
        @Nullable Text text) {
    /** A table, or a run of values that was scanned as one token. */
    public interface Text {
        Location place(int offset);

        /** Returns the start of a message on a value whose place does not lead to it, such as a workbook's cell. */
        default String preface(int offset) {
            return "";
        }
    }

    public Datum(Object value, EObject source, @Nullable EStructuralFeature feature, int index) {
        this(value, source, feature, index, null);
    }

    public CompileError error(String code, String message) {
        return text == null
                ? new CompileError(new Finding(Diagnostic.Severity.ERROR, code, message, source, feature, index))
                : new CompileError(source, Diagnostic.error(code, text.preface(index) + message, text.place(index)));
    }
}
