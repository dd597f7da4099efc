package org.sdapprox.engine.format.read;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/** The variables of an LP file, in the order in which it first names them. */
final class LpColumns {

    /** A variable with what has been said of it so far. */
    static final class Column {
        final int index;
        final String name;
        final Location location;

        double lower;
        double upper = Double.POSITIVE_INFINITY;
        boolean lowerGiven;
        boolean integer;
        boolean binary;

        private Column(int index, String name, Location location) {
            this.index = index;
            this.name = name;
            this.location = location;
        }
    }

    private final Map<String, Column> byName = new LinkedHashMap<>();

    boolean has(String name) {
        return byName.containsKey(name);
    }

    Column of(LpTokens.Token name) {
        return byName.computeIfAbsent(name.text(), text -> new Column(byName.size(), text, name.location()));
    }

    /** Returns the variables. A binary one keeps what its bounds say between 0 and 1. */
    List<Variable> variables(List<Constraint.Term> objective, List<Diagnostic> warnings) {
        double[] costs = new double[byName.size()];
        objective.forEach(term -> costs[term.variable()] = term.coefficient().constant());
        byName.values().stream()
                .filter(column -> column.upper < 0 && !column.lowerGiven)
                .findFirst()
                .ifPresent(column -> warnings.add(Diagnostic.warning(
                        "negative-upper-bound",
                        "'" + column.name + "' has a negative upper bound, while its lower bound stays 0; give it one,"
                                + " such as -inf",
                        column.location)));
        return byName.values().stream()
                .map(column -> new Variable(
                        column.name,
                        Stage.FIRST,
                        Affine.of(column.binary ? Math.max(0, column.lower) : column.lower),
                        Affine.of(column.binary ? Math.min(1, column.upper) : column.upper),
                        Affine.of(costs[column.index]),
                        column.integer || column.binary,
                        column.location))
                .toList();
    }
}
