package org.sdapprox.dsl.validation;

import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.AmplOnly;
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
        if (name.equals("random") && Declarations.around(call).named(name) == null) {
            error(AmplOnly.RANDOM, word, "unsupported");
        } else if (AmplOnly.FUNCTIONS.contains(name)
                && Declarations.around(call).named(name) == null) {
            error(
                    "AMPL's function '" + name + "' is not supported; the language reference lists those that are",
                    word,
                    "unsupported");
        } else if (signature == null) {
            Hint hint = Declarations.around(call).named(name) != null
                    ? Hint.advice("subscripts go in square brackets, and a product needs '*'")
                    : Hint.nearest(name, Functions.signatures().keySet(), "the language reference lists them");
            error("unknown function '" + name + "'" + hint.text(), word, "unknown-function", hint.issueData());
        } else if (Functions.needsSolution(call)
                && !Declarations.around(call).isAfterSolve(call)
                && !(name.equals(Functions.PROBABILITY)
                        && EcoreUtil2.getContainerOfType(call, ConstraintDeclaration.class) != null)) {
            error(Functions.misplaced(call), word, "unsupported");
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
    void correlation(RandomDeclaration random) {
        Expression correlation = random.getCorrelation();
        if (correlation == null) {
            return;
        }
        if (random.getDomain() == null) {
            refuse(
                    correlation,
                    "invalid-law",
                    "a correlation joins the members of one declaration; write 'random " + random.getName()
                            + "{I} ~ ...'");
        } else if (LawTable.MULTI_NORMAL.equals(random.getLaw().getFamily())) {
            refuse(
                    correlation,
                    "invalid-law",
                    "the covariance of MultiNormal holds its correlations; remove this one, or use Normal");
        } else if (EcoreUtil2.eAllOfType(correlation, Reference.class).stream()
                .anyMatch(reference ->
                        reference.getTarget() instanceof Index index && !EcoreUtil.isAncestor(correlation, index))) {
            refuse(
                    correlation,
                    "invalid-law",
                    "a correlation concerns pairs of members; write a number, or the bare name of a parameter");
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
