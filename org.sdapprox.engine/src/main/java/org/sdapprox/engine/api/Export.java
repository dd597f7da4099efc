package org.sdapprox.engine.api;

import java.nio.file.Path;
import java.util.List;
import org.sdapprox.engine.format.write.Exporter;
import org.sdapprox.engine.solve.discretize.ExportError;

/** What an export wrote. */
public final class Export {
    private final org.sdapprox.engine.format.Export result;
    private final boolean exact;
    private final Scheme scheme;
    private final ExportError appraisal;

    Export(org.sdapprox.engine.format.Export result, Exporter exporter) {
        this.result = result;
        exact = exporter.exact();
        appraisal = exporter.appraisal();
        scheme = new Scheme(exporter.scheme());
    }

    /** Returns the files, the named one first. */
    public List<Path> files() {
        return List.copyOf(result.files());
    }

    /** Returns true if the files hold the model's own distribution, and false if their scenarios approximate it. */
    public boolean isExact() {
        return exact;
    }

    /** Returns how far the optimum of the files may be from the model's, or infinity if that is not known. */
    public double error() {
        return appraisal.statement().value();
    }

    /** Returns how far {@link #error} can be trusted. */
    public Assurance assurance() {
        return Assurance.of(appraisal.statement().kind());
    }

    /** Returns the scheme that made the scenarios. */
    public Scheme scheme() {
        return scheme;
    }

    /** Returns what a reader of the files should know. */
    public List<Diagnostic> warnings() {
        return Diagnostic.all(result.warnings());
    }
}
