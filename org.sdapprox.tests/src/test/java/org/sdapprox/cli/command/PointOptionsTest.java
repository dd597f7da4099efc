package org.sdapprox.cli.command;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;

import java.util.List;
import org.junit.jupiter.api.Test;

class PointOptionsTest {
    @Test
    void namesInAPointMayHoldCommasBlanksAndQuotes() {
        assertArrayEquals(
                new double[] {-1, 2e3},
                PointOptions.parse(
                        "y[New York]=2e3, x[1, 2]=-1",
                        List.of("x[1,2]", "y['New York']"),
                        IllegalArgumentException::new));
    }
}
