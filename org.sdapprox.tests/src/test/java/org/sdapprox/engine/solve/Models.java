package org.sdapprox.engine.solve;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.sdapprox.dsl.ModelLoader;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.catalogue.Catalogue;
import org.sdapprox.engine.solve.operations.Evaluator;
import org.sdapprox.engine.solve.operations.Solver;

/** Shorthand for the engine's tests. */
public final class Models {
    private Models() {}

    public static TwoStageProblem example(String name) {
        return ModelLoader.load(Path.of("..", "examples", name + ".sp"), List.of(), Map.of())
                .whole()
                .flat();
    }

    public static TwoStageProblem text(String model) {
        return whole(model).twoStage("this test");
    }

    public static StochasticProblem whole(String model) {
        try {
            Path file = Files.writeString(Files.createTempFile("model", ".sp"), model);
            try {
                return ModelLoader.load(file, List.of(), Map.of()).whole();
            } finally {
                Files.delete(file);
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    public static SchemeSpec spec(String scheme) {
        return Catalogue.parse(scheme, Location.NONE);
    }

    public static Solution solve(TwoStageProblem problem, String scheme) {
        return Solver.solve(problem, spec(scheme), Settings.defaults());
    }

    public static Evaluation evaluate(TwoStageProblem problem, String scheme, double... decision) {
        return Evaluator.evaluate(problem, spec(scheme), decision, Settings.defaults());
    }

    /** Returns settings under which a run is cancelled once it has asked so often. */
    public static Settings cancelledAfter(int questions) {
        AtomicInteger left = new AtomicInteger(questions);
        return Settings.defaults().withProgress(new Progress() {
            @Override
            public void report(String message) {}

            @Override
            public boolean cancelled() {
                return left.decrementAndGet() < 0;
            }
        });
    }

    public static double[] vector(Map<String, Double> named) {
        return named.values().stream().mapToDouble(Double::doubleValue).toArray();
    }

    public static List<String> codes(List<Diagnostic> diagnostics) {
        return diagnostics.stream().map(Diagnostic::code).toList();
    }
}
