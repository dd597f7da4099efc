package org.sdapprox.engine.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class GramSchmidtTest {
    @Test
    void onlyTheFirstUnitsCount() {
        double[] vector = {12, 3, 4};
        assertEquals(5, GramSchmidt.orthogonalise(new double[][] {{1, 0, 0}, {0, 1, 0}}, 1, vector));
        assertArrayEquals(new double[] {0, 3, 4}, vector);
    }

    @Test
    void nearlyParallelVectorsGetRightAnglesAndADependentOneIsLeftOut() {
        List<double[]> units = new ArrayList<>();
        GramSchmidt.extend(units, new double[] {1, 1, 1}, 1e-11);
        GramSchmidt.extend(units, new double[] {1, 1, 1 + 1e-9}, 1e-11);
        GramSchmidt.extend(units, new double[] {2, 2, 2}, 1e-11);
        assertEquals(2, units.size());
        assertEquals(0, Vectors.dot(units.get(0), units.get(1)), 1e-15);
        assertEquals(1, Vectors.norm(units.get(1)), 1e-15);
    }
}
