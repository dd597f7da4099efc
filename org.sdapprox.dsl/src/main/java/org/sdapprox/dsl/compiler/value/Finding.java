package org.sdapprox.dsl.compiler.value;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;

/**
 * An error or warning of the compiler, tied to the model as an Xtext issue is.
 *
 * @param feature the part of the source to mark, or null for all of it
 * @param index which value of the feature to mark
 * @param place the exact place, where that is inside a token or in a CSV file
 */
public record Finding(
        Diagnostic.Severity severity,
        String code,
        String message,
        EObject source,
        @Nullable EStructuralFeature feature,
        int index,
        @Nullable Location place,
        Detail detail) {
    /** Makes a finding whose place is that of its source. */
    Finding(
            Diagnostic.Severity severity,
            String code,
            String message,
            EObject source,
            @Nullable EStructuralFeature feature,
            int index) {
        this(severity, code, message, source, feature, index, null, Detail.NONE);
    }

    /** Ties a diagnostic, which has its own place, to an element. */
    public static Finding of(EObject source, Diagnostic found) {
        return new Finding(
                found.severity(), found.code(), found.message(), source, null, 0, found.location(), found.detail());
    }

    public Finding with(Detail other) {
        return new Finding(severity, code, message, source, feature, index, place, other);
    }

    /** Returns the finding with its place in the file. One on the model as a whole stands at its first line. */
    public Diagnostic diagnostic() {
        if (place != null) {
            return new Diagnostic(severity, code, message, place, detail);
        }
        Location start = source instanceof Model
                ? new Location(Places.file(source.eResource()), 1, 1, 0)
                : Places.of(source, feature, index);
        return new Diagnostic(severity, code, message, start, detail);
    }

    /** Marks a declaration's name, or the whole of any other element. */
    public static Finding at(Diagnostic.Severity severity, EObject source, String code, String message) {
        return new Finding(
                severity,
                code,
                message,
                source,
                source instanceof Declaration ? SpPackage.Literals.NAMED__NAME : null,
                0);
    }
}
