package org.sdapprox.engine.api;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.multistage.path.NextDecision;
import org.sdapprox.engine.multistage.path.Observed;
import org.sdapprox.engine.multistage.path.PathColumns;
import org.sdapprox.engine.multistage.path.PathSimulation;
import org.sdapprox.engine.multistage.policy.PolicyFile;
import org.sdapprox.engine.scheme.Settings;

/**
 * The rule for every stage's decisions that a solve of more than two stages has found. It is immutable, so several
 * threads may follow it at once.
 *
 * <pre>{@code
 * problem.solve().policy().save(file);
 * double order = problem.loadPolicy(file).decide(Map.of("demand[2]", 95)).values().get("order[2]");
 * }</pre>
 */
public final class Policy {
    /** What a policy decides in one stage, if the earlier decisions were its own. */
    public static final class Decision {
        private final NextDecision result;

        private Decision(NextDecision result) {
            this.result = result;
        }

        /** Returns the stage, from 1. */
        public int stage() {
            return result.stage();
        }

        /** Returns the values of the stage's variables by name, in declaration order. */
        public Map<String, Double> values() {
            return result.values();
        }

        /** Returns what the stage hands on, by name. A policy from the solution of a whole tree has no states. */
        public Map<String, Double> states() {
            return result.states();
        }

        /**
         * Returns the change of the expected objective for one more unit of each state. The policy's cuts estimate it,
         * and the bounds do not cover it.
         */
        public Map<String, Double> marginalValues() {
            return result.marginals();
        }
    }

    private final PolicyFile content;

    /** Those that the problem was read from. */
    private final List<Path> inputs;

    Policy(PolicyFile content, List<Path> inputs) {
        this.content = content;
        this.inputs = inputs;
    }

    /** Returns the bounds that its solve found for the optimum. */
    public Bounds bounds() {
        return new Bounds(content.bounds());
    }

    /**
     * Writes the file that {@code solve --policy} does. An existing one is replaced only when the new one is complete.
     *
     * @throws SdapproxException if the file cannot be written, or if the problem was read from it
     */
    public void save(Path file) {
        SdapproxException.translating(() -> {
            AtomicFile.checkTarget(file, inputs);
            AtomicFile.write(file, content::write);
            return file;
        });
    }

    /** Calls {@link #decide(Map, int)} with the latest stage of the values, which is 1 if there are none. */
    public Decision decide(Map<String, ?> observed) {
        return decide(observed, OptionalInt.empty());
    }

    /**
     * Returns the decision of a stage.
     *
     * @param observed the random values so far by name: a number, or the string that labels a finite outcome
     * @throws SdapproxException if a value is missing or impossible, or if the policy comes to an infeasible stage
     */
    public Decision decide(Map<String, ?> observed, int stage) {
        return decide(observed, OptionalInt.of(stage));
    }

    private Decision decide(Map<String, ?> observed, OptionalInt stage) {
        List<Map.Entry<String, String>> given = observed.entrySet().stream()
                .map(entry -> Map.entry(entry.getKey(), String.valueOf(entry.getValue())))
                .toList();
        return SdapproxException.translating(() -> new Decision(
                NextDecision.of(content.policy(), new Observed(content.policy().problem(), given, stage))));
    }

    /**
     * Draws so many independent paths, as {@code simulate} does, and hands over a row for each in their order. A row
     * has the numeric random values, the variables after the first stage and the objective by name. From an infeasible
     * stage on the variables are NaN, and so is the objective. The options' scheme plays no part.
     *
     * @throws SdapproxException if the run is stopped
     */
    public void simulate(int count, Options options, Consumer<Map<String, Double>> rows) {
        Outcomes.requireSome(count);
        Settings settings = options.settings();
        SdapproxException.translating(() -> {
            PathColumns columns = new PathColumns(content.policy());
            List<String> names = columns.names();
            PathSimulation<Map<String, Double>> simulation =
                    new PathSimulation<>(columns, settings, row -> Outcomes.numbers(names, row.values()), rows);
            simulation.draw(count, settings.seed());
            return simulation.finish();
        });
    }
}
