package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.solve.smooth.PricedRecourse;

/** A problem's service levels, with the parts of its second stage that each of them concerns. One run owns it. */
public final class Levels {

    /**
     * Levels that share blocks of the second stage, directly or through each other, so that one recourse must serve
     * them all.
     *
     * @param blocks of the problem as it is optimised, in which a risk measure joins all that have costs
     */
    record Tie(List<ServiceLevel> levels, List<Block> blocks) {

        boolean hasCost() {
            return blocks.stream().anyMatch(PricedRecourse::hasCost);
        }

        /** Returns whether a recourse that serves one level might not be the one that is taken. */
        boolean isContested() {
            return hasCost() || levels.size() > 1;
        }

        List<ChanceConstraint> chances() {
            return only(levels, ChanceConstraint.class);
        }

        List<MeanConstraint> means() {
            return only(levels, MeanConstraint.class);
        }
    }

    /** The problem without its levels, but with the rows of those that must hold for certain. */
    final TwoStageProblem ordinary;

    /** Its second stage, and the same before any risk measure. */
    final Recourse recourse;

    final Recourse neutral;

    final List<Tie> ties = new ArrayList<>();
    final Premiums premiums;

    private final List<ServiceLevel> open;
    private final Map<String, Event> events = new LinkedHashMap<>();

    /** For each chance constraint, the number of its first row among all of theirs. */
    private final Map<String, Integer> firstRows = new HashMap<>();

    private final List<Constraint> eventRows = new ArrayList<>();

    /** Analyses a problem. */
    public Levels(TwoStageProblem problem, Workers workers) {
        open = problem.levels().stream().filter(level -> !isCertain(level)).toList();
        TwoStageProblem given = problem.risk().map(Risk::neutral).orElse(problem);
        TwoStageProblem hardened = adding(
                given,
                only(problem.levels(), ChanceConstraint.class).stream()
                        .filter(Levels::isCertain)
                        .flatMap(chance -> chance.rows().stream())
                        .toList());
        ordinary = problem.risk()
                .map(risk -> risk.measure()
                        .applyTo(
                                hardened,
                                problem.variables()
                                        .get(given.variables().size())
                                        .location()))
                .orElse(hardened);
        recourse = new Recourse(ordinary);
        neutral = problem.risk().isPresent() ? new Recourse(hardened) : recourse;
        List<ChanceConstraint> chances = only(open, ChanceConstraint.class);
        for (ChanceConstraint chance : chances) {
            firstRows.put(chance.name(), eventRows.size());
            eventRows.addAll(chance.rows());
        }
        TwoStageProblem wider = withEventRows(hardened.withoutCosts());
        for (ChanceConstraint chance : chances) {
            workers.checkpoint();
            Block block = joint(neutral, wider, neutral.blocksOf(chance.allTerms()), List.of(chance));
            events.put(chance.name(), new Event(chance, block, workers));
        }
        tie();
        premiums = new Premiums(this);
    }

    static boolean isCertain(ServiceLevel level) {
        return level instanceof ChanceConstraint && level.required() == 1;
    }

    static <T> List<T> only(List<ServiceLevel> levels, Class<T> kind) {
        return levels.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    private static TwoStageProblem adding(TwoStageProblem problem, List<Constraint> rows) {
        return new TwoStageProblem(
                problem.name(),
                problem.objective(),
                problem.variables(),
                Stream.concat(problem.constraints().stream(), rows.stream()).toList(),
                problem.random());
    }

    /** Returns a problem with the rows of all chance constraints after its own. */
    TwoStageProblem withEventRows(TwoStageProblem problem) {
        return adding(problem, eventRows);
    }

    /** Returns one block for some blocks of a second stage and the rows of some chance constraints. */
    Block joint(Recourse stage, TwoStageProblem withEventRows, List<Block> blocks, List<ChanceConstraint> chances) {
        IntStream added = chances.stream().flatMapToInt(chance -> rowsOf(chance, withEventRows));
        return stage.joint(
                withEventRows,
                blocks.stream()
                        .flatMap(block -> block.names().variables().stream())
                        .sorted()
                        .toList(),
                Stream.concat(blocks.stream().flatMap(block -> block.names().constraints().stream()), added.boxed())
                        .toList());
    }

    /** Returns the numbers of a chance constraint's rows. */
    IntStream rowsOf(ChanceConstraint chance, TwoStageProblem withEventRows) {
        int first = withEventRows.constraints().size()
                - eventRows.size()
                + Objects.requireNonNull(firstRows.get(chance.name()));
        return IntStream.range(first, first + chance.rows().size());
    }

    private void tie() {
        Map<Block, Tie> owners = new HashMap<>();
        Set<Tie> absorbed = Collections.newSetFromMap(new IdentityHashMap<>());
        for (ServiceLevel level : open) {
            Set<ServiceLevel> members = new LinkedHashSet<>();
            Set<Block> blocks = new LinkedHashSet<>(recourse.blocksOf(level.allTerms()));
            for (Block block : List.copyOf(blocks)) {
                Tie other = owners.get(block);
                if (other != null && absorbed.add(other)) {
                    members.addAll(other.levels);
                    blocks.addAll(other.blocks);
                }
            }
            members.add(level);
            Tie joined = new Tie(List.copyOf(members), List.copyOf(blocks));
            blocks.forEach(block -> owners.put(block, joined));
            ties.add(joined);
        }
        ties.removeIf(absorbed::contains);
    }

    /** Returns the event of a chance constraint whose level is below 1. */
    public Event event(ChanceConstraint chance) {
        return Objects.requireNonNull(events.get(chance.name()));
    }

    /** Returns why only a list of all outcomes can take a tie, as a clause, if that is so. */
    Optional<String> needsOutcomes(Tie tie) {
        Optional<String> integer = tie.levels.stream()
                .flatMap(level -> neutral.blocksOf(level.allTerms()).stream())
                .flatMap(block -> block.names().variables().stream())
                .map(ordinary.variables()::get)
                .filter(Variable::integer)
                .map(variable -> "it depends on the integer recourse variable " + variable.name())
                .findFirst();
        return integer.or(() -> tie.chances().stream()
                .filter(chance ->
                        !event(chance).block().data.randomCoefficients().isEmpty())
                .map(chance -> "a recourse variable in " + chance.name() + " has a random coefficient")
                .findFirst());
    }

    /** Returns the refusal of a level for a cause, with the next step. */
    static ModelException refusal(ServiceLevel level, String cause, String advice) {
        return ModelException.input(
                "service-level",
                level.name() + " cannot be solved, because " + cause + "; " + advice,
                level.location());
    }

    /** Refuses a tie that {@link #needsOutcomes}. */
    void requireConvexRecourse(Tie tie) {
        needsOutcomes(tie).ifPresent(cause -> {
            throw refusal(
                    tie.levels.get(0),
                    cause,
                    "that needs discrete distributions with few scenarios, and bounds on the variables of its rows");
        });
    }
}
