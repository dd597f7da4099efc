package org.sdapprox.dsl.compiler.eval;

import com.google.common.collect.Lists;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.Membership;
import org.sdapprox.dsl.sp.Ordering;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.syntax.Places;

/** AMPL's functions of ordered and circular sets. Every set here has an order: that in which it was given. */
record OrderedSets(Interpreter evaluator) {
    /** The functions that take a set as a whole or a member of one. */
    static final Set<String> NAMES = Set.of("first", "last", "member", "ord", "ord0", "next", "prev", "nextw", "prevw");

    Object call(Call call, Bindings bindings) {
        List<Expression> arguments = call.getArguments();
        String name = call.getFunction();
        boolean ends = name.equals("first") || name.equals("last");
        boolean named = arguments.size() > 1 && evaluator.shapes().dimension(arguments.get(1)) > 0;
        Expression source = ends ? arguments.get(0) : named || name.equals("member") ? arguments.get(1) : home(call);
        TupleSet set = evaluator.set(source, bindings);
        SetExpressions.checkDimension(set, 1, source);
        if (ends || name.equals("member")) {
            double place =
                    ends ? (name.equals("first") ? 1 : set.size()) : evaluator.number(arguments.get(0), bindings);
            return member(set, place, source, call);
        }
        Tuple member = new Tuple(evaluator.symbol(arguments.get(0), bindings));
        double place = set.placeOf(member, source);
        if (place == 0 && !name.equals("ord0")) {
            throw new CompileError(
                    call,
                    "outside-domain",
                    Places.excerpt(call) + " has no value: " + member + " is not in " + Places.excerpt(source)
                            + "; correct one of them");
        } else if (arguments.size() > (named ? 2 : 1) + (name.startsWith("ord") ? 0 : 1)) {
            throw new CompileError(
                    arguments.get(1), "type-mismatch", Places.excerpt(arguments.get(1)) + " must be a set here");
        } else if (name.startsWith("ord")) {
            return place;
        }
        double steps = arguments.size() > (named ? 2 : 1)
                ? evaluator.number(arguments.get(arguments.size() - 1), bindings)
                : 1;
        double wanted = name.startsWith("next") ? place + steps : place - steps;
        boolean wraps = name.endsWith("w") || isCircular(source);
        return member(set, wraps ? wanted - set.size() * Math.floor((wanted - 1) / set.size()) : wanted, source, call);
    }

    /** Returns the members of a set in the order that they have in another. */
    static TupleSet sorted(TupleSet members, TupleSet order, Expression source) {
        List<Tuple> all = Lists.newArrayList(members);
        all.sort(Comparator.comparingDouble(member -> order.placeOf(member, source)));
        return TupleSet.of(members.dimension(), new LinkedHashSet<>(all));
    }

    /** Returns the set over which the first argument runs. */
    private static Expression home(Call call) {
        if (call.getArguments().get(0) instanceof Reference reference
                && reference.getTarget() instanceof Index index
                && index.eContainer().eContainer() instanceof Membership entry) {
            return entry.getRight();
        }
        throw new CompileError(
                call,
                "argument-count",
                Places.excerpt(call)
                        + " needs its set as a second argument; only an index such as t in {t in S} brings its own");
    }

    private static boolean isCircular(Expression set) {
        if (set instanceof Parentheses group) {
            return isCircular(group.getItems().get(0));
        }
        return set instanceof Reference reference
                && reference.getTarget() instanceof SetDeclaration declaration
                && declaration.getAttributes().stream()
                        .anyMatch(attribute -> attribute instanceof Ordering order && order.isCircular());
    }

    private static Object member(TupleSet set, double place, Expression source, Call call) {
        if (!(place >= 1 && place <= set.size() && place == Math.rint(place))) {
            throw new CompileError(
                    call,
                    "outside-domain",
                    Places.excerpt(call) + " asks for member " + Symbols.text(place) + " of " + Places.excerpt(source)
                            + ", which has " + Symbols.text(set.size())
                            + "; guard it with 'if', or declare the set 'circular'");
        }
        return set.at(place, source).get(0);
    }
}
