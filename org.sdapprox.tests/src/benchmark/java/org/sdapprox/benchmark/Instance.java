package org.sdapprox.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import org.sdapprox.engine.format.read.Importer;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;

/** An SMPS instance with a first-stage decision. */
record Instance(TwoStageProblem problem, double[] decision) {
    /** Reads a core file, and the {@code .sol} file beside it: a count, then one value a line. */
    static Instance read(String core) throws IOException {
        TwoStageProblem problem = Importer.readSmps(Path.of(core), Optional.empty(), Optional.empty())
                .whole()
                .twoStage("the benchmark");
        Path solution = Path.of(core.replaceFirst("\\.[^.]*$", ".sol"));
        double[] decision = Arrays.stream(Files.readString(solution).strip().split("\\s+"))
                .skip(1)
                .mapToDouble(Double::parseDouble)
                .toArray();
        int wanted = problem.variables(Stage.FIRST).size();
        if (decision.length != wanted) {
            throw new IOException(solution + " has " + decision.length + " values for " + wanted + " decisions");
        }
        return new Instance(problem, decision);
    }
}
