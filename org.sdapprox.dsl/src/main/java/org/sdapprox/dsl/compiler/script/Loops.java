package org.sdapprox.dsl.compiler.script;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.sp.For;
import org.sdapprox.dsl.sp.Jump;
import org.sdapprox.dsl.sp.LoopTest;
import org.sdapprox.dsl.sp.Repeat;
import org.sdapprox.dsl.sp.Statement;

/** Runs {@code for} and {@code repeat}, which {@code break} and {@code continue} cut short. */
public final class Loops {
    /** Of all {@code repeat} loops together, so that one without an end fails within seconds. */
    private static final int TURN_LIMIT = 1_000_000;

    private final Interpreter evaluator;
    private final BiConsumer<Statement, Bindings> runner;
    private final Map<For, Boolean> jumping = new HashMap<>();
    private @Nullable Jump pending;
    private int turns;

    Loops(Interpreter evaluator, BiConsumer<Statement, Bindings> runner) {
        this.evaluator = evaluator;
        this.runner = runner;
    }

    /** Returns the loop that a jump names, or else the innermost one around it. */
    public static Optional<EObject> targetOf(Jump jump) {
        String wanted = jump.getLabel();
        for (EObject outer = jump.eContainer(); outer != null; outer = outer.eContainer()) {
            if ((outer instanceof For loop && (wanted == null || wanted.equals(loop.getLabel())))
                    || (outer instanceof Repeat repeat && (wanted == null || wanted.equals(repeat.getLabel())))) {
                return Optional.of(outer);
            }
        }
        return Optional.empty();
    }

    void run(For loop, Bindings outer) {
        if (jumping.computeIfAbsent(
                loop, same -> !EcoreUtil2.eAllOfType(loop, Jump.class).isEmpty())) {
            evaluator.domains().visit(loop.getDomain(), outer, (key, inner) -> turn(loop, loop.getBody(), inner));
        } else {
            // This refuses too long a loop before its first turn.
            evaluator.domains().forEach(loop.getDomain(), outer, (key, inner) -> run(loop.getBody(), inner));
        }
    }

    void run(Repeat loop, Bindings bindings) {
        boolean more = true;
        while (more && allows(loop.getBefore(), bindings)) {
            if (++turns > TURN_LIMIT) {
                throw new CompileError(
                        loop,
                        Limits.CODE,
                        "'repeat' has made " + TURN_LIMIT + " turns, which is the limit; check that it has an end");
            }
            more = turn(loop, loop.getBody(), bindings) && allows(loop.getAfter(), bindings);
        }
    }

    /** Runs the statements of a block up to a jump. */
    void run(List<Statement> block, Bindings bindings) {
        for (int position = 0; position < block.size() && pending == null; position++) {
            if (block.get(position) instanceof Jump jump) {
                pending = jump;
            } else {
                runner.accept(block.get(position), bindings);
            }
        }
    }

    /** Returns whether the loop goes on. */
    private boolean turn(Statement loop, List<Statement> body, Bindings bindings) {
        run(body, bindings);
        Jump jump = pending;
        if (jump != null && targetOf(jump).orElseThrow().equals(loop)) {
            pending = null;
            return jump.isContinuing();
        }
        return jump == null;
    }

    private boolean allows(@Nullable LoopTest test, Bindings bindings) {
        return test == null || evaluator.truth(test.getCondition(), bindings) != test.isUntil();
    }
}
