package org.sdapprox.dsl.compiler.script;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Horizon;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.ChangeAction;
import org.sdapprox.dsl.sp.Command;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Directive;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Jump;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Repeat;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.VariableDeclaration;

/** Runs the commands that change the data or the problem: {@code let}, {@code fix}, {@code drop} and their kin. */
public final class Changes {
    private static final Pattern RELAXATION =
            Pattern.compile("(?:^|,)\\s*relax_integrality\\s+['\"]?(\\d+)['\"]?\\s*(?=,|$)");

    private final Interpreter evaluator;
    private final GivenData data;
    private final List<Statement> statements;
    private final Map<Declaration, Set<Declaration>> dependents = new HashMap<>();

    Changes(Interpreter evaluator, GivenData data, List<Statement> statements) {
        this.evaluator = evaluator;
        this.data = data;
        this.statements = statements;
    }

    /** Returns whether a statement is or holds such a command, or one that steers a loop by what has changed. */
    public static boolean areIn(Statement statement) {
        return statement instanceof Command
                && EcoreUtil2.eAllOfType(statement, Command.class).stream()
                        .anyMatch(part -> part instanceof Change
                                || part instanceof Repeat
                                || part instanceof Jump
                                || (part instanceof Directive option
                                        && relaxation(option).isPresent()));
    }

    /** Returns what a directive says about AMPL's option {@code relax_integrality}, which changes the problem. */
    public static Optional<Boolean> relaxation(Directive directive) {
        return directive.getWord().equals("option") && directive.getText() != null
                ? RELAXATION
                        .matcher(directive.getText())
                        .results()
                        .map(found -> !found.group(1).matches("0+"))
                        .reduce((earlier, later) -> later)
                : Optional.empty();
    }

    /** As in AMPL, all new values are computed from the old ones. */
    void run(Change change, Bindings outer) {
        Reference target = change.getTarget();
        Declaration declaration = (Declaration) target.getTarget();
        List<Runnable> effects = new ArrayList<>();
        evaluator.domains().forEachKept(change.getDomain(), outer, (turn, bindings) -> {
            if (target.getSubscripts().isEmpty()) {
                evaluator
                        .domains()
                        .forEachKept(
                                declaration.getDomain(),
                                Bindings.NONE,
                                (key, unused) -> effects.add(
                                        effect(change, new Adjustments.Member(declaration, key), bindings)));
            } else {
                Tuple key = evaluator.tuple(target.getSubscripts(), bindings);
                evaluator.domains().require(declaration, key, Bindings.NONE, target);
                effects.add(effect(change, new Adjustments.Member(declaration, key), bindings));
            }
        });
        effects.forEach(Runnable::run);
        evaluator.forget(dependents.computeIfAbsent(declaration, this::dependentsOf));
    }

    private Runnable effect(Change change, Adjustments.Member member, Bindings bindings) {
        Adjustments adjustments = evaluator.adjustments();
        return switch (change.getAction()) {
            case DROP -> () -> adjustments.dropped.add(member);
            case RESTORE -> () -> adjustments.dropped.remove(member);
            case OBJECTIVE -> () -> adjustments.choose(member);
            default ->
                member.declaration() instanceof VariableDeclaration
                        ? onVariable(change, member, bindings)
                        : assignment(change.getValue(), member, bindings);
        };
    }

    private Runnable assignment(Expression formula, Adjustments.Member member, Bindings bindings) {
        Map<Tuple, Datum> given = data.of(member.declaration());
        Datum old = given.get(member.key());
        if (old != null && old.source().equals(member.declaration())) {
            // An override comes last, or else a sweep would have no effect.
            return () -> {};
        }
        Datum datum = evaluator.dataMembers().assigned(member.declaration(), formula, bindings);
        return () -> given.put(member.key(), datum);
    }

    private Runnable onVariable(Change change, Adjustments.Member member, Bindings bindings) {
        Adjustments adjustments = evaluator.adjustments();
        if (evaluator.suffixes().isReporting()) {
            throw new CompileError(
                    change, "unsupported", "a variable cannot change after 'solve'; assign to a parameter");
        }
        double value = change.getValue() == null ? current(member) : evaluator.number(change.getValue(), bindings);
        if (change.getTarget().getSuffix() != null) {
            int stage = Horizon.checked(value, false, member.name(), change.getValue());
            return () -> adjustments.stages.put(member, stage);
        }
        boolean holds = change.getAction() == ChangeAction.FIX
                || (change.getAction() == ChangeAction.LET && adjustments.fixed.containsKey(member));
        if (holds && !Double.isFinite(value)) {
            throw new CompileError(
                    change,
                    "undefined-value",
                    member.name() + " cannot be fixed at " + Symbols.text(value) + "; check the data");
        }
        return () -> {
            data.of(member.declaration()).put(member.key(), new Datum(value, change, null, 0));
            adjustments.fixed.compute(member, (same, old) -> holds ? value : null);
        };
    }

    /** Returns the value that a variable has before the solve: the last one given to it, or else 0. */
    private double current(Adjustments.Member member) {
        Declaration variable = member.declaration();
        Datum given = data.of(variable).getOrDefault(member.key(), data.defaultOf(variable));
        if (given != null) {
            return Objects.requireNonNullElse(Symbols.asNumber(given.value()), Double.NaN);
        }
        return Attributes.formula(variable)
                .map(start -> evaluator.number(
                        start, evaluator.domains().require(variable, member.key(), Bindings.NONE, start)))
                .orElse(0.0);
    }

    /**
     * Returns the declarations that are computed from one. A name is declared before it is used, so one pass will do.
     */
    private Set<Declaration> dependentsOf(Declaration changed) {
        Set<Declaration> found = new HashSet<>(Set.of(changed));
        for (Declaration declaration : EcoreUtil2.typeSelect(statements, Declaration.class)) {
            if (EcoreUtil2.eAllOfType(declaration, Reference.class).stream()
                    .anyMatch(reference -> found.contains(reference.getTarget()))) {
                found.add(declaration);
            }
        }
        return found;
    }
}
