package org.sdapprox.dsl.scoping;

import java.util.List;
import java.util.regex.Pattern;
import org.eclipse.xtext.diagnostics.DiagnosticMessage;
import org.eclipse.xtext.diagnostics.Severity;
import org.eclipse.xtext.linking.ILinkingDiagnosticMessageProvider;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Display;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.AmplOnly;
import org.sdapprox.dsl.syntax.Hint;
import org.sdapprox.dsl.syntax.Places;

/** Words the error for a name that refers to nothing. */
public final class UnknownNames implements ILinkingDiagnosticMessageProvider {
    private static final Pattern AMPL_NAMES =
            Pattern.compile("solve_(result|result_num|message|exitcode)|Reals|Integers|ASCII|interval|"
                    + "_(s?n?(var|con|obj)(s|name)?|\\w+_time)");

    @Override
    public DiagnosticMessage getUnresolvedProxyMessage(ILinkingDiagnosticContext context) {
        String name = context.getLinkText();
        Declarations declarations = Declarations.around(context.getContext());
        Declaration later = declarations.named(name);
        if (later != null) {
            String message = "'" + name + "' is used before its declaration on line "
                    + Places.of(later).line();
            return new DiagnosticMessage(message + "; move the declaration up", Severity.ERROR, "used-too-early");
        }
        if (AMPL_NAMES.matcher(name).matches()) {
            return new DiagnosticMessage(
                    "AMPL's built-in name '" + name + "' is not supported; remove it, or declare a name of your own",
                    Severity.ERROR,
                    "unsupported");
        }
        if (context.getContext().eContainer() instanceof Comparison arrow
                && arrow.getRelation() == Relation.GREATER
                && arrow.getRight().equals(context.getContext())
                && arrow.eContainer() instanceof Display) {
            return new DiagnosticMessage(
                    "unknown name '" + name + "'; " + AmplOnly.REDIRECTION, Severity.ERROR, "unknown-name");
        }
        boolean subscript = context.getContext().eContainingFeature().equals(SpPackage.Literals.REFERENCE__SUBSCRIPTS);
        String advice = subscript
                ? "introduce it in braces, as in {" + name + " in S}, or put it in quotes if it is a member of a set"
                : "declare it first, or put it in quotes if it is a member of a set";
        List<String> candidates = SpScopeProvider.visibleNames(context.getContext()).stream()
                // In x[i], the set I is close in spelling, but it is the index that is missing.
                .filter(candidate -> !subscript || !(declarations.named(candidate) instanceof SetDeclaration))
                .toList();
        Hint hint = Hint.nearest(name, candidates, advice);
        return new DiagnosticMessage(
                "unknown name '" + name + "'" + hint.text(), Severity.ERROR, "unknown-name", hint.issueData());
    }
}
