package org.sdapprox.dsl.validation;

import java.util.List;
import java.util.Objects;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.compiler.script.Changes;
import org.sdapprox.dsl.compiler.script.Loops;
import org.sdapprox.dsl.scoping.AmplOptions;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.ChangeAction;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Directive;
import org.sdapprox.dsl.sp.Jump;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.Setting;
import org.sdapprox.dsl.sp.Solve;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;

/** The commands of an AMPL script run straight to one {@code solve}, and change only what they can. */
final class ScriptValidator extends Concern {
    private static final String UNSUPPORTED = "unsupported";
    private static final String INVALID = "invalid-command";
    private static final String SWEEP = "to solve for one value of a parameter after another, use 'sdapprox sweep'";

    @Check
    void solve(Solve solve) {
        Declarations declarations = Declarations.around(solve);
        if (!(solve.eContainer() instanceof Model)) {
            refuse(solve, UNSUPPORTED, "'solve' cannot stand in a loop or under 'if'; " + SWEEP);
        } else if (declarations.statements().stream()
                .takeWhile(statement -> !statement.equals(solve))
                .anyMatch(statement -> declarations.isAfterSolve(statement) && Changes.areIn(statement))) {
            refuse(solve, UNSUPPORTED, "a script can 'solve' only one problem; " + SWEEP);
        }
    }

    @Check
    void jump(Jump jump) {
        if (Loops.targetOf(jump).isEmpty()) {
            refuse(
                    jump,
                    INVALID,
                    "'" + (jump.isContinuing() ? "continue" : "break") + "' stands in no loop"
                            + (jump.getLabel() == null ? "" : " called '" + jump.getLabel() + "'")
                            + "; remove it or move it into one");
        }
    }

    @Check
    void setting(Setting setting) {
        String name = setting.getOption();
        if (!AmplOptions.isPlain(setting)) {
            refuse(
                    setting,
                    UNSUPPORTED,
                    "AMPL's '$" + name
                            + "' is supported only if 'option' sets it to one word or string, outside loops"
                            + " and 'if'; use a parameter and 'let'");
        } else if (AmplOptions.valueOf(setting).isEmpty()) {
            warning(
                    "'$" + name + "' is empty, since the environment is not read; give it a value with 'option " + name
                            + " VALUE;'",
                    setting,
                    null,
                    "unset-option");
        }
    }

    @Check
    void dataFile(Model file) {
        if (!file.getStatements().isEmpty()
                && !Declarations.around(file).parts().contains(file)) {
            refuse(
                    file.getStatements().get(0),
                    UNSUPPORTED,
                    "a file given with --data holds only data; for its commands, name it in a script with"
                            + " 'data FILE;'");
        }
    }

    @Check
    void directive(Directive directive) {
        String word = directive.getWord();
        String text = Objects.requireNonNullElse(directive.getText(), "");
        List<Statement> statements = Declarations.around(directive).statements();
        int position = statements.indexOf(directive);
        switch (word) {
            case "option", "expand", "show" -> {
                if (Changes.relaxation(directive).isEmpty() && text.contains("relax_integrality")) {
                    refuse(
                            directive,
                            UNSUPPORTED,
                            "AMPL's option 'relax_integrality' takes a plain number here; write 0 or 1");
                } else if (Changes.relaxation(directive).isEmpty() && !AmplOptions.isRead(directive)) {
                    warning(
                            Places.excerpt(directive) + " is for AMPL or its solver, and is skipped",
                            directive,
                            null,
                            "skipped-command");
                }
            }
            case "function" -> {
                if (!text.matches("(?s)(expectation|random)\\b.*")) {
                    refuse(
                            directive,
                            UNSUPPORTED,
                            "AMPL's imported functions are not supported, except 'expectation' and"
                                    + " 'random'; write the formula out");
                }
            }
            case "reset" -> {
                if (!text.equals("options")
                        && (position < 0
                                || statements.subList(0, position).stream().anyMatch(Declaration.class::isInstance))) {
                    refuse(
                            directive,
                            UNSUPPORTED,
                            "AMPL's 'reset' is supported only before the first declaration; give each"
                                    + " problem a script of its own");
                }
            }
            case "quit", "exit" -> {
                if (position < statements.size() - 1) {
                    refuse(
                            directive,
                            UNSUPPORTED,
                            "AMPL's '" + word + "' is supported only as the last statement; remove what follows it");
                }
            }
            default -> {
                // Files are closed at the end anyway, and 'model;' only ends a data section.
            }
        }
    }

    @Check
    void change(Change change) {
        Reference reference = change.getTarget();
        Named target = reference.getTarget();
        if (target.eIsProxy()) {
            return;
        }
        ChangeAction action = change.getAction();
        boolean variable = target instanceof VariableDeclaration own
                && Attributes.definition(own).isEmpty();
        String wanted =
                switch (action) {
                    case LET ->
                        variable || takesData(target)
                                ? ""
                                : "a variable, or a set or parameter that the model does not compute with ':='";
                    case FIX, UNFIX -> variable ? "" : "a variable that no formula defines";
                    case DROP, RESTORE ->
                        target instanceof ConstraintDeclaration || target instanceof ObjectiveDeclaration
                                ? ""
                                : "a constraint or an objective";
                    case OBJECTIVE -> target instanceof ObjectiveDeclaration ? "" : "an objective";
                };
        boolean takesValue = action == ChangeAction.LET || action == ChangeAction.FIX || action == ChangeAction.UNFIX;
        if (!wanted.isEmpty()) {
            refuse(reference, INVALID, "'" + action + "' takes " + wanted + ", and '" + target.getName() + "' is none");
        } else if (reference.getSuffix() != null
                && !(variable
                        && action == ChangeAction.LET
                        && reference.getSuffix().equals("stage"))) {
            refuse(
                    reference,
                    UNSUPPORTED,
                    "the suffix '." + reference.getSuffix()
                            + "' cannot be changed; only a variable's .stage can, with 'let'");
        } else if (change.getValue() == null && action == ChangeAction.LET) {
            refuse(change, INVALID, "'let' needs a value; write 'let " + Places.text(reference) + " := ...;'");
        } else if (change.getValue() != null && !takesValue) {
            refuse(change.getValue(), INVALID, "'" + action + "' takes no value; remove it");
        }
    }

    private static boolean takesData(Named target) {
        return (target instanceof ParameterDeclaration parameter && !Attributes.has(parameter, AttributeKind.ASSIGN))
                || (target instanceof SetDeclaration set
                        && Attributes.definition(set).isEmpty());
    }
}
