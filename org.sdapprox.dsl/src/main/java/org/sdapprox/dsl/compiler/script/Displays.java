package org.sdapprox.dsl.compiler.script;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.Formats;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;

/** Writes the items of {@code display} in GLPK's layout. */
final class Displays {
    private final Interpreter evaluator;
    private final GivenData data;
    private final Consumer<String> lines;

    Displays(Interpreter evaluator, GivenData data, Consumer<String> lines) {
        this.evaluator = evaluator;
        this.data = data;
        this.lines = lines;
    }

    void show(Expression item, Bindings bindings) {
        if (!(item instanceof Reference reference)) {
            Object value = evaluator.value(item, bindings);
            if (value instanceof TupleSet set) {
                members("set", set, item);
            } else {
                lines.accept(text(value, item));
            }
        } else if (!(reference.getTarget() instanceof Declaration target)) {
            lines.accept(reference.getTarget().getName() + " = " + text(evaluator.value(item, bindings), item));
        } else if (target.getDomain() == null || !reference.getSubscripts().isEmpty()) {
            member(target, evaluator.tuple(reference.getSubscripts(), bindings), reference);
        } else {
            List<Tuple> keys = keys(target);
            keys.forEach(key -> member(target, key, reference));
            if (keys.isEmpty()) {
                lines.accept(target.getName() + " has empty content");
            }
        }
    }

    /** Returns the subscripts that have a value. */
    private List<Tuple> keys(Declaration target) {
        if (isData(target) && !evaluator.dataMembers().isComplete(target)) {
            return List.copyOf(data.of(target).keySet());
        }
        List<Tuple> keys = new ArrayList<>();
        evaluator.domains().forEachKept(target.getDomain(), Bindings.NONE, (key, inner) -> keys.add(key));
        return keys;
    }

    private void member(Declaration target, Tuple key, Reference source) {
        String name = key.nameIn(target);
        Object value = evaluator.member(target, key, source, Bindings.NONE);
        if (value instanceof TupleSet set) {
            if (set.size() > 0) {
                lines.accept(name + ":");
            }
            members(name, set, source);
        } else {
            String suffix = isData(target) ? "" : "." + Objects.requireNonNullElse(source.getSuffix(), "val");
            lines.accept(name + suffix + " = " + text(value, source));
        }
    }

    private void members(String name, TupleSet set, Expression source) {
        Limits.checkMembers(set.size(), source);
        set.forEach(member -> lines.accept("   " + member));
        if (set.size() == 0) {
            lines.accept(name + " is empty");
        }
    }

    private static boolean isData(Declaration target) {
        return target instanceof SetDeclaration || target instanceof ParameterDeclaration;
    }

    private static String text(Object value, Expression source) {
        Object simplest = Script.known(value, source);
        return simplest instanceof Boolean || simplest instanceof Tuple
                ? simplest.toString()
                : Formats.displayed(simplest);
    }
}
