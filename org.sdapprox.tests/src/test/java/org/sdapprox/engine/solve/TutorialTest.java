package org.sdapprox.engine.solve;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.core.Words;

/** Solves the models of docs/tutorial.md. */
class TutorialTest {
    private static final Pattern STEP = Pattern.compile("(?s)```ampl\n(.*?)```.*?\\*\\*([\\d.]+)\\*\\*");
    private static final Pattern SCHEME = Pattern.compile("approximate using (.*);");

    /** The newsvendor's formula for a constant, a uniform, an Irwin-Hall and a normal demand. */
    private static final double[] OPTIMA = {600, 480, 1603.56843047, 6630.77701306};

    @Test
    void eachModelHasTheObjectiveThatThePageGives() throws IOException {
        List<MatchResult> steps = STEP.matcher(Files.readString(Path.of("../docs/tutorial.md")))
                .results()
                .toList();
        assertEquals(OPTIMA.length, steps.size());
        for (int step = 0; step < OPTIMA.length; step++) {
            Matcher scheme = SCHEME.matcher(steps.get(step).group(1));
            Solution solution =
                    Models.solve(Models.text(steps.get(step).group(1)), scheme.find() ? scheme.group(1) : "auto");
            String stated = steps.get(step).group(2);
            assertEquals(
                    stated,
                    Words.number(solution.estimate(), stated.replace(".", "").length()));
            double middle = (solution.bounds().lower() + solution.bounds().upper()) / 2;
            assertEquals(OPTIMA[step], middle, solution.bounds().upper() - middle + 1e-8);
        }
    }
}
