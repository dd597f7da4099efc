package org.sdapprox.engine.multistage.stage;

import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.operation.Elementary;

/**
 * How one stage depends on the past. What only shifts its rows is <em>carried</em> in the states, in which the cost to
 * go is convex. What enters a cost, a coefficient or a formula is <em>remembered</em>: each list of values that it
 * takes is a node with cuts of its own, so it must have finitely many. A product is linear in either of its two sides,
 * and so one of those can be carried.
 */
final class Dependence {
    /** A product of which one side is carried. */
    record Product(Affine carried, Affine other) {}

    final StateSpace states = new StateSpace();

    /** The functions of earlier coordinates that tell the nodes before this stage apart. */
    final Set<Affine> remembered = new LinkedHashSet<>();

    /** The stage's own coordinates that anything reads. */
    final NavigableSet<Integer> used = new TreeSet<>();

    /** The stage's own formulas that depend on the states, by coordinate. */
    final Map<Integer, Product> products = new HashMap<>();

    private final Timeline timeline;
    private final int stage;
    private final BitSet continuous;
    private final RandomVector random;

    /** The own coordinates whose values must follow from the node, with the name of something that needs that. */
    private final Map<Integer, String> exact = new HashMap<>();

    /**
     * Analyses a stage, before the rows that define its own states are added.
     *
     * @param formulas the stage's own, in order
     * @param continuous the coordinates that depend on a continuous factor
     * @param later what later stages remember
     * @param handedOn the span of the states that the stage hands on
     */
    Dependence(
            Timeline timeline,
            int stage,
            List<Formula> formulas,
            BitSet continuous,
            Set<Affine> later,
            StateSpace handedOn) {
        this.timeline = timeline;
        this.stage = stage;
        this.continuous = continuous;
        random = timeline.problem.flat().random();
        later.forEach(datum -> remember(datum, "a later stage"));
        for (int column : timeline.columns(stage)) {
            Column own = timeline.columns.get(column);
            remember(own.cost(), "the cost of " + own.name());
        }
        timeline.rows(stage).forEach(this::read);
        for (Form form : handedOn.generators()) {
            form.terms().headMap(0).keySet().stream()
                    .map(key -> ~key)
                    .filter(coordinate -> !isPast(coordinate))
                    .forEach(used::add);
            states.add(form.part(
                    key -> key < 0 ? isPast(~key) : timeline.columns.get(key).stage() < stage));
        }
        Set<Integer> growing = new HashSet<>();
        for (Formula formula : formulas) {
            if (formula.arguments().stream().anyMatch(argument -> grows(argument, growing))) {
                growing.add(formula.coordinate());
            }
        }
        for (int index = formulas.size() - 1; index >= 0; index--) {
            if (used.contains(formulas.get(index).coordinate())) {
                read(formulas.get(index), growing);
            }
        }
    }

    private void read(Row row) {
        Form fixed = carry(row.shift());
        Map<Integer, Form> byCoordinate = new TreeMap<>();
        for (Term term : row.terms()) {
            Affine coefficient = term.coefficient();
            if (coefficient.isRandom()) {
                remember(coefficient, "a coefficient of " + row.name());
            }
            if (timeline.columns.get(term.variable()).stage() < stage) {
                fixed.add(term.variable(), -coefficient.constant());
                for (int part = 0; part < coefficient.terms(); part++) {
                    byCoordinate
                            .computeIfAbsent(coefficient.coordinate(part), unused -> Form.empty())
                            .add(term.variable(), coefficient.coefficient(part));
                }
            }
        }
        states.add(fixed);
        byCoordinate.values().forEach(states::add);
    }

    private void read(Formula formula, Set<Integer> growing) {
        List<Affine> arguments = formula.arguments();
        int side = grows(arguments.get(0), growing) ? 0 : 1;
        String reader = exact.get(formula.coordinate());
        if (reader == null && formula.operation() == Elementary.PRODUCT && growing.contains(formula.coordinate())) {
            products.put(formula.coordinate(), new Product(arguments.get(side), arguments.get(1 - side)));
            states.add(carry(arguments.get(side)));
            remember(arguments.get(1 - side), formula.name());
        } else {
            arguments.forEach(argument -> remember(argument, reader == null ? formula.name() : reader));
        }
    }

    /** Returns whether the past of a datum is likely to take too many values for a node each. */
    private boolean grows(Affine datum, Set<Integer> growing) {
        Affine past = datum.part(this::isCarried);
        return datum.coordinates().anyMatch(growing::contains)
                || past.coordinates()
                                .map(timeline.problem::stageOfCoordinate)
                                .distinct()
                                .count()
                        > 1
                || past.coordinates()
                        .anyMatch(coordinate -> continuous.get(coordinate)
                                || random.formulas()
                                        .of(coordinate)
                                        .filter(own -> !own.range().whole())
                                        .isPresent());
    }

    private Form carry(Affine datum) {
        datum.coordinates().filter(coordinate -> !isPast(coordinate)).forEach(used::add);
        remember(datum.part(coordinate -> isPast(coordinate) && !isCarried(coordinate)), "a row");
        return Form.of(datum.part(this::isCarried));
    }

    private void remember(Affine datum, String reader) {
        if (!datum.isRandom()) {
            return;
        }
        Affine past = datum.part(this::isPast);
        past.coordinates().filter(continuous::get).findFirst().ifPresent(coordinate -> {
            throw ModelException.input(
                    "continuous-memory",
                    reader + " in stage " + stage + " depends on " + random.nameOf(coordinate)
                            + ", which comes from a continuous distribution of an earlier stage. Such a value may only"
                            + " enter right-hand sides and bounds, and linearly, or the cost to go is not convex; give"
                            + " it finitely many values, as in a Markov chain, or export a sampled tree",
                    random.locationOf(coordinate));
        });
        if (past.isRandom()) {
            remembered.add(past);
        }
        datum.coordinates().filter(coordinate -> !isPast(coordinate)).forEach(coordinate -> {
            used.add(coordinate);
            exact.putIfAbsent(coordinate, reader);
        });
    }

    private boolean isPast(int coordinate) {
        return timeline.problem.stageOfCoordinate(coordinate) < stage;
    }

    /** A node of a tree knows the tree's past anyway. */
    boolean isCarried(int coordinate) {
        return isPast(coordinate) && !timeline.ofTrees.get(coordinate);
    }
}
