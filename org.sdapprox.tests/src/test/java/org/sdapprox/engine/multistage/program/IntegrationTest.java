package org.sdapprox.engine.multistage.program;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Noise;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.Quadratures;
import org.sdapprox.engine.solve.Models;

class IntegrationTest {
    private static final String WALK = """
            random step ~ Normal(1, 2), suffix stage 2;
            var place{t in 1..3}, suffix stage t;
            minimize cost: 0 * place[1];
            s.t. move: place[2] = place[1] + step;
            s.t. stay: place[3] = place[2];
            """;

    /** Tangents of the square that are h apart lie h^2 / 12 below it on average, with few or many of them. */
    @Test
    void walksThroughCutsWithAndWithoutAWorkingSet() {
        Lattice lattice = new Lattice((MultistageProblem) Models.whole(WALK));
        List<Outcome> outcomes = Quadratures.below(new Noise(lattice, Map.of(), 1).centres(lattice.root()), 1);
        for (int count : new int[] {50, 1000}) {
            double apart = 50.0 / count;
            List<Cut> cuts = new ArrayList<>();
            for (int index = 0; index <= count; index++) {
                double place = -20 + apart * index;
                cuts.add(Cut.through(new double[] {place}, place * place, new double[] {2 * place}));
            }
            Collections.shuffle(cuts, new Random(1));
            List<Rule> rules = List.of(Rule.NONE, new Rule(cuts, Rule.NONE.basis()), Rule.NONE);
            Mean mean = (Mean) Integration.of(lattice, rules, () -> {}).at(new double[] {3}, outcomes);
            assertEquals(4 * 4 + 2 * 2 - apart * apart / 12, mean.value(), 1e-9);
            assertEquals(2 * 4, mean.slopes()[0], 1e-9);
        }
    }
}
