package org.sdapprox.engine.multistage.program;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Line;
import org.sdapprox.engine.multistage.stage.Noise;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.block.Origin;

/**
 * Turns an infeasible outcome into a feasibility cut that holds for the whole support. Where that has no end, no
 * decision can be enough. The tail is then cut off: at the point from which the rows fail whatever was decided, if that
 * is rare enough, and otherwise far out. A policy that is held back by such a far end is no answer.
 */
public final class Tails {
    /** The most probability that is taken away where no decision can help, as with two stages. */
    private static final double NEGLIGIBLE = 1e-4;

    /** Of a distance: keeps the end of a distribution off the point where rounding decides on feasibility. */
    private static final double INSET = 1e-9;

    /** A message names no more rows. */
    private static final int MOST_ROWS = 6;

    private static final String CURES = "add a slack variable with a penalty cost, or truncate the distribution";

    /** What is left of a continuous factor's range. */
    public record Range(double lower, double upper) {}

    private final Lattice lattice;
    private final Map<Integer, Range> ranges = new TreeMap<>();
    private boolean changed;

    /** Starts with whole distributions. */
    public Tails(Lattice lattice) {
        this.lattice = lattice;
    }

    /** Returns the feasibility cut of an infeasible outcome at a state, unless a tail was cut off instead. */
    public Optional<Cut> cut(Failure failure, double[] state, Rule rule) {
        double[] ray = failure.ray().orElseThrow();
        Outcome worst = failure.outcome().origin().orElse(failure.outcome());
        StageProgram stage = lattice.program(worst.child().stage());
        Cut.Cause cause = cause(stage, rule, ray);
        Map<Integer, Double> endless = new TreeMap<>();
        boolean helped = false;
        for (int index = 0; index < worst.lines().size(); index++) {
            Line line = worst.lines().get(index);
            double[] slopes = slopes(stage, line.direction(), 0, ray, state.length);
            double rate = stage.data().height(line.direction(), ray) + Vectors.dot(slopes, state);
            if (Math.abs(rate) > Tolerances.PIVOT * Vectors.largest(ray) * Vectors.largest(line.direction())) {
                Law law = line.law();
                boolean ends = Double.isFinite(
                        rate > 0
                                ? line.factor().law().upper()
                                : line.factor().law().lower());
                worst = worst.moved(index, !ends ? law.mean() : rate > 0 ? law.upper() : law.lower());
                if (!ends) {
                    endless.put(index, rate);
                    helped |= Vectors.largest(slopes) > 0;
                }
            }
        }
        Cut cut = plane(stage, worst, failure, state.length, cause);
        helped |= Vectors.largest(cut.slopes()) > 0;
        if (endless.isEmpty() || (!helped && cut.height() > 0)) {
            return Optional.of(
                    worst.far()
                            ? plane(
                                    stage,
                                    worst,
                                    failure,
                                    state.length,
                                    new Cut.Cause(
                                            cause.rows(), Optional.of("a random value of stage " + stage.number())))
                            : cut);
        } else if (!helped) {
            condition(worst, endless, failure.limit() - stage.data().height(worst.values(), ray), cause);
            return Optional.empty();
        }
        String name =
                worst.lines().get(endless.keySet().iterator().next()).factor().name();
        return farOut(worst, endless)
                .map(far -> plane(stage, far, failure, state.length, new Cut.Cause(cause.rows(), Optional.of(name))));
    }

    /** Returns the rows behind a dual ray of a rule's program. */
    public static Cut.Cause cause(StageProgram stage, Rule rule, double[] ray) {
        Set<Origin> rows = new LinkedHashSet<>(stage.rowsOf(ray));
        Optional<String> tail = Optional.empty();
        for (int index = 0; index < rule.cuts().size(); index++) {
            Optional<Cut.Cause> later = rule.cuts().get(index).cause();
            if (later.isPresent() && ray[stage.program().rows() + index] != 0) {
                rows.addAll(later.get().rows());
                tail = tail.or(later.get()::tail);
            }
        }
        // The latest rows are those whose needs the others only pass on.
        return new Cut.Cause(
                rows.stream().skip(Math.max(0, rows.size() - MOST_ROWS)).toList(), tail);
    }

    private static double[] slopes(StageProgram stage, double[] values, double fixed, double[] ray, int states) {
        double[] slopes = new double[states];
        stage.data().addSlopes(values, fixed, ray, 1, slopes);
        double noise = Tolerances.ROUNDING * Vectors.largest(ray);
        Arrays.setAll(slopes, state -> Math.abs(slopes[state]) > noise ? slopes[state] : 0);
        return slopes;
    }

    private static Cut plane(StageProgram stage, Outcome outcome, Failure failure, int states, Cut.Cause cause) {
        double[] ray = failure.ray().orElseThrow();
        double[] slopes = slopes(stage, outcome.values(), 1, ray, states);
        double size = Vectors.largest(slopes) > 0 ? Vectors.largest(slopes) : 1;
        return new Cut(
                (stage.data().height(outcome.values(), ray) - failure.limit()) / size,
                Vectors.times(1 / size, slopes),
                Optional.of(cause));
    }

    /**
     * Lets the factors of some lines go equally many deviations from their means, until they have used up some room.
     */
    private void condition(Outcome centre, Map<Integer, Double> rates, double room, Cut.Cause cause) {
        double need = rates.entrySet().stream()
                .mapToDouble(rate -> Math.abs(rate.getValue())
                        * centre.lines().get(rate.getKey()).law().scale())
                .sum();
        rates.forEach((index, rate) -> {
            Line line = centre.lines().get(index);
            double end = line.law().mean()
                    + Math.signum(rate) * (1 - INSET) * room / need * line.law().scale();
            Law whole = line.factor().law();
            double mass = rate > 0 ? whole.survival(end) : whole.cumulative(end);
            if (mass > NEGLIGIBLE) {
                throw infeasible(
                        names(cause) + " cannot hold, whatever is decided, when "
                                + line.factor().name() + " is far "
                                + (rate > 0 ? "above" : "below") + " its mean"
                                + (rates.size() == 1 ? ", which has probability " + Words.number(mass, 2) : ""),
                        CURES,
                        cause);
            }
            narrow(line, rate > 0, end);
        });
    }

    /** Returns an outcome at the ends of some lines, or else gives those ends. */
    private Optional<Outcome> farOut(Outcome centre, Map<Integer, Double> rates) {
        Outcome far = centre;
        boolean bounded = true;
        for (Map.Entry<Integer, Double> rate : rates.entrySet()) {
            Line line = centre.lines().get(rate.getKey());
            boolean upper = rate.getValue() > 0;
            double end = upper ? line.law().upper() : line.law().lower();
            if (Double.isFinite(end)) {
                far = far.moved(rate.getKey(), end);
            } else {
                bounded = false;
                narrow(
                        line,
                        upper,
                        upper ? line.law().upperQuantile(Noise.FAR) : line.law().quantile(Noise.FAR));
            }
        }
        return bounded ? Optional.of(far) : Optional.empty();
    }

    private void narrow(Line line, boolean upper, double end) {
        Range old = ranges.getOrDefault(
                line.factor().coordinate(), new Range(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY));
        ranges.put(
                line.factor().coordinate(),
                upper
                        ? new Range(old.lower, Math.min(old.upper, end))
                        : new Range(Math.max(old.lower, end), old.upper));
        changed = true;
    }

    /** Returns whether a tail was cut off since the distributions were last asked for; all cuts are then void. */
    public boolean hasChanged() {
        return changed;
    }

    /** Returns the range of each factor that has lost a tail, by coordinate. */
    public Map<Integer, Range> ranges() {
        return Map.copyOf(ranges);
    }

    /** Returns the distributions that have lost a tail, by coordinate. */
    public Map<Integer, Law> laws() {
        changed = false;
        Map<Integer, Law> laws = new HashMap<>();
        ranges.forEach((coordinate, range) ->
                laws.put(coordinate, Laws.truncated(factor(coordinate).law(), range.lower, range.upper)));
        return laws;
    }

    private ContinuousFactor factor(int coordinate) {
        RandomVector random = lattice.problem().flat().random();
        return (ContinuousFactor) random.factors().get(random.factorOf(coordinate));
    }

    /** Returns the warning that tails were cut off. */
    public Optional<Diagnostic> warning() {
        double mass = 0;
        for (Map.Entry<Integer, Range> range : ranges.entrySet()) {
            Law law = factor(range.getKey()).law();
            mass += law.cumulative(range.getValue().lower) + law.survival(range.getValue().upper);
        }
        String lost = Words.number(mass, 2);
        List<String> names = ranges.keySet().stream()
                .map(coordinate -> factor(coordinate).name())
                .toList();
        return ranges.keySet().stream()
                .findFirst()
                .map(first -> Diagnostic.warning(
                        "conditioned-tail",
                        "the rows cannot hold far out in the tails of " + Words.list(names)
                                + ", so the result is for the"
                                + " distributions without those tails, whose probability is " + lost
                                + " in all; to count them, add a slack variable with a penalty cost",
                        factor(first).location()));
    }

    /** Explains that no policy meets the rows behind a cut. */
    public static ModelException infeasible(Cut.Cause cause) {
        return cause.tail()
                .map(name -> infeasible(
                        "no decision is enough for " + names(cause) + " in every outcome, because " + name
                                + " has no limit",
                        CURES,
                        cause))
                .orElseGet(() -> infeasible(
                        "no policy makes " + names(cause) + " hold in every outcome, within the variables' bounds",
                        "relax one of them, narrow the distributions, or add a slack variable with a penalty cost",
                        cause));
    }

    private static ModelException infeasible(String reason, String advice, Cut.Cause cause) {
        List<Origin> rows = cause.rows();
        return new ModelException(
                ModelException.Kind.INFEASIBLE,
                "infeasible-recourse",
                ModelException.Parts.infeasible(reason, "; " + advice),
                rows.isEmpty() ? Location.NONE : rows.get(rows.size() - 1).location());
    }

    private static String names(Cut.Cause cause) {
        return cause.rows().isEmpty()
                ? "the rows"
                : Words.list(cause.rows().stream().map(Origin::name).toList());
    }
}
