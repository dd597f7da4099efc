package org.sdapprox.dsl.compiler;

import java.util.List;
import java.util.Optional;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.engine.core.Words;

/** Measures one declaration of a valid model, without compiling the rest. */
public final class Sizes {
    private Sizes() {}

    /** Returns a line on the number of members, or on a single parameter's value, if the data tell. */
    public static Optional<String> describe(Declaration declaration, Model model, List<Model> dataFiles) {
        return ModelCompiler.evaluatorOf(model, dataFiles).flatMap(evaluator -> describe(declaration, evaluator));
    }

    private static Optional<String> describe(Declaration declaration, Interpreter evaluator) {
        try {
            long[] count = {0};
            if (declaration.getDomain() != null) {
                evaluator.domains().forEach(declaration.getDomain(), Bindings.NONE, (key, bindings) -> count[0]++);
            } else if (declaration instanceof SetDeclaration || declaration instanceof ParameterDeclaration) {
                Object value = evaluator.dataMembers().member(declaration, Tuple.EMPTY, declaration);
                if (!(value instanceof TupleSet set)) {
                    return Optional.of("Value: " + (value instanceof Double number ? Words.number(number) : value));
                }
                count[0] = (long) set.size();
            } else {
                return Optional.empty();
            }
            return Optional.of("Size: " + Words.count((double) count[0], "member", "members"));
        } catch (CompileError unknown) {
            return Optional.empty();
        }
    }
}
