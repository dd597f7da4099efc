package org.sdapprox.dsl.compiler;

import com.google.common.primitives.Doubles;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.Adjustments;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Item;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * Reads the constraints {@code random(p1, ..., pn, x, v1, ..., vn, y, ...)} of AMPL's stochastic extension. Each member
 * of one turns some variables into random values, which take their n values together. Without the probabilities, the
 * outcomes are equally likely.
 */
final class RandomLists {
    private final Interpreter evaluator;
    private final ConstraintDeclaration declaration;
    private final List<Double> probabilities = new ArrayList<>();
    private final Map<Adjustments.Member, List<Double>> values = new LinkedHashMap<>();
    private final Set<Integer> stages = new TreeSet<>();
    private List<Double> open = probabilities;

    private RandomLists(Interpreter evaluator, ConstraintDeclaration declaration) {
        this.evaluator = evaluator;
        this.declaration = declaration;
    }

    static boolean isOne(Statement statement) {
        return statement instanceof ConstraintDeclaration row
                && !row.getOutcomes().isEmpty();
    }

    /** Draws the values of one such constraint. That must come before the variables are built. */
    static void declare(ConstraintDeclaration declaration, Interpreter evaluator) {
        evaluator.domains().forEachKept(declaration.getDomain(), Bindings.NONE, (key, bindings) -> {
            if (!evaluator.adjustments().leavesOut(declaration, key)) {
                RandomLists lists = new RandomLists(evaluator, declaration);
                declaration.getOutcomes().forEach(item -> lists.read(item, bindings));
                lists.draw(key.nameIn(declaration));
            }
        });
    }

    private void read(Item item, Bindings outer) {
        evaluator.domains().forEachKept(item.getDomain(), outer, (turn, bindings) -> {
            if (item.getValue() == null) {
                item.getItems().forEach(part -> read(part, bindings));
            } else if (item.getValue() instanceof Reference reference
                    && reference.getTarget() instanceof VariableDeclaration variable) {
                Tuple key = evaluator.tuple(reference.getSubscripts(), bindings);
                Adjustments.Member member = new Adjustments.Member(variable, key);
                stages.add(Math.max(
                        2,
                        evaluator.stage(
                                variable, key, evaluator.domains().require(variable, key, Bindings.NONE, reference))));
                open = new ArrayList<>();
                if (values.put(member, open) != null
                        || evaluator.adjustments().random.containsKey(member)
                        || evaluator.adjustments().fixed.containsKey(member)) {
                    throw invalid(reference, member.name() + " is fixed or random already; remove one of the two");
                }
            } else {
                open.add(evaluator.number(item.getValue(), bindings));
                Limits.checkMembers(open.size(), item);
            }
        });
    }

    private void draw(String name) {
        int count = probabilities.isEmpty() ? open.size() : probabilities.size();
        double[] weights =
                Doubles.toArray(probabilities.isEmpty() ? Collections.nCopies(count, 1.0 / count) : probabilities);
        if (values.isEmpty()
                || count == 0
                || values.values().stream()
                        .anyMatch(own -> own.size() != count || !own.stream().allMatch(Double::isFinite))) {
            throw invalid(
                    declaration,
                    name
                            + " must list any probabilities, and then each variable with as many finite"
                            + " values; check its lists");
        } else if (Arrays.stream(weights).anyMatch(weight -> weight < 0)
                || !FiniteFactor.isWholeProbability(Arrays.stream(weights).sum())) {
            throw invalid(
                    declaration,
                    "the probabilities of " + name + " must not be negative and must sum to 1; correct them");
        } else if (stages.size() > 1) {
            throw invalid(
                    declaration,
                    "the variables of " + name + " are in different stages; give each stage a 'random' of its own");
        }
        RandomVectorBuilder builder = evaluator.randomness().builder();
        Location location = Places.of(declaration);
        builder.seenIn(stages.iterator().next());
        RandomVectorBuilder.Outcomes outcomes = builder.finite(
                name, IntStream.rangeClosed(1, count).mapToObj(String::valueOf).toList(), weights, location);
        values.forEach((member, own) -> {
            Affine value = outcomes.taking(Doubles.toArray(own));
            evaluator.adjustments().random.put(member, value);
            builder.name(member.name(), value, location);
        });
    }

    private static CompileError invalid(EObject source, String message) {
        return new CompileError(source, "invalid-law", message);
    }
}
