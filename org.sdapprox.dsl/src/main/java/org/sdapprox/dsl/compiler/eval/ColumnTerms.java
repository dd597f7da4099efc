package org.sdapprox.dsl.compiler.eval;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.ContributionRole;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Reference;

/** The terms that variables give to the constraints, nodes and objectives that were declared before them. */
public final class ColumnTerms {
    private final Interpreter evaluator;
    private final Map<Adjustments.Member, LinearForm> sums = new HashMap<>();
    private final Map<Declaration, List<Index>> placeholders = new HashMap<>();

    ColumnTerms(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    /** Adds the terms of one phrase for one variable. A node gets the flow that enters it. */
    void add(Contribution phrase, Supplier<LinearForm> variable, Bindings outer) {
        Reference row = phrase.getRow();
        Declaration target = (Declaration) row.getTarget();
        evaluator.domains().forEach(phrase.getDomain(), outer, (turn, bindings) -> {
            Tuple key = evaluator.tuple(row.getSubscripts(), bindings);
            evaluator.domains().require(target, key, Bindings.NONE, row);
            Object factor =
                    phrase.getValue() == null ? (Object) 1.0 : evaluator.wholeFormula(phrase.getValue(), bindings);
            Object term = evaluator.conditioned(
                    phrase,
                    bindings,
                    given -> evaluator
                            .operators()
                            .multiply(
                                    Operators.simplest(variable.get()),
                                    given.outcomes().isEmpty() || phrase.getValue() == null
                                            ? factor
                                            : evaluator.formula(phrase.getValue(), given),
                                    phrase));
            sums.computeIfAbsent(new Adjustments.Member(target, key), first -> new LinearForm())
                    .add(phrase.getRole() == ContributionRole.FROM ? Operators.negate(term) : term);
        });
    }

    /** Returns all terms that a member has got. */
    LinearForm sum(Declaration declaration, Tuple key) {
        return new LinearForm().add(sums.getOrDefault(new Adjustments.Member(declaration, key), new LinearForm()));
    }

    /** Adds to a member's bindings what its placeholders stand for, as a function of its terms gives it. */
    Bindings bind(Declaration declaration, Tuple key, Bindings bindings, Function<LinearForm, Object> valueOf) {
        Bindings all = bindings;
        for (Index placeholder : placeholders.computeIfAbsent(declaration, Columnwise::placeholders)) {
            Object value = valueOf.apply(sum(declaration, key));
            all = all.with(
                    placeholder, placeholder.getName().equals(Columnwise.NET_OUT) ? Operators.negate(value) : value);
        }
        return all;
    }

    /** Returns the formula of a member of an objective, with its terms as a function gives them. */
    public Object objective(
            ObjectiveDeclaration goal, Tuple key, Bindings bindings, Function<LinearForm, Object> valueOf) {
        return goal.getValue() == null
                ? valueOf.apply(sum(goal, key))
                : evaluator.wholeFormula(goal.getValue(), bind(goal, key, bindings, valueOf));
    }
}
