package org.sdapprox.engine.multistage.train;

import java.nio.DoubleBuffer;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.stage.Node;

/**
 * A state that a node hands on. Nobody changes the array.
 *
 * @param weight its probability, or the number of paths that came to it
 * @param boxed whether it was found in the box that stands in for missing cuts
 */
record Visit(Node node, double[] state, double weight, boolean boxed) {
    static Visit of(Step step, double weight) {
        return new Visit(step.node(), step.state(), weight, step.boxed());
    }

    /** Joins the visits of equal nodes and states, and groups the rest by node. */
    static List<Visit> distinct(List<Visit> visits) {
        Map<List<Object>, Visit> joined = new LinkedHashMap<>();
        for (Visit visit : visits) {
            joined.merge(
                    List.of(visit.node, DoubleBuffer.wrap(visit.state)),
                    visit,
                    (first, second) -> new Visit(
                            first.node, first.state, first.weight + second.weight, first.boxed || second.boxed));
        }
        return joined.values().stream()
                .sorted(Comparator.comparingInt(visit -> visit.node.index()))
                .toList();
    }
}
