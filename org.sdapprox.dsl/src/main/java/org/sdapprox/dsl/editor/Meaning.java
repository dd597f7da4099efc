package org.sdapprox.dsl.editor;

import java.util.IdentityHashMap;
import java.util.Locale;
import java.util.Objects;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.Functions;
import org.sdapprox.dsl.compiler.eval.ServiceLevels;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.model.Stage;

/** What the declarations alone say about a name. */
final class Meaning {
    private final IdentityHashMap<Declaration, Stage> stages = new IdentityHashMap<>();
    private final IdentityHashMap<Declaration, Boolean> later = new IdentityHashMap<>();

    Role role(Named named) {
        if (named instanceof VariableDeclaration variable) {
            return stage(variable) == Stage.SECOND ? Role.RECOURSE_VARIABLE : Role.FIRST_STAGE_VARIABLE;
        } else if (named instanceof SetDeclaration) {
            return Role.SET;
        } else if (named instanceof ParameterDeclaration) {
            return Role.PARAMETER;
        } else if (named instanceof RandomDeclaration) {
            return Role.RANDOM;
        } else if (named instanceof ObjectiveDeclaration) {
            return Role.OBJECTIVE;
        }
        return named instanceof ConstraintDeclaration ? Role.CONSTRAINT : Role.INDEX;
    }

    /** Returns whether a name is that of a constraint on a probability, or on the expectation of a recourse. */
    boolean isLevel(Named named) {
        return named instanceof ConstraintDeclaration
                && (ServiceLevels.holdsProbability(named)
                        || EcoreUtil2.eAllOfType(named, Call.class).stream()
                                .filter(call -> call.getFunction().equals(Functions.EXPECTATION))
                                .flatMap(call -> EcoreUtil2.eAllOfType(call, Reference.class).stream())
                                .anyMatch(reference -> reference.getTarget() instanceof VariableDeclaration variable
                                        && stage(variable) == Stage.SECOND));
    }

    /** Returns the kind of a name in words. */
    String kind(Named named) {
        if (isLevel(named)) {
            return ServiceLevels.holdsProbability(named) ? "chance constraint" : "constraint on an expectation";
        }
        if (named instanceof Declaration declaration
                && mayBeLater(declaration)
                && !(named instanceof RandomDeclaration || named instanceof ObjectiveDeclaration)) {
            return named instanceof ConstraintDeclaration ? "constraint" : "variable";
        }
        return switch (role(named)) {
            case FIRST_STAGE_VARIABLE -> "first-stage variable";
            case RANDOM -> "random value";
            case CONSTRAINT ->
                stage((Declaration) named) == Stage.FIRST ? "first-stage constraint" : "second-stage constraint";
            default -> role(named).name().toLowerCase(Locale.ROOT).replace('_', ' ');
        };
    }

    /** Returns whether a declaration, or one that it names, has a suffix that may give a stage after the second. */
    boolean mayBeLater(Declaration declaration) {
        if (later.putIfAbsent(declaration, false) == null) {
            later.put(
                    declaration,
                    Attributes.stageSuffix(declaration)
                            .map(stage -> !Attributes.isNumber(stage, 1) && !Attributes.isNumber(stage, 2))
                            .orElseGet(() -> EcoreUtil2.eAllOfType(declaration, Reference.class).stream()
                                    .anyMatch(reference ->
                                            reference.getTarget() instanceof Declaration other && mayBeLater(other))));
        }
        return Objects.requireNonNull(later.get(declaration));
    }

    /** Returns a variable's stage. A constraint or a defined variable is in the latest stage that it names. */
    Stage stage(Declaration declaration) {
        if (declaration instanceof VariableDeclaration variable
                && (Attributes.stage(variable) == Stage.SECOND
                        || Attributes.definition(variable).isEmpty())) {
            return Attributes.stage(variable);
        }
        // The first entry ends the recursion of a definition that names itself.
        if (stages.putIfAbsent(declaration, Stage.FIRST) == null && isLate(declaration)) {
            stages.put(declaration, Stage.SECOND);
        }
        return Objects.requireNonNull(stages.get(declaration));
    }

    private boolean isLate(EObject element) {
        if (element instanceof Call call && call.getFunction().equals(Functions.EXPECTATION)) {
            return false;
        }
        if (element instanceof Reference reference
                && (reference.getTarget() instanceof RandomDeclaration
                        || (reference.getTarget() instanceof VariableDeclaration variable
                                && stage(variable) == Stage.SECOND))) {
            return true;
        }
        return element.eContents().stream().anyMatch(this::isLate);
    }
}
