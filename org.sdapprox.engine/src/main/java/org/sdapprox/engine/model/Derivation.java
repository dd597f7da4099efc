package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/**
 * How a first-stage variable of a piecewise-linear term follows from earlier ones, so that a decision need not give it.
 * Its value is that of a function at a linear formula. A binary is 1 where that value is positive.
 *
 * @param terms the formula's coefficients, by the names of their variables
 */
public record Derivation(Map<String, Double> terms, double constant, BrokenLine function) implements Serializable {
    /** What stands between the name of a declaration and the number of a term in it. */
    public static final String INFIX = ".piecewise";

    private static final Pattern NAME = Pattern.compile(".+" + Pattern.quote(INFIX) + "\\d+(\\.\\w+)?");

    /** Copies the terms, and keeps their order, on which the last digit depends. */
    public Derivation {
        terms = Collections.unmodifiableMap(new LinkedHashMap<>(terms));
    }

    /** Returns whether a name is of the kind that the variables of a piecewise-linear term have. */
    public static boolean isNameOfOne(String name) {
        return NAME.matcher(name).matches();
    }

    /** Returns the names of the first-stage variables that follow from no others, in declaration order. */
    public static List<String> freeNames(TwoStageProblem problem) {
        Set<String> all = new HashSet<>(problem.decisionNames());
        return problem.variables(Stage.FIRST).stream()
                .filter(variable -> !follows(variable, all))
                .map(Variable::name)
                .toList();
    }

    /** Returns the whole decision, from the values of the {@link #freeNames}. */
    public static double[] complete(TwoStageProblem problem, double[] free) {
        Set<String> all = new HashSet<>(problem.decisionNames());
        List<Variable> variables = problem.variables(Stage.FIRST);
        Map<String, Double> known = new HashMap<>();
        double[] values = new double[variables.size()];
        int taken = 0;
        for (int index = 0; index < values.length; index++) {
            Variable variable = variables.get(index);
            values[index] = follows(variable, all)
                    ? Objects.requireNonNull(variable.derivation()).at(known, variable.integer())
                    : free[taken++];
            known.put(variable.name(), values[index]);
        }
        return values;
    }

    /** A variable of the formula may have been dropped, if no row or cost has it. */
    private static boolean follows(Variable variable, Set<String> names) {
        return variable.derivation() != null
                && names.containsAll(variable.derivation().terms.keySet());
    }

    private double at(Map<String, Double> known, boolean binary) {
        double argument = constant;
        for (Map.Entry<String, Double> term : terms.entrySet()) {
            argument += term.getValue() * Objects.requireNonNull(known.get(term.getKey()));
        }
        double value = function.at(argument) + 0.0;
        return binary ? Math.signum(value) : value;
    }
}
