package org.sdapprox.dsl.compiler.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.Declaration;

/** The members of one declaration, each computed when it is first needed. */
final class Memo {
    private static final Object PENDING = new Object();

    private record Conditioned(Tuple key, Map<DiscreteFactor, Integer> outcomes) {}

    private final Declaration declaration;
    private final Interpreter evaluator;
    private final Map<Object, Object> values = new HashMap<>();

    Memo(Declaration declaration, Interpreter evaluator) {
        this.declaration = declaration;
        this.evaluator = evaluator;
    }

    /**
     * Returns a member under the outcomes that the caller knows.
     *
     * @param source the expression to blame if there is no such member
     * @param definition computes the member from the bindings of the declaration's indices
     */
    Object get(Tuple key, Bindings caller, EObject source, Function<Bindings, Object> definition) {
        Object slot = caller.outcomes().isEmpty() ? key : new Conditioned(key, caller.outcomes());
        Object known = values.putIfAbsent(slot, PENDING);
        if (PENDING.equals(known)) {
            throw new CompileError(
                    source,
                    "circular-definition",
                    key.nameIn(declaration) + " is defined in terms of itself; give the recursion a starting value");
        } else if (known != null) {
            return known;
        }
        try {
            Object value = evaluator
                    .limits()
                    .nested(
                            source,
                            () -> definition.apply(
                                    evaluator.domains().require(declaration, key, caller.withoutIndices(), source)));
            values.put(slot, value);
            return value;
        } finally {
            values.remove(slot, PENDING);
        }
    }
}
