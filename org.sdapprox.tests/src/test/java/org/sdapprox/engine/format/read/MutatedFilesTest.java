package org.sdapprox.engine.format.read;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Stock;
import org.sdapprox.engine.format.Texts;

/** Whatever is done to a file, reading it gives a problem or a located message. */
class MutatedFilesTest {
    private static final int ROUNDS = Integer.getInteger("mutations", 150);

    private static final List<String> WORDS =
            List.of(("0 -1 1e999 1e308 -1e30 1e-320 NaN * ! $ $a ' \\ : <= = + - [ \t é"
                            + " ROOT CORFIL BL SC CP RV CV CR UP UI FX RHS RANGES ENDATA NODES DISTRIB"
                            + " BLOCKS SCENARIOS CONSTANT"
                            + " EXPLICIT ADD MULT ROWS COLUMNS N T1 T3 end free inf bounds")
                    .split(" "));

    private static final String CONTINUOUS = "DISTRIB GAMMA| g 1 2|DISTRIB DISCRETE| k 1 0.5| k 2 0.5|INDEP UNIFORM|"
            + " UP B x2 1 T2 2| RANGES d2 1 2|BLOCKS LINTR| BL a T2| RHS d2 1| RV g| RHS d2 1| RV k| RHS d2 2|"
            + " RV u BETA 1 T2 2| RHS d2 1|BLOCKS MVNORMAL| BL b T3| RHS d3 1 p 1| held3 cost 1 q 1| CR| p q 0.5";

    private static final String LEVELS = "INDEP LOGNORM| RHS d2 1 1|CHANCE| JG s all 0.9| d2| cap|ICC| L s d2 1";

    private static final String MPS =
            "NAME m|OBJSENSE| MAX|ROWS| N z| E a| L b|COLUMNS| M 'MARKER' 'INTORG'| x z 1 a 1|"
                    + " M 'MARKER' 'INTEND'|    y         a         2              b         1|RHS| r a 4 z"
                    + " 1|RANGES| g a 2|"
                    + "BOUNDS| UP v x 3| MI v y|ENDATA";

    private static final String LP = "Maximize| z: x + 2 y - 3|Subject To| a: -1 <= x - y <= 4| b: 2 x + y = 5|Bounds|"
            + " -inf <= x <= 4| y free|Generals| x|Binaries| w|End";

    private Texts texts;

    @BeforeEach
    void chooseFolder(@TempDir Path folder) {
        texts = new Texts(folder);
    }

    @Test
    void plainPrograms() throws IOException {
        for (Path file : List.of(texts.write("m.mps", MPS), texts.write("m.lp", LP))) {
            mutate(file, file);
        }
    }

    @Test
    void stochasticPrograms() throws IOException {
        Path core = texts.folder().resolve("model.cor");
        Path stoch = core.resolveSibling("model.sto");
        new Stock(1, 2, true).read(texts, LEVELS);
        mutate(stoch, core);
        Stock stock = new Stock(1, 3, false);
        for (String sections : List.of(stock.blocks(), stock.nodes(), stock.scenarios(), CONTINUOUS)) {
            stock.read(texts, sections);
            mutate(stoch, core);
        }
        mutate(core, core);
        mutate(core.resolveSibling("model.tim"), core);
        String explicit = "TIME|PERIODS EXPLICIT| T1| T2| T3|ROWS| cap T1| d2 T2| d3 T3|COLUMNS| x1 T1| held2 T2|"
                + " owed2 T2| x2 T2| held3 T3| owed3 T3|ENDATA";
        mutate(texts.write("model.tim", explicit), core);
    }

    private static void mutate(Path part, Path model) throws IOException {
        String original = Files.readString(part);
        Importer.read(model);
        Random random = new Random(original.hashCode());
        for (int round = 0; round < ROUNDS; round++) {
            String text = original;
            for (int changes = 1 + random.nextInt(3); changes > 0; changes--) {
                text = changed(text, random);
            }
            Files.writeString(part, text);
            try {
                Importer.read(model);
            } catch (ModelException refusal) {
                assertTrue(refusal.diagnostics().get(0).location().line() > 0, refusal.getMessage() + "\n" + text);
            } catch (RuntimeException crash) {
                throw new AssertionError(text, crash);
            }
        }
        Files.writeString(part, original);
    }

    /** Drops, repeats, swaps or replaces a character, a word or a line. */
    private static String changed(String text, Random random) {
        String cut = List.of("", "(?=\\s)", "(?=\\s)", "(?=\n)").get(random.nextInt(4));
        List<String> pieces = new ArrayList<>(List.of(text.split(cut, -1)));
        int one = random.nextInt(pieces.size());
        int other = random.nextInt(pieces.size());
        String word = " " + WORDS.get(random.nextInt(WORDS.size()));
        switch (random.nextInt(6)) {
            case 0 -> pieces.remove(one);
            case 1 -> pieces.add(one, pieces.get(other));
            case 2 -> Collections.swap(pieces, one, other);
            case 3 -> pieces.set(one, pieces.get(other));
            case 4 -> pieces.add(one, word);
            default -> pieces.set(one, word);
        }
        return String.join("", pieces);
    }
}
