package org.sdapprox.dsl.compiler.eval;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.AsymmetricCovarianceException;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.random.distribution.Family;
import org.sdapprox.engine.random.distribution.Law;

/** The members of {@code random} declarations: factors drawn from distributions, and transforms of them. */
public final class RandomMembers {
    private static final String INVALID = "invalid-law";

    private final Interpreter evaluator;
    private final Map<RandomDeclaration, Map<Tuple, Object>> drawn = new HashMap<>();
    private final Map<RandomDeclaration, Memo> computed = new HashMap<>();

    RandomMembers(Interpreter evaluator) {
        this.evaluator = evaluator;
    }

    public void declare(RandomDeclaration declaration) {
        Location location = Places.of(declaration);
        Map<Tuple, Bindings> members = new LinkedHashMap<>();
        evaluator.domains().forEachKept(declaration.getDomain(), Bindings.NONE, members::put);
        Distribution law = declaration.getLaw();
        if (law != null) {
            Map<Tuple, Object> values = new HashMap<>();
            if (law.getFamily().equals(LawTable.MULTI_NORMAL)) {
                multiNormal(declaration, members, location, values);
            } else {
                members.forEach(
                        (key, bindings) -> values.put(key, scalar(key.nameIn(declaration), law, bindings, location)));
            }
            drawn.put(declaration, values);
        }
        for (Tuple key : members.keySet()) {
            Object value = settled(declaration, key, Bindings.NONE);
            if (value instanceof Double || value instanceof Affine) {
                if (!Operators.datum(value).isFinite()) {
                    throw new CompileError(
                            declaration, "undefined-value", key.nameIn(declaration) + " is not finite; check its data");
                }
                evaluator.randomness().builder().name(key.nameIn(declaration), Operators.datum(value), location);
            }
        }
    }

    /** Returns a member's value, or asks for the outcome of the discrete factor that decides it. */
    Object member(RandomDeclaration declaration, Tuple key, EObject source, Bindings bindings) {
        if (declaration.getLaw() == null) {
            return computed.computeIfAbsent(declaration, unused -> new Memo(declaration, evaluator))
                    .get(key, bindings, source, inner -> evaluator.value(declaration.getValue(), inner));
        }
        Map<Tuple, Object> values = drawn.get(declaration);
        if (values == null) {
            throw new CompileError(
                    source,
                    "circular-definition",
                    "'" + declaration.getName() + "' cannot appear in its own distribution");
        }
        Object value = values.get(key);
        if (value == null) {
            throw new CompileError(source, "outside-domain", Domains.outside(declaration, key));
        }
        return value instanceof DiscreteFactor factor ? factor.value(bindings) : value;
    }

    /** Returns a member's value; for one that is symbolic, its value under the first outcomes. */
    private Object settled(RandomDeclaration declaration, Tuple key, Bindings bindings) {
        try {
            Object value = member(declaration, key, declaration, bindings);
            if (!(value instanceof Double || value instanceof Affine || value instanceof String)) {
                throw new CompileError(
                        declaration.getValue(), "type-mismatch", "a random value must be a number or a string");
            }
            return value;
        } catch (DiscreteFactor.OutcomeNeeded need) {
            return Symbols.text(settled(declaration, key, bindings.given(need.factor(), 0)));
        }
    }

    private Object scalar(String name, Distribution law, Bindings bindings, Location location) {
        if (LawTable.listsOutcomes(law.getFamily())) {
            return listed(name, law, bindings, location);
        }
        double[] parameters = law.getArguments().stream()
                .mapToDouble(argument -> evaluator.number(argument.getValue(), bindings))
                .toArray();
        try {
            return CountFamily.named(law.getFamily())
                    .map(family -> counted(name, law, family.factory().apply(parameters), location))
                    .orElseGet(() -> continuous(name, Family.named(law.getFamily()), parameters, location));
        } catch (IllegalArgumentException refusal) {
            String given = Arrays.stream(parameters).mapToObj(Symbols::text).collect(Collectors.joining(", "));
            throw new CompileError(
                    law,
                    INVALID,
                    name + " ~ " + law.getFamily() + "(" + given + "): " + refusal.getMessage(),
                    endsOf(law, parameters));
        }
    }

    private Object continuous(String name, Family family, double[] parameters, Location location) {
        if (family.isConstant().test(parameters)) {
            return parameters[0];
        }
        Law density = family.factory().apply(parameters);
        Affine value = evaluator.randomness().builder().continuous(name, density, location);
        evaluator.randomness().describe(value.coordinate(0), density.mean(), null);
        return value;
    }

    private Object counted(String name, Distribution law, Counts counts, Location location) {
        List<Object> symbols =
                List.copyOf(Arrays.stream(counts.values()).boxed().toList());
        Optional<Distribution> endless = Optional.of(law).filter(unused -> counts.endless());
        return symbols.size() == 1
                ? symbols.get(0)
                : new DiscreteFactor(name, symbols, counts.probabilities(), endless, location, evaluator.randomness());
    }

    private static Detail endsOf(Distribution law, double[] parameters) {
        List<String> names = LawTable.parameters().getOrDefault(law.getFamily(), List.of());
        int low = names.indexOf("low");
        return low >= 0 && parameters[low] > parameters[names.indexOf("high")]
                ? new Detail.ReversedEnds()
                : Detail.NONE;
    }

    private Object listed(String name, Distribution law, Bindings bindings, Location location) {
        boolean observed = law.getFamily().equals(LawTable.EMPIRICAL);
        Map<Tuple, Double> outcomes = new LinkedHashMap<>();
        for (LawArgument argument : law.getArguments()) {
            evaluator.domains().forEachKept(argument.getDomain(), bindings, (key, inner) -> {
                Tuple outcome = new Tuple(evaluator.symbol(argument.getValue(), inner));
                double probability = observed ? 1 : evaluator.number(argument.getProbability(), inner);
                if (!(probability >= 0)) {
                    throw new CompileError(
                            argument.getProbability(),
                            INVALID,
                            "the probability that " + name + " is " + outcome + " is " + Symbols.text(probability)
                                    + "; it must not be negative");
                } else if (outcome.get(0) instanceof Double number && !Double.isFinite(number)) {
                    throw new CompileError(argument.getValue(), INVALID, "the outcomes of " + name + " must be finite");
                } else if (probability > 0) {
                    outcomes.merge(outcome, probability, Double::sum);
                }
            });
        }
        double[] weights =
                outcomes.values().stream().mapToDouble(Double::doubleValue).toArray();
        double total = Arrays.stream(weights).sum();
        if (observed && outcomes.isEmpty()) {
            throw new CompileError(law, INVALID, name + " has no observations; check its set and its data");
        }
        if (!observed && !FiniteFactor.isWholeProbability(total)) {
            throw new CompileError(
                    law,
                    "probability-sum",
                    "the probabilities of " + name + " sum to " + Symbols.text(total)
                            + ", not 1; correct them or divide each by that sum",
                    new Detail.ProbabilitySum(total));
        }
        List<Object> symbols =
                outcomes.keySet().stream().map(outcome -> outcome.get(0)).toList();
        return symbols.size() == 1
                ? symbols.get(0)
                : new DiscreteFactor(name, symbols, weights, Optional.empty(), location, evaluator.randomness());
    }

    private void multiNormal(
            RandomDeclaration declaration, Map<Tuple, Bindings> members, Location location, Map<Tuple, Object> values) {
        Expression meanArgument = declaration.getLaw().getArguments().get(0).getValue();
        Expression matrix = declaration.getLaw().getArguments().get(1).getValue();
        int arity = evaluator.shapes().arity(declaration);
        if (arity == 0) {
            throw new CompileError(
                    declaration,
                    INVALID,
                    "MultiNormal gives a vector; write 'random " + declaration.getName() + "{I} ~ ...', or use Normal");
        } else if (wholeArity(matrix) != 2 * arity) {
            throw new CompileError(
                    matrix,
                    INVALID,
                    "the covariance must be the bare name of a parameter with " + 2 * arity + " subscripts");
        } else if (wholeArity(meanArgument) != 0 && wholeArity(meanArgument) != arity) {
            throw new CompileError(
                    meanArgument,
                    INVALID,
                    "the mean must have " + Words.count(arity, "subscript") + ", as '" + declaration.getName()
                            + "' has");
        }
        Limits.checkCorrelated(members.size(), declaration);
        List<Tuple> keys = List.copyOf(members.keySet());
        double[] mean = members.entrySet().stream()
                .mapToDouble(member -> wholeArity(meanArgument) == 0
                        ? evaluator.number(meanArgument, member.getValue())
                        : entry(meanArgument, member.getKey()))
                .toArray();
        double[][] covariance = keys.stream()
                .map(row -> keys.stream()
                        .mapToDouble(column -> entry(matrix, row.followedBy(column)))
                        .toArray())
                .toArray(double[][]::new);
        try {
            List<Affine> vector = evaluator
                    .randomness()
                    .builder()
                    .multiNormal(
                            keys.stream().map(key -> key.nameIn(declaration)).toList(), mean, covariance, location);
            for (int index = 0; index < keys.size(); index++) {
                values.put(keys.get(index), Operators.simplest(vector.get(index)));
            }
        } catch (IllegalArgumentException refusal) {
            Detail detail = refusal instanceof AsymmetricCovarianceException ? new Detail.Asymmetry() : Detail.NONE;
            throw new CompileError(matrix, "invalid-covariance", String.valueOf(refusal.getMessage()), detail);
        }
    }

    /** Returns the number of subscripts of a parameter that is named as a whole, and 0 for any other argument. */
    private int wholeArity(Expression argument) {
        return argument instanceof Reference reference && LawTable.takesWhole(reference)
                ? evaluator.shapes().arity((Declaration) reference.getTarget())
                : 0;
    }

    private double entry(Expression whole, Tuple key) {
        Declaration parameter = (Declaration) ((Reference) whole).getTarget();
        if (evaluator.dataMembers().member(parameter, key, whole) instanceof Double number) {
            return number;
        }
        throw new CompileError(
                whole, "type-mismatch", key.nameIn(parameter) + " is a string, but a number is needed here");
    }
}
