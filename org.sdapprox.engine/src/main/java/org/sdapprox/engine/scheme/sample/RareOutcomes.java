package org.sdapprox.engine.scheme.sample;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.points.Emphasis;

/**
 * The outcomes of one finite factor that are rare, and within a power of ten of each other in that.
 *
 * @param index the factor's place in its distribution
 * @param distances of all the factor's outcomes from its mean, in standard deviations
 */
record RareOutcomes(FiniteFactor factor, int index, List<Integer> outcomes, double[] distances) {
    /** Returns the outcomes of a distribution that are less likely than some probability. */
    static List<RareOutcomes> of(RandomVector law, double rare) {
        double[] mean = law.mean();
        double[] deviations = law.deviations();
        List<RareOutcomes> kinds = new ArrayList<>();
        for (int index = 0; index < law.factors().size(); index++) {
            if (law.factors().get(index) instanceof FiniteFactor factor) {
                double[] distances = new double[factor.outcomes()];
                Map<Integer, List<Integer>> byPower = new TreeMap<>();
                for (int outcome = 0; outcome < distances.length; outcome++) {
                    distances[outcome] = distance(factor, outcome, mean, deviations);
                    double probability = factor.probability(outcome);
                    if (probability < rare && probability > Emphasis.RAREST) {
                        byPower.computeIfAbsent((int) Math.log10(probability), unused -> new ArrayList<>())
                                .add(outcome);
                    }
                }
                for (List<Integer> outcomes : byPower.values()) {
                    kinds.add(new RareOutcomes(factor, index, outcomes, distances));
                }
            }
        }
        return kinds;
    }

    private static double distance(FiniteFactor factor, int outcome, double[] mean, double[] deviations) {
        double distance = 0;
        for (int place = 0; place < factor.width(); place++) {
            int coordinate = factor.coordinate(place);
            if (deviations[coordinate] > 0) {
                distance = Math.max(
                        distance, Math.abs(factor.value(outcome, place) - mean[coordinate]) / deviations[coordinate]);
            }
        }
        return distance;
    }

    double probability() {
        return outcomes.stream().mapToDouble(factor::probability).sum();
    }

    /** Returns a point with the factor at the most extreme of these outcomes. */
    double[] farthest(double[] base) {
        double[] point = base.clone();
        factor.place(Collections.max(outcomes, Comparator.comparingDouble(outcome -> distances[outcome])), point);
        return point;
    }

    /** Returns the outcomes as events that divide a share among them, the extreme ones getting more. */
    List<Emphasis.Event> events(double share) {
        ToDoubleFunction<Integer> claim = outcome -> factor.probability(outcome) * (1 + distances[outcome]);
        double total = outcomes.stream().mapToDouble(claim).sum();
        return outcomes.stream()
                .map(outcome -> new Emphasis.Event(
                        index,
                        factor.before(outcome),
                        factor.before(outcome + 1),
                        share * claim.applyAsDouble(outcome) / total))
                .filter(event -> event.to() > event.from())
                .toList();
    }
}
