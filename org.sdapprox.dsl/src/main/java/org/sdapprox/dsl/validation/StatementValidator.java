package org.sdapprox.dsl.validation;

import java.util.List;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Comparison;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Logical;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Not;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.SuffixDeclaration;
import org.sdapprox.dsl.sp.VariableDeclaration;

/** Statements have a valid form and place, and those that have no effect are named. */
final class StatementValidator extends Concern {
    private static final String UNSUPPORTED = "unsupported";

    @Check
    void relations(ConstraintDeclaration constraint) {
        List<Relation> relations = constraint.getRelations();
        EStructuralFeature feature = SpPackage.Literals.CONSTRAINT_DECLARATION__RELATIONS;
        String code = "invalid-constraint";
        if (constraint.getSides().stream().anyMatch(StatementValidator::isLogical)) {
            error(
                    "AMPL's logical constraints are not supported; write '" + constraint.getName()
                            + "' as linear constraints, with a binary variable for any choice",
                    SpPackage.Literals.NAMED__NAME,
                    UNSUPPORTED);
            return;
        } else if (constraint.getSides().size() == 1) {
            error(
                    "the constraint '" + constraint.getName() + "' compares nothing; add <=, >= or =",
                    SpPackage.Literals.NAMED__NAME,
                    code);
        }
        for (int index = 0; index < relations.size(); index++) {
            Relation relation = relations.get(index);
            if (relation != Relation.AT_MOST && relation != Relation.AT_LEAST && relation != Relation.EQUAL) {
                error("a linear constraint cannot use '" + relation + "'; use <=, >= or =", feature, index, code);
            } else if (index > 1 || (index == 1 && (relation == Relation.EQUAL || relation != relations.get(0)))) {
                error("a range is written 'a <= formula <= b' or 'b >= formula >= a'", feature, index, code);
            }
        }
    }

    private static boolean isLogical(Expression side) {
        if (side instanceof Parentheses group) {
            return isLogical(group.getItems().get(0));
        }
        return side instanceof Logical
                || side instanceof Comparison
                || side instanceof Not
                || (side instanceof Iterated loop
                        && (loop.getOperator() == IteratedOperator.FORALL
                                || loop.getOperator() == IteratedOperator.EXISTS));
    }

    @Check
    void formula(ObjectiveDeclaration goal) {
        if (goal.getValue() == null
                && EcoreUtil2.typeSelect(Declarations.around(goal).statements(), VariableDeclaration.class).stream()
                        .flatMap(variable ->
                                EcoreUtil2.typeSelect(variable.getAttributes(), Contribution.class).stream())
                        .noneMatch(phrase -> goal.equals(phrase.getRow().getTarget()))) {
            error(
                    "'" + goal.getName()
                            + "' has no formula, and no variable names it after 'obj'; write a name and a"
                            + " colon first, as in 'cost: ...'",
                    SpPackage.Literals.NAMED__NAME,
                    "no-objective");
        }
    }

    @Check
    void beforeSolve(Declaration declaration) {
        boolean data = declaration instanceof SetDeclaration || declaration instanceof ParameterDeclaration;
        if (!data && Declarations.around(declaration).isAfterSolve(declaration)) {
            error(
                    "'" + declaration.getName() + "' is declared after 'solve'; move it up",
                    SpPackage.Literals.NAMED__NAME,
                    "after-solve");
        }
    }

    @Check
    void withoutEffect(Model model) {
        if (model.getTrailer() != null) {
            warning(
                    "the text after 'end;' is not read; move it up or remove it",
                    SpPackage.Literals.MODEL__TRAILER,
                    "text-after-end");
        }
    }

    @Check
    void suffix(SuffixDeclaration suffix) {
        if (!suffix.getSuffix().equals("stage")) {
            refuse(suffix, UNSUPPORTED, "the suffix '" + suffix.getSuffix() + "' is not supported; only 'stage' is");
        }
    }
}
