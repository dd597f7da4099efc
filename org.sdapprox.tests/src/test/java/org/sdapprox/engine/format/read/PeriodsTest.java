package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sdapprox.engine.format.ImportedModel;
import org.sdapprox.engine.format.Stock;
import org.sdapprox.engine.format.Texts;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.solve.Models;

class PeriodsTest {
    private static final Stock THREE = new Stock(1, 3, true);

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    private static double optimum(ImportedModel model) {
        TwoStageProblem program = model.whole() instanceof MultistageProblem many
                ? new TreeProgram(many, ScenarioTree.of(many, ScenarioTree.WHOLE, Sequence.SOBOL, 1)).build()
                : model.whole().flat();
        return Models.solve(program, "exact").objective();
    }

    @Test
    void everyFormOfATreeHasTheOptimumOfDynamicProgramming() {
        for (int seed = 0; seed < 12; seed++) {
            Stock tree = new Stock(seed, 2 + seed % 4, false);
            assertEquals(tree.optimum(), optimum(tree.read(texts, tree.scenarios())), 1e-9);
            assertEquals(tree.optimum(), optimum(tree.read(texts, tree.nodes())), 1e-9);
            Stock independent = new Stock(seed, 2 + seed % 4, true);
            assertEquals(independent.optimum(), optimum(independent.read(texts, independent.blocks())), 1e-9);
        }
    }

    /**
     * Nothing is needed by period 2, and 0 or 2 by period 3. Who knows that in period 2 orders the need, for 1 on
     * average. Who does not orders 2, and holds them half of the time, for 2.5. A sure need of 2 costs 1.5 a unit
     * in period 1, with its holding, and so waits for a mean price of 1.25 in period 2.
     */
    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "INDEP DISCRETE| RHS d3 0 T2 0.5| RHS d3 2 T2 0.5; 1",
                "INDEP DISCRETE| RHS d3 0 0.5| RHS d3 2 0.5; 2.5",
                "BLOCKS DISCRETE| BL b 0.5| RHS d3 0| x2 cost 1.5| BL b 0.5| RHS d3 2| x2 cost 1; 1",
                "SCENARIOS| SC a ROOT 0.5 T2| SC b ROOT 0.5 T2| RHS d3 2; 1",
                "SCENARIOS| SC a ROOT 0.5 T3| SC b ROOT 0.5 T3| RHS d3 2; 2.5",
                "SCENARIOS| SC a ROOT 0.5 T1| SC b a 0.5 T3| RHS d3 2; 2.5",
                "NODES| CP a ROOT 0.5 CORFIL| CP b ROOT 0.5 a| CP c a 1 CORFIL| CP d b 1 c| RHS d3 2; 1",
                "NODES| CP a ROOT 1 CORFIL| CP c a 0.5 CORFIL| RHS d3 2| CP d a 0.25 c| CP e a 0.25 c; 2",
                "SCENARIOS| SC a ROOT 0.5 T2| RHS d3 2| x2 cost 0| SC b a 0.5 T3| x2 cost 2.5; 2.5",
                "INDEP CONSTANT| RHS d3 2|INDEP DISCRETE| x2 cost 0 T3 0.5| x2 cost 2.5 T3 0.5; 2.5",
                "INDEP CONSTANT| RHS d3 2|INDEP DISCRETE| RHS cost 1 0.5| RHS cost -9 0.5; 6"
            })
    void whatIsKnownInTimeIsUsed(String sections, double expected) {
        assertEquals(expected, optimum(THREE.read(texts, sections)), 1e-9);
    }

    @Test
    void continuousValuesGetTheirPeriods() {
        MultistageProblem problem = (MultistageProblem) new Stock(1, 4, true)
                .read(
                        texts,
                        "INDEP NORMAL| x3 cost 1 1| held4 cost 1 T2 1|BLOCKS LINTR| BL b T2| RHS d2| RHS d4|"
                                + " RV u UNIFORM 0 1| RHS d2 1| RHS d4 1| RV v UNIFORM 0 T4 1| RHS d4 1")
                .whole();
        assertEquals(
                List.of(3, 2, 2, 4),
                IntStream.range(0, 4).mapToObj(problem::stageOfCoordinate).toList());
        Texts.assertRefused("multistage", 3, "has 4", () -> problem.twoStage("this"));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = ';',
            quoteCharacter = '"',
            value = {
                "INDEP NORMAL| RHS d2 0 T3 1;bad-period;3;only in 'T3'",
                "INDEP UNIFORM| UP B x2 0 T3 1;bad-period;3;UP/x2",
                "INDEP NORMAL| RHS d2 0 T1 1;random-first-stage;3;'T2'",
                "INDEP NORMAL| RHS d2 0 T9 1;unknown-name;3;period 'T9'",
                "INDEP NORMAL| held3 d2 0 1;bad-period;3;'held3'",
                "INDEP DISCRETE| RHS d3 0 T2 0.5| RHS d3 1 T3 0.5;bad-period;4;line 3",
                "SCENARIOS| SC a ROOT 0.5 T2| SC b a 0.5 T3| RHS d2 1;bad-period;4;RHS/d2",
                "SCENARIOS| SC a ROOT 0.5 T1| SC b a 0.5 T2| RHS cap 1;random-first-stage;5;'cap'",
                "SCENARIOS| SC a ROOT 1;bad-line;3;probability period",
                "SCENARIOS| SC a ROOT 1 T2|NODES| CP a ROOT 1 CORFIL;unsupported-section;4;one SCENARIOS",
                "NODES| CP a ROOT 0.5 CORFIL| CP b ROOT 0.5 a| CP c a 1 CORFIL;bad-period;4;ends before",
                "NODES| CP a ROOT 1 CORFIL| CP b a 0.5 CORFIL;bad-probability;4;after 'a'",
                "NODES| CP a ROOT 1 CORFIL| CP b a 1 a;bad-period;4;another period",
                "NODES| CP a z 1 CORFIL;unknown-name;3;node 'z'",
                "NODES| MK a ROOT 1;unsupported-entry;3;MK",
                "INDEP NORMAL| RHS d2 0 1|CHANCE| G s d2 0.9;multistage;5;service level"
            })
    void whatBreaksTheOrderOfTimeIsLocated(String sections, String code, int line, String words) {
        Texts.assertRefused(code, line, words, () -> THREE.read(texts, sections));
    }
}
