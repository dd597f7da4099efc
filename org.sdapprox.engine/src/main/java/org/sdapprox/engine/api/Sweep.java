package org.sdapprox.engine.api;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.DoubleFunction;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.solve.measures.Measure;
import org.sdapprox.engine.sweep.Axis;
import org.sdapprox.engine.sweep.Sweeper;

/**
 * The solves at several values of one number. They share their points, and each starts where the last has ended.
 *
 * <pre>{@code
 * Sweep sweep = Sweep.over("price", List.of(8, 10, 12), price -> model(price).build(), Options.defaults());
 * }</pre>
 */
public final class Sweep {
    /** The result at one value. */
    public static final class Run {
        private final org.sdapprox.engine.sweep.Sweep.Run result;
        private final Set<Variable> variables;

        private Run(org.sdapprox.engine.sweep.Sweep.Run result, Set<Variable> variables) {
            this.result = result;
            this.variables = variables;
        }

        /** Returns the value. */
        public double value() {
            return result.value();
        }

        /** Returns the solution, unless there is a {@link #failure}. */
        public Optional<Solution> solution() {
            return result.solution().map(solution -> new Solution(solution, variables, Optional.empty()));
        }

        /** Returns why there is no solution, as a solve would have thrown it. */
        public Optional<SdapproxException> failure() {
            ModelException.Kind kind =
                    switch (result.status()) {
                        case INFEASIBLE -> ModelException.Kind.INFEASIBLE;
                        case UNBOUNDED -> ModelException.Kind.UNBOUNDED;
                        case ERROR -> ModelException.Kind.INPUT;
                        case OPTIMAL, LIMIT, SKIPPED -> ModelException.Kind.LIMIT;
                    };
            return result.solution().isPresent()
                    ? Optional.empty()
                    : Optional.of(new SdapproxException(new ModelException(kind, result.diagnostics())));
        }

        /** On a {@link Problem#frontier}, returns an interval for the decision's expected objective. */
        public Optional<Bounds> mean() {
            return result.tradeoff().flatMap(both -> around(both.mean()));
        }

        /** On a {@link Problem#frontier}, returns an interval for the decision's mean over the worst outcomes. */
        public Optional<Bounds> risk() {
            return result.tradeoff().flatMap(both -> around(both.risk()));
        }

        private static Optional<Bounds> around(Measure measure) {
            return measure.isKnown() ? Optional.of(new Bounds(measure.interval())) : Optional.empty();
        }
    }

    private final org.sdapprox.engine.sweep.Sweep result;
    private final List<Run> runs;

    Sweep(org.sdapprox.engine.sweep.Sweep result, DoubleFunction<Set<Variable>> variables) {
        this.result = result;
        runs = result.runs().stream()
                .map(run -> new Run(run, variables.apply(run.value())))
                .toList();
    }

    /**
     * Solves the problem that a function gives for each value. A value without a solution is a run with a failure.
     *
     * @param name that of the number, for messages
     * @param options whose time limit is that of the whole sweep
     * @throws SdapproxException without values or with over 1,000, or if the input is wrong at every value
     */
    public static Sweep over(
            String name, List<? extends Number> values, DoubleFunction<Problem> problems, Options options) {
        Map<Double, Set<Variable>> variables = new HashMap<>();
        DoubleFunction<Sweeper.Instance> models = value -> {
            try {
                Problem problem = problems.apply(value);
                variables.put(value, problem.variables());
                return problem.instance(options);
            } catch (SdapproxException failure) {
                throw failure.internal();
            }
        };
        return SdapproxException.translating(() -> new Sweep(
                Sweeper.over(new Axis(name, doubles(values)), models, options.settings()),
                value -> variables.getOrDefault(value, Set.of())));
    }

    static List<Double> doubles(List<? extends Number> values) {
        return values.stream().map(Number::doubleValue).toList();
    }

    /** Returns whether the work was finished at every value, be it without a solution. */
    public Status status() {
        return result.isComplete() ? Status.COMPLETE : Status.LIMIT;
    }

    /** Returns a run for each value, in the order in which they were given. */
    public List<Run> runs() {
        return runs;
    }

    /** Returns the warnings and the failures of all runs, each once and with its values. */
    public List<Diagnostic> warnings() {
        return Diagnostic.all(result.warnings());
    }
}
