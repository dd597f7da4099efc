package org.sdapprox.cli.output;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.LinkedHashMap;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.report.Wording;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.solve.Bounds;

class TextTest {
    @ParameterizedTest
    @CsvSource({
        "445.93652793,445.936528",
        "-108390,-108390",
        "-0.0,0",
        "17.99999999999,18",
        "15508982.31,15508982.3",
        "0.00001234,0.00001234",
        "1.5e-9,1.5e-9",
        "-2e15,-2e15"
    })
    void nineSignificantDigits(double value, String text) {
        assertEquals(text, Wording.number(value));
    }

    @Test
    void boundsAndErrorsSayWhatTheyAre() {
        assertEquals("between 1 and 2 (with 95% confidence)", Wording.bounds(new Bounds(1, 2, Assurance.STATISTICAL)));
        assertEquals("at least 1 (proven)", Wording.bounds(new Bounds(1, Double.POSITIVE_INFINITY, Assurance.PROVEN)));
        assertEquals(
                "between 4247.45 and 4248.21 (proven)",
                Wording.bounds(new Bounds(4247.459, 4248.201, Assurance.PROVEN)));
        assertEquals("10000142267", Wording.number(1e10 + 142266.7));
        assertEquals("no bounds are known", Wording.bounds(Bounds.NONE));
        assertEquals(
                "at most 0.13 in the recourse (proven); unknown in the gradient",
                Wording.statement(new ErrorStatement(0.121, Double.POSITIVE_INFINITY, Assurance.PROVEN, 0.121)));
        assertEquals(
                "at most 0.5 in the recourse, at most 2 in the gradient (with 95% confidence);"
                        + " at worst 7 in the recourse (proven)",
                Wording.statement(new ErrorStatement(0.5, 2, Assurance.STATISTICAL, 7)));
        assertEquals("unknown", Wording.statement(ErrorStatement.UNKNOWN));
    }

    @Test
    void tablesLineUpAtTheDecimalPoint() {
        Map<String, Double> values = new LinkedHashMap<>();
        values.put("a", -12.5);
        values.put("a_long_name", 3.0);
        values.put("noise", 1e-15);
        assertEquals("""

                Variable      Value   Again
                a             -12.5   -12.5
                a_long_name     3       3
                noise           0       0
                """, new Table(values).add("Again", values).text(false));
    }

    @Test
    void aLongTableSaysWhatItLeavesOut() {
        Map<String, Double> values = new LinkedHashMap<>();
        for (int index = 0; index < 100; index++) {
            values.put("x" + index, (double) (index % 2));
        }
        String text = new Table(values).text(false);
        assertTrue(
                text.endsWith(
                        "x79        1\nNot shown: 10 more nonzero rows and 50 rows of zeros. --all shows every row.\n"),
                text);
        assertEquals(102, new Table(values).text(true).lines().count());
    }
}
