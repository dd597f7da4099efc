package org.sdapprox.engine.solve.service;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Wall;
import org.sdapprox.engine.scheme.event.WallQuantile;
import org.sdapprox.engine.scheme.event.WallSample;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.smooth.ChanceLimit;
import org.sdapprox.engine.solve.smooth.ConeLimit;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.Limit;
import org.sdapprox.engine.solve.smooth.MeanLimit;
import org.sdapprox.engine.solve.smooth.PremiumTerm;
import org.sdapprox.engine.solve.smooth.Pricing;

/**
 * A problem's service levels as linear rows and binaries wherever that is exact, for the walls that are known now. The
 * other levels remain as smooth limits, with the rows that they imply.
 */
final class Rewriting {

    /** The points behind a quantile that cannot be integrated: for one wall, for all together, and at the least. */
    private static final int QUANTILE_POINTS = 1 << 19;

    private static final int ALL_QUANTILE_POINTS = 1 << 23;
    private static final int FEWEST_QUANTILE_POINTS = 1 << 14;

    /** Enough to see that an event has a cost, before a long search ignores it. */
    private static final int FORESIGHT_POINTS = 256;

    /** How a level is taken, as the words that follow its name. */
    enum Way {
        QUANTILE("is linear in an exact quantile", "are linear in exact quantiles"),
        SAMPLED_QUANTILE("is linear in a quantile from a sample", "are linear in quantiles from samples"),
        BINARIES("has binaries for the outcomes that it gives up", "have binaries for the outcomes that they give up"),
        SCENARIOS("is written out over all scenarios", "are written out over all scenarios"),
        CONE("is a cone, since its coefficients are normal", "are cones, since their coefficients are normal"),
        EXACT("is integrated exactly", "are integrated exactly"),
        LINES("is integrated along lines across its rows", "are integrated along lines across their rows"),
        FACTORS(
                "is sampled only in what its rows have in common",
                "are sampled only in what their rows have in common"),
        BOUND("is held to a Boole-Bonferroni bound", "are held to Boole-Bonferroni bounds"),
        SAMPLED("is sampled", "are sampled"),
        PREMIUM(
                "gives up its dearest outcomes, which are integrated exactly",
                "give up their dearest outcomes, which are integrated exactly"),
        SAMPLED_PREMIUM(
                "gives up its dearest outcomes, which are sampled",
                "give up their dearest outcomes, which are sampled");

        final String one;
        final String many;

        Way(String one, String many) {
            this.one = one;
            this.many = many;
        }
    }

    final Draft draft;
    final List<Limit> limits = new ArrayList<>();
    final List<Unfolding> unfoldings = new ArrayList<>();

    /** The ties that are not written out, and their events. */
    final List<Levels.Tie> open = new ArrayList<>();

    final List<Event> events = new ArrayList<>();
    /** The open ties in which the search weighs what an event costs, and their terms. */
    final Map<Levels.Tie, PremiumTerm> premiums = new LinkedHashMap<>();

    final Map<String, Way> ways = new LinkedHashMap<>();

    private final Job job;
    private final Levels levels;
    private final Integration integration;
    private final boolean loose;

    /**
     * Rewrites the levels.
     *
     * @param loose whether a sampled quantile errs towards a bound on the optimum, and not towards a safe decision
     */
    Rewriting(Job job, Levels levels, Integration integration, boolean loose) {
        this.job = job;
        this.levels = levels;
        this.integration = integration;
        this.loose = loose;
        draft = new Draft(levels.ordinary);
        for (Levels.Tie tie : levels.ties) {
            job.workers().checkpoint();
            Optional<Unfolding> unfolding = Unfolding.of(job, levels, tie);
            if (unfolding.isPresent()) {
                unfolding.get().writeTo(draft);
                unfoldings.add(unfolding.get());
                tie.levels().forEach(level -> ways.put(level.name(), Way.SCENARIOS));
            } else {
                levels.requireConvexRecourse(tie);
                open.add(tie);
                tie.chances().stream()
                        .filter(chance -> chance.required() > 0)
                        .map(levels::event)
                        .forEach(this::write);
                tie.means()
                        .forEach(mean -> limits.add(MeanLimit.of(job, levels.neutral, mean, integration.recourse())));
                levels.premiums
                        .toWeigh(tie, job.workers())
                        .ifPresent(premium -> premiums.put(
                                tie, new PremiumTerm(job, tie.chances().get(0), premium, integration)));
            }
        }
    }

    private void write(Event event) {
        events.add(event);
        ChanceConstraint chance = event.chance();
        RandomVector law = event.block().random();
        List<Wall> walls = event.randomWalls();
        event.walls().stream()
                .filter(wall -> !wall.isRandom())
                .forEach(wall -> draft.atMost(chance, terms(event, wall), wall.limit(), 0));
        boolean single = walls.size() == 1;
        if (walls.isEmpty()) {
            ways.put(chance.name(), Way.EXACT);
        } else if (single && walls.get(0).products().isEmpty()) {
            writeQuantile(event, walls.get(0));
        } else if (new ScenarioRows(job, levels.recourse, event, draft).write()) {
            ways.put(chance.name(), Way.BINARIES);
        } else if (single && ConeLimit.suits(law, walls.get(0))) {
            ways.put(chance.name(), Way.CONE);
            limits.add(new ConeLimit(event, walls.get(0)));
        } else {
            // Each wall alone must hold as often as all together.
            for (Wall wall : walls) {
                if (wall.products().isEmpty()) {
                    WallQuantile.exact(law, wall, chance.required(), job.workers())
                            .ifPresent(quantile -> add(event, wall, quantile));
                } else if (chance.required() >= 0.5 && ConeLimit.suits(law, wall)) {
                    limits.add(new ConeLimit(event, wall));
                }
            }
            limits.add(new ChanceLimit(job, event, integration));
        }
    }

    private List<Constraint.Term> terms(Event event, Wall wall) {
        return ScenarioRows.terms(levels.recourse, event, wall.technology());
    }

    private void add(Event event, Wall wall, WallQuantile quantile) {
        draft.atMost(
                event.chance(),
                terms(event, wall),
                wall.limit() - (loose ? quantile.loose() : quantile.safe()),
                Attainment.POINT * quantile.slope());
    }

    private void writeQuantile(Event event, Wall wall) {
        ChanceConstraint chance = event.chance();
        Optional<WallQuantile> exact =
                WallQuantile.exact(event.block().random(), wall, chance.required(), job.workers());
        ways.put(chance.name(), exact.isPresent() ? Way.QUANTILE : Way.SAMPLED_QUANTILE);
        if (exact.isEmpty() && integration.promisesProof()) {
            throw integration.unproven(event);
        }
        add(
                event,
                wall,
                exact.or(() -> sample(event).quantile(chance.required(), levelCount()))
                        .orElseThrow(() -> Levels.refusal(
                                chance,
                                "its level is too near 1 for a sample to show",
                                "lower it, or ask for a tolerance, which allows more work")));
    }

    /** Returns the number of levels, all of whose errors must hold at once. */
    int levelCount() {
        return Math.max(
                1, levels.ties.stream().mapToInt(tie -> tie.levels().size()).sum());
    }

    /** Returns the sample behind the quantile of an event that has one random wall. It is the same at every call. */
    WallSample sample(Event event) {
        int wanted = Math.min(
                QUANTILE_POINTS,
                Math.max(FEWEST_QUANTILE_POINTS, Integer.highestOneBit(ALL_QUANTILE_POINTS / levelCount())));
        double tolerance = job.settings().tolerance().orElse(1);
        int points = integration.pointsAfter(
                job,
                Math.min(wanted, integration.fixedPoints() > 0 ? integration.fixedPoints() : FEWEST_QUANTILE_POINTS),
                Math.max(wanted, Math.min(16.0 * wanted, 10 / tolerance)),
                event.block().random().drawWork());
        return new WallSample(
                event.block().random(),
                event.randomWalls().get(0),
                points,
                Integration.seed(job, event, points),
                job.workers());
    }

    /**
     * Returns whether the optimum under these rows and limits may be worse than the true one by more than they can say.
     */
    boolean isRestricted() {
        return ways.containsValue(Way.SAMPLED_QUANTILE) || ways.containsValue(Way.BOUND);
    }

    /** Notes how the smooth limits were taken, once a search has prepared them. */
    void noteLimits() {
        for (Limit limit : limits) {
            if (limit instanceof ChanceLimit chance) {
                Way sampled = chance.samplesOnlyFactors() ? Way.FACTORS : Way.LINES;
                ways.put(limit.level.name(), chance.isBound() ? Way.BOUND : limit.isSampled() ? sampled : Way.EXACT);
            } else if (limit instanceof MeanLimit) {
                ways.put(limit.level.name(), limit.isSampled() ? Way.SAMPLED : Way.EXACT);
            }
        }
    }

    /** Returns the prices of the open constraints on expectations, in a second stage that is the draft's. */
    List<Pricing> pricings(Recourse stage) {
        return open.stream()
                .filter(tie -> tie.isContested() && !tie.means().isEmpty())
                .map(tie -> new Pricing(
                        stage, tie.means().stream().map(draft::renumbered).toList()))
                .toList();
    }

    /**
     * Has later searches weigh the premiums that a small sample shows at a decision, and returns whether there are any.
     */
    boolean foreseesPremiums(double[] decision) {
        List<Levels.Tie> dear = unweighed().stream()
                .filter(tie -> !loose && Premiums.suit(tie))
                .filter(tie -> levels.premiums
                                .of(tie, Optional.empty(), job.workers())
                                .sampledWithoutSlack(
                                        decision,
                                        tie.chances().get(0).required(),
                                        FORESIGHT_POINTS,
                                        job.settings().seed())
                                .threshold()
                        > 0)
                .toList();
        dear.forEach(tie -> levels.premiums.weigh(tie, Optional.empty()));
        return !dear.isEmpty();
    }

    /** Returns the open ties for whose events no cost is in the objective. */
    List<Levels.Tie> unweighed() {
        return open.stream().filter(tie -> !premiums.containsKey(tie)).toList();
    }

    /** Returns the blocks for whose costs the floors of premiums stand, in a second stage that is the draft's. */
    List<Block> replaced(Recourse stage) {
        return draft.inBuilt(
                stage,
                premiums.entrySet().stream()
                        .filter(entry -> entry.getValue().premium.hasFloor())
                        .flatMap(entry -> entry.getKey().blocks().stream()));
    }

    /** Says how the levels were taken, in sentences. */
    String account() {
        Map<Way, List<String>> names = new EnumMap<>(Way.class);
        ways.forEach((name, way) ->
                names.computeIfAbsent(way, unused -> new ArrayList<>()).add(name));
        premiums.values()
                .forEach(term -> names.computeIfAbsent(
                                term.isSampled() ? Way.SAMPLED_PREMIUM : Way.PREMIUM, unused -> new ArrayList<>())
                        .add(term.chance.name()));
        return names.entrySet().stream()
                .map(entry -> (entry.getValue().size() == 1 ? "The constraint " : "The constraints ")
                        + Words.list(entry.getValue()) + " "
                        + (entry.getValue().size() == 1 ? entry.getKey().one : entry.getKey().many) + ".")
                .collect(Collectors.joining(" "));
    }
}
