package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.bases.Bases;
import org.sdapprox.engine.solve.bases.BasesReport;
import org.sdapprox.engine.solve.bases.BasisTable;
import org.sdapprox.engine.solve.bases.RegionMap;

class RegionMapTest {
    @Test
    void underAUniformLawAreasAreProbabilities() {
        Random random = new Random(5);
        for (int trial = 0; trial < 10; trial++) {
            BasesReport atlas = chart("geometry.sp", List.of(), random.nextDouble(), random.nextDouble());
            List<BasisTable.Entry> bases = atlas.table().parts().get(0).bases();
            RegionMap map = atlas.map().orElseThrow();
            assertEquals(bases.size(), map.patches().size());
            for (RegionMap.Patch patch : map.patches()) {
                assertEquals(bases.get(patch.basis().orElseThrow() - 1).probability(), area(patch) / 4, 1e-7);
            }
        }
    }

    @Test
    void theOtherValuesStayAtTheirMeans() {
        RegionMap map = chart("power.sp", List.of("demand[3]", "demand[1]"), 2, 5, 5, 6)
                .map()
                .orElseThrow();
        assertEquals(List.of("demand[3]", "demand[1]"), map.axes());
        // With demand[2] = 4, the lines demand[1] = 5 and demand[1] + demand[3] = 8 cut the square of side 4.
        assertArrayEquals(
                new double[] {2, 2, 6, 6},
                map.patches().stream().mapToDouble(RegionMapTest::area).sorted().toArray(),
                1e-6);
    }

    @Test
    void correlatedMembersAreAxesOfTheirOwn() {
        RegionMap map = chart("geometry-normal.sp", List.of(), 0, 0).map().orElseThrow();
        double left = 3.5 * Math.sqrt(0.4) - 0.5;
        double below = 3.5 * Math.sqrt(0.3) - 0.5;
        assertEquals(
                (2 * left + 1) * (2 * below + 1),
                map.patches().stream().mapToDouble(RegionMapTest::area).sum(),
                1e-6);
        assertTrue(map.patches().stream().anyMatch(patch -> Math.abs(area(patch) - left * below) < 1e-6));
    }

    private static BasesReport chart(String example, List<String> axes, double... decision) {
        TwoStageProblem problem = ModelLoader.load(Path.of("../examples", example), List.of(), Map.of())
                .whole()
                .flat();
        return Bases.chart(problem, Catalogue.parse("exact", Location.NONE), decision, axes, Settings.defaults());
    }

    private static double area(RegionMap.Patch patch) {
        double twice = 0;
        for (int index = 0; index < patch.corners().size(); index++) {
            double[] from = patch.corners().get(index);
            double[] to = patch.corners().get((index + 1) % patch.corners().size());
            twice += from[0] * to[1] - to[0] * from[1];
        }
        return Math.abs(twice) / 2;
    }
}
