package org.sdapprox.dsl.validation;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.sp.Approximation;
import org.sdapprox.dsl.sp.Method;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Option;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Hint;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.catalogue.Catalogue;

/** A model names at most one scheme, and the engine's catalogue can read it. */
final class SchemeValidator extends Concern {
    @Check
    void onlyOne(Model model) {
        refuseRepeats(
                model,
                Approximation.class,
                "several-schemes",
                "the model already names a scheme; keep one 'approximate using'");
    }

    @Check
    void inCatalogue(Approximation approximation) {
        Method scheme = approximation.getScheme();
        Optional<SchemeEntry> entry = Catalogue.entry(scheme.getWord());
        if (entry.isEmpty()) {
            List<String> names =
                    Catalogue.entries().stream().map(SchemeEntry::name).toList();
            Hint hint = Hint.nearest(scheme.getWord(), names, "");
            objection(scheme.getWord())
                    .ifPresent(found -> error(
                            found.message() + hint.text(),
                            scheme,
                            SpPackage.Literals.METHOD__WORD,
                            found.code(),
                            hint.issueData()));
            return;
        }
        // Each option is read with the good ones before it, so that the blame falls on the one at fault.
        List<String> accepted = new ArrayList<>();
        for (Option option : scheme.getOptions()) {
            accepted.add(Places.text(option));
            objection(scheme.getWord() + "(" + String.join(", ", accepted) + ")")
                    .ifPresent(found -> {
                        accepted.remove(accepted.size() - 1);
                        blame(option, found, entry.get());
                    });
        }
    }

    private void blame(Option option, Diagnostic found, SchemeEntry entry) {
        if (found.code().equals("unknown-option")) {
            List<String> names =
                    entry.options().stream().map(known -> known.name()).toList();
            Hint hint = Hint.nearest(option.getKey(), names, "");
            error(
                    found.message() + hint.text(),
                    option,
                    SpPackage.Literals.OPTION__KEY,
                    found.code(),
                    hint.issueData());
        } else {
            refuse(option, found.code(), found.message());
        }
    }

    private static Optional<Diagnostic> objection(String spec) {
        try {
            Catalogue.parse(spec, Location.NONE);
            return Optional.empty();
        } catch (ModelException refusal) {
            refusal.rethrowUnless(ModelException.Kind.INPUT);
            return Optional.of(refusal.diagnostics().get(0));
        }
    }
}
