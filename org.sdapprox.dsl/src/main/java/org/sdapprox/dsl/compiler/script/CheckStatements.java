package org.sdapprox.dsl.compiler.script;

import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.sp.Check;
import org.sdapprox.dsl.sp.For;
import org.sdapprox.dsl.sp.If;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;

/** Runs the {@code check} statements. */
public final class CheckStatements {
    private CheckStatements() {}

    /** Runs a command if it is a check, and otherwise the checks within it. */
    public static void run(Statement command, Bindings outer, Interpreter evaluator) {
        if (command instanceof Check check) {
            check(check, outer, evaluator);
        } else if (command instanceof If choice
                && !EcoreUtil2.eAllOfType(choice, Check.class).isEmpty()) {
            Script.branch(choice, outer, evaluator).forEach(inner -> run(inner, outer, evaluator));
        } else if (command instanceof For loop
                && !EcoreUtil2.eAllOfType(loop, Check.class).isEmpty()) {
            evaluator
                    .domains()
                    .forEach(
                            loop.getDomain(),
                            outer,
                            (key, bindings) -> loop.getBody().forEach(inner -> run(inner, bindings, evaluator)));
        }
    }

    private static void check(Check check, Bindings outer, Interpreter evaluator) {
        evaluator.domains().forEach(check.getDomain(), outer, (key, bindings) -> {
            if (!evaluator.truth(check.getCondition(), bindings)) {
                throw new CompileError(
                        check.getCondition(),
                        "check-failed",
                        "the check " + Places.excerpt(check.getCondition()) + " fails"
                                + (key.size() == 0 ? "" : " for " + key) + "; correct the data");
            }
        });
    }
}
