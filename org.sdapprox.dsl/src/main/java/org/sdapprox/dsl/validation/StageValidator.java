package org.sdapprox.dsl.validation;

import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.EcoreUtil2;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Item;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Piecewise;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.SuffixValue;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.model.Stage;

/** Random values and variables stand only where their values can be known. */
final class StageValidator extends Concern {
    @Check
    void reference(Reference reference) {
        Named target = reference.getTarget();
        boolean data =
                target instanceof Index || target instanceof SetDeclaration || target instanceof ParameterDeclaration;
        if (target.eIsProxy()
                || (data && reference.getSuffix() == null)
                || isOutput(reference)
                || isOnlyNamed(reference)) {
            return;
        }
        Statement statement = EcoreUtil2.getContainerOfType(reference, Statement.class);
        String name = "'" + target.getName() + "'";
        if (reference.getSuffix() != null) {
            if (data || !Set.of("lb", "ub").contains(reference.getSuffix())) {
                refuse(
                        reference,
                        "unsupported",
                        "the suffix '." + reference.getSuffix()
                                + "' is not supported here; variables and constraints have .lb and .ub");
            }
        } else if (EcoreUtil2.getContainerOfType(reference, SuffixValue.class) != null) {
            refuse(reference, "invalid-stage", name + " cannot decide a stage; use indices and parameters");
        } else if (target instanceof RandomDeclaration) {
            random(reference, statement, "the random value " + name);
        } else if (!(target instanceof VariableDeclaration)) {
            refuse(
                    reference,
                    "type-mismatch",
                    name + " is a constraint or an objective and has no value; repeat its formula");
        } else if (Indexing.isInDomain(reference, statement)
                || !isFormula(statement)
                || EcoreUtil2.getContainerOfType(reference, Item.class) != null) {
            refuse(
                    reference,
                    "misplaced-variable",
                    "the variable " + name + " is used where only data are allowed; state this in a constraint");
        }
    }

    /** Returns whether a reference says what a command or a phrase is about, and asks for no value. */
    private static boolean isOnlyNamed(Reference reference) {
        return reference.eContainingFeature().equals(SpPackage.Literals.CHANGE__TARGET)
                || reference.eContainingFeature().equals(SpPackage.Literals.CONTRIBUTION__ROW)
                || (reference.eContainer() instanceof Item item
                        && !(item.eContainer() instanceof Piecewise)
                        && reference.getSuffix() == null
                        && reference.getTarget() instanceof VariableDeclaration variable
                        && Attributes.definition(variable).isEmpty());
    }

    private void random(Reference reference, Statement statement, String subject) {
        String code = "misplaced-random";
        if (statement instanceof ConstraintDeclaration list
                && !list.getOutcomes().isEmpty()) {
            refuse(reference, code, subject + " cannot be listed in AMPL's 'random'; use numbers");
            return;
        } else if (inExpectation(reference) && !(statement instanceof Change)) {
            return;
        }
        if (Indexing.isInDomain(reference, statement)) {
            refuse(reference, code, subject + " cannot decide which members exist; use 'if' in the formula");
        } else if (statement instanceof RandomDeclaration random) {
            if (random.getCorrelation() != null && EcoreUtil.isAncestor(random.getCorrelation(), reference)) {
                refuse(reference, code, subject + " cannot be a correlation; use a parameter");
            }
        } else if (statement instanceof VariableDeclaration variable) {
            if (Attributes.stage(variable) == Stage.FIRST
                    && !isFormula(variable)
                    && EcoreUtil2.getContainerOfType(reference, Contribution.class) == null) {
                refuse(
                        reference,
                        code,
                        subject + " cannot bound the first-stage variable '" + variable.getName()
                                + "'; declare it 'recourse var', or write a constraint");
            }
        } else if (statement instanceof ParameterDeclaration parameter) {
            refuse(
                    reference,
                    code,
                    subject + " is not known when parameters are computed; write 'random " + parameter.getName()
                            + " = ...'");
        } else if (!isFormula(statement)) {
            refuse(reference, code, subject + " is used where only first-stage data are allowed");
        }
    }

    private static boolean isFormula(Statement statement) {
        return statement instanceof ConstraintDeclaration
                || statement instanceof ObjectiveDeclaration
                || (statement instanceof VariableDeclaration variable
                        && Attributes.definition(variable).isPresent());
    }

    private static boolean inExpectation(Reference reference) {
        for (EObject outer : EcoreUtil2.getAllContainers(reference)) {
            if (outer instanceof Call call && call.getFunction().equals(Functions.EXPECTATION)) {
                return true;
            }
        }
        return false;
    }
}
