package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.util.MathArrays;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.points.PointSet;
import org.sdapprox.engine.random.points.Sequence;

/** The distribution of each stage's values, given the node before it. Threads may share it. */
public final class Noise {
    /** A sample takes each combination of the finite factors with its exact weight, if they are so few. */
    private static final int MOST_STRATA = 64;

    /** The rare outcomes of a factor that has more are taken for an ordinary tail. */
    private static final int FEW_OUTCOMES = 8;

    /** Some hundred paths seldom show two outcomes that are less probable than this. */
    private static final double RARE = 0.01;

    /** A tour through more outcomes takes longer to find than it saves in pivots. */
    private static final int MOST_TOURED = 1000;

    /** The mass beyond the point that stands for the end of a distribution without one. */
    public static final double FAR = 1e-9;

    private final Lattice lattice;
    private final Map<Integer, Law> conditioned;
    private final double mostListed;
    private final List<Lines> lines;
    private final Map<Node, List<Outcome>> centres = new ConcurrentHashMap<>();

    /**
     * Takes the factors of a lattice.
     *
     * @param conditioned other distributions for some continuous factors, by coordinate
     * @param mostListed the most combinations of a stage's finite factors that are ever listed
     */
    public Noise(Lattice lattice, Map<Integer, Law> conditioned, double mostListed) {
        this.lattice = lattice;
        this.conditioned = conditioned;
        this.mostListed = mostListed;
        RandomVector random = lattice.problem().flat().random();
        lines = IntStream.rangeClosed(1, lattice.stages())
                .mapToObj(stage -> new Lines(
                        random, lattice.program(stage).data(), lattice.transition(stage).continuous, this::law))
                .toList();
    }

    /** Returns the number of combinations of a stage's finite factors, apart from those that lead to its nodes. */
    public double combinations(int stage) {
        return lattice.transition(stage).finite.stream()
                .mapToDouble(FiniteFactor::outcomes)
                .reduce(1, (left, right) -> left * right);
    }

    /**
     * Returns whether a stage has {@link #centres}: its finite outcomes are few, and it is convex in the other factors.
     */
    public boolean isListed(int stage) {
        return lines.get(stage - 1).exist() && combinations(stage) <= mostListed;
    }

    /** Returns the most continuous factors that matter together in a stage. */
    public int dimension(int stage) {
        return isListed(stage)
                ? lattice.nodes(stage - 1).stream()
                        .flatMap(node -> centres(node).stream())
                        .mapToInt(centre -> centre.lines().size())
                        .max()
                        .orElse(0)
                : lattice.transition(stage).continuous.size();
    }

    /** Returns the outcomes of the finite factors after a node, with the continuous ones as lines at their means. */
    public List<Outcome> centres(Node parent) {
        return centres.computeIfAbsent(parent, this::list);
    }

    private List<Outcome> list(Node parent) {
        List<Outcome> found = new ArrayList<>();
        enumerate(
                parent,
                lattice.transition(parent.stage() + 1).finite,
                (plain, point) -> found.addAll(lines.get(parent.stage()).centres(plain, point)));
        return tidy(found).stream()
                .map(centre -> centre.lines().size() > 1 ? Lines.principal(centre) : centre)
                .toList();
    }

    /** Places each branch with each combination of some finite factors, and hands over its weight and its child. */
    private void enumerate(Node parent, List<FiniteFactor> factors, BiConsumer<Outcome, double[]> visitor) {
        double[] point = point();
        List<int[]> picks =
                Grid.of(factors.stream().mapToInt(FiniteFactor::outcomes).toArray());
        for (Node.Branch branch : parent.branches) {
            lattice.transition(parent.stage() + 1).place(parent, branch.outcomes(), point);
            for (int[] pick : picks) {
                double weight = branch.probability();
                boolean far = false;
                for (int index = 0; index < pick.length; index++) {
                    FiniteFactor factor = factors.get(index);
                    factor.place(pick[index], point);
                    weight *= factor.probability(pick[index]);
                    far |= factor.isEndless() && pick[index] == factor.outcomes() - 1;
                }
                visitor.accept(Outcome.of(weight, branch.child(), point, far), point);
            }
        }
    }

    /** Returns a finite factor of a stage that has a rare outcome. */
    public Optional<FiniteFactor> rare(int stage) {
        return lattice.transition(stage).finite.stream()
                .filter(factor -> factor.outcomes() <= FEW_OUTCOMES)
                .filter(factor ->
                        IntStream.range(0, factor.outcomes()).anyMatch(outcome -> factor.probability(outcome) < RARE))
                .findFirst();
    }

    /** Returns an unbiased sum with so many points for each branch and stratum. */
    public List<Outcome> sample(Node parent, int count, Sequence sequence, long seed) {
        int stage = parent.stage() + 1;
        Transition transition = lattice.transition(stage);
        boolean stratified = combinations(stage) <= MOST_STRATA;
        List<Factor> drawn = new ArrayList<>(transition.continuous);
        drawn.addAll(stratified ? List.of() : transition.finite);
        int each = drawn.isEmpty() ? 1 : count;
        PointSet points = sequence.points(each, Math.max(1, drawn.size()), seed);
        List<Outcome> found = new ArrayList<>();
        enumerate(parent, stratified ? transition.finite : List.of(), (plain, point) -> {
            for (int index = 0; index < each; index++) {
                for (int factor = 0; factor < drawn.size(); factor++) {
                    place(drawn.get(factor), points.coordinate(index, factor), point);
                }
                found.add(Outcome.of(
                        plain.weight() / each,
                        plain.child(),
                        lattice.program(stage).data().values(point),
                        plain.far()));
            }
        });
        return tidy(found);
    }

    /** Returns points without weight at the edge of the support, where a stage is most likely to be infeasible. */
    public List<Outcome> edges(Node parent) {
        int stage = parent.stage() + 1;
        if (isListed(stage)) {
            return Quadratures.edges(centres(parent));
        }
        List<Factor> factors = factors(stage);
        List<Outcome> found = new ArrayList<>();
        enumerate(parent, List.of(), (plain, point) -> {
            for (int[] sides : Quadratures.sides(factors.size())) {
                boolean far = false;
                for (int index = 0; index < sides.length; index++) {
                    far |= placeAtEnd(factors.get(index), sides[index], point);
                }
                found.add(Outcome.of(
                        0, plain.child(), lattice.program(stage).data().values(point), far));
            }
        });
        return tidy(found);
    }

    /** Places a factor at an end or its median, and returns whether that end only stands for an endless tail. */
    private boolean placeAtEnd(Factor factor, int side, double[] point) {
        place(factor, side < 0 ? 0.5 : side == 0 ? FAR : 1 - FAR, point);
        if (side >= 0 && factor instanceof ContinuousFactor own) {
            return Double.isInfinite(side == 0 ? own.law().lower() : own.law().upper());
        }
        return side == 1 && ((FiniteFactor) factor).isEndless();
    }

    /** Returns a random outcome after a node, whose weight makes up for the way it was drawn. */
    public Outcome draw(Node parent, Choices draw) {
        int stage = parent.stage() + 1;
        if (isListed(stage)) {
            Outcome outcome = draw.among(centres(parent), Outcome::weight);
            for (int line = 0; line < outcome.lines().size(); line++) {
                outcome = outcome.moved(
                        line,
                        outcome.lines()
                                .get(line)
                                .law()
                                .draw(draw.level(outcome.lines().size())));
            }
            return outcome.as(Outcome.Kind.POINT, draw.weight());
        }
        Node.Branch branch = draw.among(parent.branches, Node.Branch::probability);
        double[] point = point();
        lattice.transition(stage).place(parent, branch.outcomes(), point);
        List<Factor> factors = factors(stage);
        for (Factor factor : factors) {
            if (factor instanceof FiniteFactor finite) {
                finite.place(draw.index(finite.outcomes(), finite::probability, factors.size()), point);
            } else {
                place(factor, draw.level(factors.size()), point);
            }
        }
        return Outcome.of(
                draw.weight(), branch.child(), lattice.program(stage).data().values(point), false);
    }

    /** Joins equal outcomes, and orders the rest so that each is solved in few pivots from the one before. */
    private static List<Outcome> tidy(List<Outcome> outcomes) {
        Map<List<Object>, Outcome> distinct = new LinkedHashMap<>();
        for (Outcome outcome : outcomes) {
            List<Object> key = new ArrayList<>(List.of(
                    outcome.child(),
                    outcome.far(),
                    DoubleStream.of(outcome.values()).boxed().toList()));
            outcome.lines()
                    .forEach(line -> key.addAll(List.of(
                            line.factor().coordinate(),
                            line.first(),
                            line.last(),
                            DoubleStream.of(line.direction()).boxed().toList())));
            distinct.merge(key, outcome, (first, second) -> first.as(first.kind(), first.weight() + second.weight()));
        }
        List<Outcome> tour = new ArrayList<>(distinct.values());
        for (int place = 1; place < tour.size() && tour.size() <= MOST_TOURED; place++) {
            int nearest = place;
            double least = Double.POSITIVE_INFINITY;
            for (int other = place; other < tour.size(); other++) {
                double distance = MathArrays.distance(
                        tour.get(place - 1).values(), tour.get(other).values());
                nearest = distance < least ? other : nearest;
                least = Math.min(least, distance);
            }
            Collections.swap(tour, place, nearest);
        }
        return List.copyOf(tour);
    }

    private List<Factor> factors(int stage) {
        List<Factor> factors = new ArrayList<>(lattice.transition(stage).continuous);
        factors.addAll(lattice.transition(stage).finite);
        return factors;
    }

    private void place(Factor factor, double level, double[] point) {
        if (factor instanceof ContinuousFactor own) {
            point[own.coordinate()] = law(own).draw(level);
        } else {
            factor.placeQuantile(level, point);
        }
    }

    private Law law(ContinuousFactor factor) {
        return conditioned.getOrDefault(factor.coordinate(), factor.law());
    }

    private double[] point() {
        return new double[lattice.problem().flat().random().dimension()];
    }
}
