package org.sdapprox.engine.scheme.event;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.RandomVector;

/**
 * A proven lower bound on a group's probability from those of single sides and of pairs, as in Theorem 3.1. That
 * theorem takes the mean of all pairs. Any tree of pairs gives a bound too (Hunter, 1976), at the cost of one pair for
 * each side, and this takes the tree of the most correlated ones.
 */
final class PairBound {

    /** The bound is the sum of some groups' probabilities, each times a weight. */
    private record Term(Group group, int[] sides, double weight) {}

    private final List<Term> terms = new ArrayList<>();

    /** Minus the number of pairs that could not be integrated, for each of which Boole's inequality stands in. */
    private final double constant;

    /** Chooses the pairs as they suit a decision. The bound holds at all others too. */
    PairBound(RandomVector whole, Group group, double[] decision) {
        double[] deviations = whole.deviations();
        double[][] units = group.at(decision).stream()
                .map(side -> IntStream.range(0, deviations.length)
                        .mapToDouble(place -> side.within().normal()[place] * deviations[place])
                        .toArray())
                .map(scaled -> Vectors.times(1 / (Vectors.norm(scaled) + Double.MIN_NORMAL), scaled))
                .toArray(double[][]::new);
        int[] nearest = new int[units.length];
        int[] degrees = new int[units.length];
        double[] closeness = Arrays.stream(units)
                .mapToDouble(unit -> Vectors.dot(unit, units[0]))
                .toArray();
        Set<Integer> open = IntStream.range(1, units.length).boxed().collect(Collectors.toCollection(TreeSet::new));
        double lone = 0;
        while (!open.isEmpty()) {
            int next = Collections.max(open, Comparator.comparingDouble(side -> closeness[side]));
            open.remove(next);
            Term pair = term(whole, group, 1, nearest[next], next);
            if (pair.group.isExact()) {
                terms.add(pair);
                degrees[next]++;
                degrees[nearest[next]]++;
            } else {
                lone++;
            }
            for (int side : open) {
                if (Vectors.dot(units[side], units[next]) > closeness[side]) {
                    closeness[side] = Vectors.dot(units[side], units[next]);
                    nearest[side] = next;
                }
            }
        }
        constant = -lone;
        for (int side = 0; side < units.length; side++) {
            if (degrees[side] != 1) {
                terms.add(term(whole, group, 1 - degrees[side], side));
            }
        }
    }

    private static Term term(RandomVector whole, Group group, double weight, int... sides) {
        return new Term(
                new Group(whole, Arrays.stream(sides).mapToObj(group.sides::get).toList()), sides, weight);
    }

    /** Returns whether every single side can be integrated exactly, as the bound needs. */
    boolean applies() {
        return terms.stream().allMatch(term -> term.group.isExact());
    }

    Share at(List<Side.Placed> sides, Workers workers) {
        List<Share> shares = workers.map(
                terms.size(),
                index -> ExactShare.of(
                        terms.get(index).group,
                        Arrays.stream(terms.get(index).sides)
                                .mapToObj(sides::get)
                                .toList(),
                        workers));
        double probability = constant;
        double doubt = 0;
        double[] rates = new double[sides.size()];
        double[] gradient = new double[shares.get(0).gradient().length];
        for (int index = 0; index < terms.size(); index++) {
            Term term = terms.get(index);
            Share share = shares.get(index);
            probability += term.weight * share.probability();
            doubt += Math.abs(term.weight) * share.doubt();
            Vectors.add(term.weight, share.gradient(), gradient);
            for (int place = 0; place < term.sides.length; place++) {
                rates[term.sides[place]] += term.weight * share.rates()[place];
            }
        }
        return new Share(probability, rates, gradient, doubt);
    }
}
