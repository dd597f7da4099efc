package org.sdapprox.engine.random;

import java.io.Serializable;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.random.operation.Operation;

/**
 * A coordinate that is a function of earlier ones, and not a linear one.
 *
 * @param name the formula as the model writes it
 */
public record Formula(
        String name, Operation operation, List<Affine> arguments, int coordinate, Extent range, Location location)
        implements Serializable {

    /** An overflow becomes this, so that a cap on it works and a zero coefficient stays harmless. */
    static final double HUGE = 1e100;

    /** Returns the value at a point whose earlier coordinates are set. */
    public double at(double[] point) {
        double value = operation.apply(argumentsAt(point));
        if (Double.isNaN(value)) {
            throw ModelException.input(
                    "undefined-value",
                    name + " has no value where its arguments are "
                            + Words.list(arguments.stream()
                                    .map(argument -> Words.number(argument.at(point)))
                                    .toList())
                            + "; keep them in range with max or min",
                    location);
        }
        return Math.max(-HUGE, Math.min(HUGE, value));
    }

    double[] argumentsAt(double[] point) {
        double[] values = new double[arguments.size()];
        for (int index = 0; index < values.length; index++) {
            values[index] = arguments.get(index).at(point);
        }
        return values;
    }

    /** Returns the coordinates that the arguments read, once for each argument. */
    public IntStream inputs() {
        return arguments.stream().flatMapToInt(Affine::coordinates);
    }

    Formula renumbered(IntUnaryOperator numbers) {
        return new Formula(
                name,
                operation,
                arguments.stream().map(argument -> argument.renumbered(numbers)).toList(),
                numbers.applyAsInt(coordinate),
                range,
                location);
    }
}
