package org.sdapprox.engine.solve.operations;

import java.util.Optional;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;

/** Finds the smallest and the largest of some coefficients, to warn when double precision cannot hold both. */
final class Coefficients {

    /** The inverse of the simplex method's tolerance: beyond it, the small ones pass for zero. */
    private static final double WIDEST = 1e10;

    private record Entry(double size, String column, String row, Location location) {}

    private Entry smallest = new Entry(Double.POSITIVE_INFINITY, "", "", Location.NONE);
    private Entry largest = new Entry(0, "", "", Location.NONE);

    private Coefficients() {}

    /** Returns a warning if the rows' coefficients, or else the costs, span an extreme range at the mean. */
    static Optional<Diagnostic> warning(TwoStageProblem problem) {
        double[] mean = problem.random().mean();
        Coefficients matrix = new Coefficients();
        for (Constraint row : problem.constraints()) {
            for (Constraint.Term term : row.terms()) {
                double value = term.coefficient().at(mean);
                if (matrix.isWidenedBy(Math.abs(value))) {
                    matrix.add(value, problem.variables().get(term.variable()), row.name(), row.location());
                }
            }
        }
        Coefficients costs = new Coefficients();
        for (Variable variable : problem.variables()) {
            costs.add(
                    variable.cost().at(mean),
                    variable,
                    problem.objective().name(),
                    problem.objective().location());
        }
        return matrix.warning().or(costs::warning);
    }

    private boolean isWidenedBy(double size) {
        return size > 0 && (size < smallest.size || size > largest.size);
    }

    private void add(double value, Variable variable, String row, Location location) {
        double size = Math.abs(value);
        if (isWidenedBy(size)) {
            Entry entry = new Entry(size, variable.name(), row, location);
            smallest = size < smallest.size ? entry : smallest;
            largest = size > largest.size ? entry : largest;
        }
    }

    private Optional<Diagnostic> warning() {
        return largest.size > WIDEST * smallest.size
                ? Optional.of(Diagnostic.warning(
                        "coefficient-range",
                        "coefficients range from " + words(smallest) + " to " + words(largest)
                                + ", which leaves few digits to compute with; choose units that bring them closer",
                        (largest.size * smallest.size >= 1 ? largest : smallest).location))
                : Optional.empty();
    }

    private static String words(Entry entry) {
        return Words.number(entry.size, 3) + " (" + entry.column + " in " + entry.row + ")";
    }
}
