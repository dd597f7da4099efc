package org.sdapprox.engine.multistage.train;

import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.stage.Node;

/**
 * A state that a node hands on. Nobody changes the array.
 *
 * @param slopes of the cuts at the state
 * @param weight its probability, or the number of paths that came to it
 * @param boxed whether it was found in the box that stands in for missing cuts
 */
record Visit(Node node, double[] state, double[] slopes, double weight, boolean boxed) {
    /** In units of a double's last place: about 1e-11 of its value. */
    private static final long ROUNDED = 1L << 16;

    static Visit of(Step step, double weight) {
        return new Visit(step.node(), step.state(), step.slopes(), weight, step.boxed());
    }

    /** Joins the visits of equal nodes and states, and groups the rest by node. */
    static List<Visit> distinct(List<Visit> visits) {
        return joined(visits, Visit::state);
    }

    /** Does the same for states that differ only by rounding. */
    static List<Visit> unlike(List<Visit> visits) {
        return joined(
                visits,
                visit -> DoubleStream.of(visit.state)
                        .map(value ->
                                Double.longBitsToDouble((Double.doubleToLongBits(value) + ROUNDED / 2) & -ROUNDED))
                        .toArray());
    }

    private static List<Visit> joined(List<Visit> visits, Function<Visit, double[]> key) {
        Map<List<Object>, Visit> joined = new LinkedHashMap<>();
        for (Visit visit : visits) {
            joined.merge(
                    List.of(
                            visit.node,
                            DoubleStream.of(key.apply(visit)).boxed().toList()),
                    visit,
                    (first, second) -> new Visit(
                            first.node,
                            first.state,
                            first.slopes,
                            first.weight + second.weight,
                            first.boxed || second.boxed));
        }
        return joined.values().stream()
                .sorted(Comparator.comparingInt(visit -> visit.node.index()))
                .toList();
    }
}
