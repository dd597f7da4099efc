package org.sdapprox.engine.sweep;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.measures.Measure;

/**
 * The result of a sweep, in the model's sense.
 *
 * @param runs one for each value, in the order of the axis
 * @param level that of the tail, if the values are risk weights
 */
public record Sweep(Axis axis, List<Run> runs, OptionalDouble level) {
    /** How the work on a value ended. Only the first two can have a solution. */
    public enum Status {
        OPTIMAL,
        LIMIT,
        INFEASIBLE,
        UNBOUNDED,
        /** The model has an error at this value, such as a check that fails. */
        ERROR,
        /** The sweep was stopped before this value. */
        SKIPPED
    }

    /** The expected objective of a decision, and its mean over the worst outcomes. */
    public record Tradeoff(Measure mean, Measure risk) {}

    /**
     * The result at one value.
     *
     * @param diagnostics the warnings, and the reason if there is no solution
     */
    public record Run(
            double value,
            Status status,
            Optional<Solution> solution,
            Optional<Tradeoff> tradeoff,
            List<Diagnostic> diagnostics) {
        /** Returns how far the solution meets each service level, by name. */
        public Map<String, Attainment> attainments() {
            Map<String, Attainment> byName = new LinkedHashMap<>();
            solution.ifPresent(found ->
                    found.attainments().forEach(own -> byName.put(own.level().name(), own)));
            return byName;
        }
    }

    /** Returns whether no limit has cut any work short. */
    public boolean isComplete() {
        return runs.stream().noneMatch(run -> run.status == Status.LIMIT || run.status == Status.SKIPPED);
    }

    /** Returns the solutions that there are. */
    public List<Solution> solutions() {
        return runs.stream().flatMap(run -> run.solution.stream()).toList();
    }

    /** Returns the names of the first-stage variables that exist at any value, in the order in which they appear. */
    public List<String> decisionNames() {
        return solutions().stream()
                .flatMap(solution -> solution.decision().keySet().stream())
                .distinct()
                .toList();
    }

    /**
     * Returns the first attainment of each service level that exists at any value, in the order in which they appear.
     */
    public List<Attainment> levels() {
        Map<String, Attainment> first = new LinkedHashMap<>();
        solutions()
                .forEach(solution -> solution.attainments()
                        .forEach(own -> first.putIfAbsent(own.level().name(), own)));
        return List.copyOf(first.values());
    }

    /** Returns each finding once, as a warning that names its values. Findings that differ in numbers alone are one. */
    public List<Diagnostic> warnings() {
        Map<List<Object>, Map<Double, Diagnostic>> groups = new LinkedHashMap<>();
        for (Run run : runs) {
            for (Diagnostic found : run.diagnostics) {
                String words = found.message().replaceAll("(?<![\\w\\[,.])-?\\d[\\d.,]*(e-?\\d+)?", "");
                groups.computeIfAbsent(List.of(found.code(), found.location(), words), key -> new LinkedHashMap<>())
                        .putIfAbsent(run.value, found);
            }
        }
        return groups.values().stream().map(this::merged).toList();
    }

    private Diagnostic merged(Map<Double, Diagnostic> byValue) {
        Diagnostic first = byValue.values().iterator().next();
        List<String> values = byValue.keySet().stream().map(Axis::text).toList();
        String at = "at " + axis.name() + " = ";
        String message;
        if (byValue.values().stream().anyMatch(other -> !other.message().equals(first.message()))) {
            message = at + values.get(0) + ", and with other numbers at " + Words.list(values.subList(1, values.size()))
                    + ": " + first.message();
        } else {
            boolean everywhere = values.size() > 1 && byValue.keySet().containsAll(axis.values());
            message = (everywhere ? "at every value" : at + Words.list(values)) + ": " + first.message();
        }
        return Diagnostic.warning(first.code(), message, first.location());
    }
}
