package org.sdapprox.engine.multistage.path;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.solve.rows.RandomColumns;
import org.sdapprox.engine.solve.rows.RandomColumns.Input;

/** What has been seen of a problem up to a stage, as an outcome that any of its policies can follow that far. */
public final class Observed {
    final int stage;
    final double[] point;

    /**
     * Finds the outcome.
     *
     * @param given names of random values, each with the text of a number or a label
     * @param wanted the stage; by default the latest of those values
     * @throws ModelException if a name, a value or the stage is wrong, or if values are missing
     */
    public Observed(MultistageProblem problem, List<Map.Entry<String, String>> given, OptionalInt wanted) {
        RandomColumns columns = new RandomColumns(problem.flat().random().numbered());
        Knowledge model = new Knowledge(problem, columns.random());
        Map<Integer, Object> values = new LinkedHashMap<>();
        for (Map.Entry<String, String> pair : given) {
            int column = columns.find(pair.getKey());
            if (column < 0) {
                throw failure("'" + pair.getKey() + "' is no random value of the model, which has "
                        + (columns.names().isEmpty() ? "none" : Words.list(columns.names())) + "; check the name");
            } else if (values.put(column, value(columns.inputs().get(column), pair.getValue())) != null) {
                throw failure(pair.getKey() + " is given twice; leave one out");
            }
        }
        int[] chosen = values.keySet().stream().mapToInt(Integer::intValue).toArray();
        stage = wanted.orElse(IntStream.of(chosen)
                .map(column ->
                        model.stageOf(Observations.datumOf(columns.inputs().get(column))))
                .max()
                .orElse(1));
        if (stage < 1 || stage > problem.stages()) {
            throw failure("there is no stage " + stage + "; name one from 1 to " + problem.stages());
        }
        point = new Observations(model, columns, chosen, stage, true)
                .outcome(List.copyOf(values.values()), (place, message) -> failure(message))
                .point();
    }

    private static Object value(Input input, String text) {
        if (input.isLabel()) {
            return text;
        }
        try {
            double number = new BigDecimal(text.strip()).doubleValue();
            if (Math.abs(number) < FiniteFactor.NO_LIMIT / 2) {
                return number;
            }
            throw failure(input.name() + " cannot be as large as " + text + "; correct it");
        } catch (NumberFormatException notANumber) {
            throw failure(input.name() + " needs a number, not '" + text + "'; correct it");
        }
    }

    private static ModelException failure(String message) {
        return ModelException.input("bad-observation", message, Location.NONE);
    }
}
