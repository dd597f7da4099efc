package org.sdapprox.dsl.validation;

import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.RiskStatement;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Option;
import org.sdapprox.dsl.sp.Risk;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/** A model names at most one risk measure, and the engine can read it. */
final class RiskValidator extends Concern {
    @Check
    void onlyOne(Model model) {
        refuseRepeats(model, Risk.class, "several-risks", "the model already has a 'risk' statement; keep one");
    }

    @Check
    void readable(Risk risk) {
        try {
            RiskStatement.measure(risk);
        } catch (ModelException refusal) {
            refusal.rethrowUnless(ModelException.Kind.INPUT);
            Diagnostic found = refusal.diagnostics().get(0);
            EObject culprit = risk.getMeasure();
            for (Option option : risk.getMeasure().getOptions()) {
                if (Places.of(option, null, 0).equals(found.location())) {
                    culprit = option;
                }
            }
            refuse(culprit, found.code(), found.message());
        }
    }
}
