package org.sdapprox.dsl.validation;

import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.eval.LawTable;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Hint;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Words;

/** Functions and distributions exist and get the arguments that they need. */
final class CallValidator extends Concern {
    @Check
    void function(Call call) {
        String name = call.getFunction();
        EStructuralFeature word = SpPackage.Literals.CALL__FUNCTION;
        Functions.Signature signature = Functions.signatures().get(name);
        if (signature == null) {
            Hint hint = Declarations.around(call).named(name) != null
                    ? Hint.advice("subscripts go in square brackets, and a product needs '*'")
                    : Hint.nearest(name, Functions.signatures().keySet(), "the language reference lists them");
            error("unknown function '" + name + "'" + hint.text(), word, "unknown-function", hint.issueData());
        } else if (!signature.accepts(call.getArguments().size())) {
            error(
                    "'" + name + "' takes " + signature.arguments() + ", not "
                            + call.getArguments().size(),
                    word,
                    "argument-count");
        } else if (signature.kind() == Functions.Kind.DRAW && !isOutput(call)) {
            warning(
                    "'" + name
                            + "' here draws one fixed pseudo-random number;"
                            + " for an uncertain value write 'random name ~ Distribution(...);'",
                    word,
                    "fixed-draw");
        }
    }

    @Check
    void law(Distribution law) {
        String family = law.getFamily();
        EStructuralFeature word = SpPackage.Literals.DISTRIBUTION__FAMILY;
        List<String> parameters = LawTable.parameters().get(family);
        if (parameters == null) {
            Set<String> known = LawTable.parameters().keySet();
            Hint hint = Hint.nearest(family, known, "the distributions are " + String.join(", ", known));
            error("unknown distribution '" + family + "'" + hint.text(), word, "unknown-law", hint.issueData());
            return;
        }
        String usage = "write " + family + "(" + String.join(", ", parameters) + ")";
        boolean discrete = family.equals(LawTable.DISCRETE);
        boolean listed = LawTable.listsOutcomes(family);
        if (listed ? law.getArguments().isEmpty() : law.getArguments().size() != parameters.size()) {
            error(
                    family + " cannot take " + Words.count(law.getArguments().size(), "argument") + "; " + usage,
                    word,
                    "argument-count");
        }
        for (LawArgument argument : law.getArguments()) {
            if (discrete != (argument.getProbability() != null) || (!listed && argument.getDomain() != null)) {
                refuse(
                        argument,
                        "invalid-law",
                        Places.excerpt(argument) + " is not an argument of " + family + "; " + usage);
            }
        }
    }
}
