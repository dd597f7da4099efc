package org.sdapprox.engine.sweep;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.core.ModelException;

class AxisTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            budget=100,120,140         | budget      | 100 120 140
            budget = 100..160 by 20    | budget      | 100 120 140 160
            a=100..150 by 20           | a           | 100 120 140
            a=0..0.4 by 0.1            | a           | 0 0.1 0.2 0.3 0.4
            a=160..100 by 30           | a           | 160 130 100
            a=160..100 by -30          | a           | 160 130 100
            a=-1..1, 1e3, 5..5         | a           | -1 0 1 1000 5
            a=1e-999999999..1          | a           | 0 1
            cap[north,a=b]=1.5..2.5    | cap[north,a=b] | 1.5 2.5
            """)
    void readsListsAndRanges(String text, String name, String values) {
        List<Double> expected =
                Stream.of(values.split(" ")).map(Double::valueOf).toList();
        assertEquals(new Axis(name, expected), Axis.parse(text));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            100,120                    | names no parameter
            a=                         | a value is missing
            a=1,,2                     | a value is missing
            a=1..2 by                  | a value is missing
            a=low                      | not a finite number
            a=NaN                      | not a finite number
            a=1e999999999              | not a finite number
            a=1...5                    | not a finite number
            a=1,b=2                    | varies one parameter
            a=1..2 by 0                | never lead from 1 to 2
            a=1..2 by -1               | never lead from 1 to 2
            a=0..0.5                   | add a step
            a=0..1000                  | these are 1,001 values
            a=1..600, 1..600           | these are 1,200 values
            a=0..1e300 by 1e-300       | at most 1,000 values
            risk.weight=0..2           | from 0 to 1, not 2
            """)
    void explainsWhatItRefuses(String text, String cause) {
        ModelException failure = assertThrows(ModelException.class, () -> Axis.parse(text));
        assertTrue(failure.is("bad-sweep") && failure.getMessage().contains(cause), failure.getMessage());
    }

    @Test
    void decimalStepsDoNotDrift() {
        Random random = new Random(1);
        for (int trial = 0; trial < 200; trial++) {
            int from = random.nextInt(20_000) - 10_000;
            int step = (1 + random.nextInt(500)) * (random.nextBoolean() ? 1 : -1);
            int steps = 1 + random.nextInt(999);
            List<Double> expected = IntStream.rangeClosed(0, steps)
                    .mapToObj(index -> (from + index * step) / 1000.0)
                    .toList();
            String range = "a=" + from + "e-3.." + (from + steps * step) + "e-3 by " + step + "e-3";
            assertEquals(expected, Axis.parse(range).values(), range);
        }
    }
}
