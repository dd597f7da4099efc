package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.distribution.Counts;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Wall;
import org.sdapprox.engine.scheme.event.WallQuantile;
import org.sdapprox.engine.solve.Job;

/**
 * Writes a chance constraint under discrete distributions exactly, with binaries that say which outcomes are given up.
 */
record ScenarioRows(Job job, Recourse recourse, Event event, Draft draft) {

    /** Beyond so many scenarios a mixed-integer solver seldom ends. */
    private static final int MOST_SCENARIOS = 5000;

    /** Tightening random coefficients takes a linear program for each pair of scenarios and each wall. */
    private static final double MOST_PROGRAMS = 50_000;

    /** Where the first stage bounds nothing, those are the only way, and may take some seconds more. */
    private static final double MOST_NEEDED_PROGRAMS = 2e6;

    /** Of what may be given up: an outcome this rare always is, since a solver could not weigh it. */
    private static final double NEGLIGIBLE = 1e-11;

    /** The scale of the row of probabilities, at which a solver's tolerance is less than their rounding. */
    private static final double BUDGET = 1e4;

    /** Writes the rows, and returns whether the distributions allow that. */
    boolean write() {
        List<Wall> walls = event.randomWalls();
        if (event.independentWalls().size() == walls.size()
                && walls.stream().allMatch(wall -> wall.products().isEmpty())) {
            List<WallQuantile.Distribution> lists = walls.stream()
                    .flatMap(wall -> WallQuantile.distribution(event.block().random(), wall).stream())
                    .toList();
            if (lists.size() == walls.size()) {
                writeIndependent(walls, lists);
                return true;
            }
        }
        return event.outcomes(MOST_SCENARIOS)
                .map(outcomes -> writeScenarios(walls, outcomes))
                .orElse(false);
    }

    /** Returns a wall's terms at an outcome, over the problem's variables. */
    static List<Constraint.Term> terms(Recourse recourse, Event event, double[] coefficients) {
        return IntStream.range(0, coefficients.length)
                .filter(place -> coefficients[place] != 0)
                .mapToObj(
                        place -> Draft.term(recourse.variableOf(event.block().decisions()[place]), coefficients[place]))
                .collect(Collectors.toCollection(ArrayList::new));
    }

    /** Adds the row that keeps what is given up within a limit. */
    static void budget(Draft draft, ServiceLevel level, List<Constraint.Term> losses, double most) {
        double scale = BUDGET / most;
        draft.atMost(
                level,
                losses.stream()
                        .map(term -> Draft.term(
                                term.variable(), scale * term.coefficient().constant()))
                        .toList(),
                scale * (most + WallQuantile.ROUNDING),
                Double.NaN);
    }

    /**
     * The probability is a product, so its logarithm is a sum, and each wall has a binary for each value that it may
     * give up.
     */
    private void writeIndependent(List<Wall> walls, List<WallQuantile.Distribution> lists) {
        double level = event.chance().required();
        double most = -Math.log(level);
        List<Constraint.Term> losses = new ArrayList<>();
        double lost = 0;
        for (int index = 0; index < walls.size(); index++) {
            double[] values = lists.get(index).values();
            double[] probabilities = lists.get(index).probabilities();
            int top = values.length - 1;
            double above = 0;
            while (above + probabilities[top] < NEGLIGIBLE * most) {
                above += probabilities[top--];
            }
            lost -= Math.log1p(-above);
            List<Double> steps = new ArrayList<>();
            List<Integer> binaries = new ArrayList<>();
            double quantile = lists.get(index).quantile(level);
            for (int place = top; values[place] > quantile; place--) {
                binaries.add(draft.share(event.chance(), "givesUp", true));
                steps.add(values[place] - values[place - 1]);
                losses.add(Draft.term(
                        binaries.get(binaries.size() - 1),
                        Math.log1p(-above) - Math.log1p(-above - probabilities[place])));
                above += probabilities[place];
            }
            staircase(walls.get(index), values[top], steps, binaries);
        }
        budget(draft, event.chance(), losses, most - lost);
    }

    /** Writes a wall against its highest value, less the steps down that are taken. A step needs the one above it. */
    private void staircase(Wall wall, double highest, List<Double> steps, List<Integer> taken) {
        List<Constraint.Term> terms = terms(recourse, event, wall.technology());
        for (int step = 0; step < steps.size(); step++) {
            terms.add(Draft.term(taken.get(step), -steps.get(step)));
            if (step > 0) {
                draft.atMost(
                        event.chance(),
                        List.of(Draft.term(taken.get(step), 1), Draft.term(taken.get(step - 1), -1)),
                        0);
            }
        }
        draft.atMost(event.chance(), terms, wall.limit() - highest);
    }

    private boolean writeScenarios(List<Wall> walls, List<Moments> all) {
        double most = 1 - event.chance().required();
        List<Moments> outcomes = all.stream()
                .filter(outcome -> outcome.mass() >= NEGLIGIBLE * most)
                .toList();
        List<Wall> varying =
                walls.stream().filter(wall -> !wall.products().isEmpty()).toList();
        double[][] excesses = excesses(varying, walls, outcomes);
        if (Arrays.stream(excesses)
                .flatMapToDouble(Arrays::stream)
                .anyMatch(excess -> excess == Double.POSITIVE_INFINITY)) {
            return false;
        }
        Map<Integer, Integer> binaries = new TreeMap<>();
        IntUnaryOperator fails =
                outcome -> binaries.computeIfAbsent(outcome, unused -> draft.share(event.chance(), "fails", true));
        walls.stream().filter(wall -> wall.products().isEmpty()).forEach(wall -> writeFixed(wall, outcomes, fails));
        for (int wall = 0; wall < varying.size(); wall++) {
            for (int outcome = 0; outcome < outcomes.size(); outcome++) {
                Constraint row = row(varying.get(wall), outcomes.get(outcome));
                List<Constraint.Term> terms = new ArrayList<>(row.terms());
                if (excesses[wall][outcome] > 0) {
                    terms.add(Draft.term(fails.applyAsInt(outcome), -excesses[wall][outcome]));
                }
                draft.atMost(event.chance(), terms, row.upper().constant());
            }
        }
        double lost = all.stream()
                .mapToDouble(Moments::mass)
                .filter(mass -> mass < NEGLIGIBLE * most)
                .sum();
        budget(
                draft,
                event.chance(),
                binaries.entrySet().stream()
                        .map(entry -> Draft.term(
                                entry.getValue(), outcomes.get(entry.getKey()).mass()))
                        .toList(),
                most - lost);
        return true;
    }

    /**
     * Only the values above the wall's own quantile can be given up, so no coefficient is larger than the distance to
     * that (Luedtke, Ahmed and Nemhauser, 2010).
     */
    private void writeFixed(Wall wall, List<Moments> outcomes, IntUnaryOperator fails) {
        NavigableMap<Double, List<Integer>> byValue = new TreeMap<>(Comparator.reverseOrder());
        IntStream.range(0, outcomes.size())
                .forEach(outcome -> byValue.computeIfAbsent(
                                Vectors.dot(wall.slope(), outcomes.get(outcome).mean()) + 0.0,
                                unused -> new ArrayList<>())
                        .add(outcome));
        List<Double> steps = new ArrayList<>();
        List<Integer> taken = new ArrayList<>();
        double above = 0;
        for (Map.Entry<Double, List<Integer>> entry : byValue.entrySet()) {
            above += entry.getValue().stream()
                    .mapToDouble(outcome -> outcomes.get(outcome).mass())
                    .sum();
            Double next = byValue.higherKey(entry.getKey());
            if (next == null || above > 1 - event.chance().required() + WallQuantile.ROUNDING) {
                break;
            }
            int step = draft.share(event.chance(), "givesUp", false);
            steps.add(entry.getKey() - next);
            taken.add(step);
            entry.getValue()
                    .forEach(outcome -> draft.atMost(
                            event.chance(),
                            List.of(Draft.term(step, 1), Draft.term(fails.applyAsInt(outcome), -1)),
                            0));
        }
        staircase(wall, byValue.firstKey(), steps, taken);
    }

    private Constraint row(Wall wall, Moments outcome) {
        return new Constraint(
                event.chance().name(),
                terms(recourse, event, wall.gradientAt(outcome.mean())),
                Affine.NO_LOWER,
                Affine.of(wall.limit() - Vectors.dot(wall.slope(), outcome.mean())),
                event.chance().location());
    }

    /**
     * Returns how far each wall with random coefficients can be exceeded in each scenario by a decision that meets the
     * level.
     */
    private double[][] excesses(List<Wall> varying, List<Wall> walls, List<Moments> outcomes) {
        double[][] excesses = excessesUnder(List.of(), varying, outcomes);
        double programs = (double) varying.size() * outcomes.size() * outcomes.size();
        boolean needed = Arrays.stream(excesses).flatMapToDouble(Arrays::stream).anyMatch(Double::isInfinite);
        if (programs == 0 || programs > (needed ? MOST_NEEDED_PROGRAMS : MOST_PROGRAMS)) {
            return excesses;
        }
        // Of any scenarios that are too likely to be given up together, one holds (Song, Luedtke and Kucukyavuz, 2014).
        List<double[][]> given = job.workers()
                .map(
                        outcomes.size(),
                        held -> excessesUnder(
                                walls.stream()
                                        .map(wall -> row(wall, outcomes.get(held)))
                                        .toList(),
                                varying,
                                outcomes));
        double[] weights = outcomes.stream().mapToDouble(Moments::mass).toArray();
        for (int wall = 0; wall < excesses.length; wall++) {
            for (int outcome = 0; outcome < weights.length; outcome++) {
                int own = wall;
                int scenario = outcome;
                Counts ordered = Counts.of(
                        given.stream()
                                .mapToDouble(bounds -> bounds[own][scenario])
                                .toArray(),
                        weights);
                excesses[wall][outcome] = new WallQuantile.Distribution(ordered.values(), ordered.probabilities())
                        .quantile(1 - event.chance().required() + 3 * WallQuantile.ROUNDING);
            }
        }
        return excesses;
    }

    private double[][] excessesUnder(List<Constraint> held, List<Wall> varying, List<Moments> outcomes) {
        job.workers().checkpoint();
        Reach reach =
                varying.isEmpty() ? null : new Reach(recourse, job.firstStage().program(), Map.of(), held);
        return varying.stream()
                .map(wall -> outcomes.stream()
                        .map(outcome -> row(wall, outcome))
                        .mapToDouble(row -> Objects.requireNonNull(reach).most(1, row.terms())
                                - row.upper().constant())
                        .toArray())
                .toArray(double[][]::new);
    }
}
