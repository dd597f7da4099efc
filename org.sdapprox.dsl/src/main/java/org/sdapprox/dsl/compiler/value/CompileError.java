package org.sdapprox.dsl.compiler.value;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;

/** Ends the work on one statement. */
public final class CompileError extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final transient Finding finding;

    public CompileError(EObject source, String code, String message) {
        this(Finding.at(Diagnostic.Severity.ERROR, source, code, message));
    }

    public CompileError(EObject source, String code, String message, Detail detail) {
        this(Finding.at(Diagnostic.Severity.ERROR, source, code, message).with(detail));
    }

    /** Marks one token of an element. */
    public CompileError(EObject source, EStructuralFeature token, String code, String message) {
        this(new Finding(Diagnostic.Severity.ERROR, code, message, source, token, 0));
    }

    public CompileError(EObject source, Diagnostic cause) {
        this(Finding.of(source, cause));
    }

    CompileError(Finding finding) {
        super(finding.message(), null, false, false);
        this.finding = finding;
    }

    public Finding finding() {
        return finding;
    }
}
