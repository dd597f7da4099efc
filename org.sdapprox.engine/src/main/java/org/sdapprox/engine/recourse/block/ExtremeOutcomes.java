package org.sdapprox.engine.recourse.block;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formulas;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;

/**
 * Seeks the outcomes of a block at which a linear function of its formulas is large. The corners of the coordinates'
 * ranges need not be outcomes there, so it moves one factor at a time. The result is always an outcome, but not always
 * the extreme one.
 */
public final class ExtremeOutcomes {

    /** A function whose extreme lies inside the support is seen at these quantiles. */
    private static final double[] INNER = {0.5, 0.1, 0.3, 0.7, 0.9};

    /** Of a longer list of outcomes, so many are tried, evenly spaced. */
    private static final int MOST_OUTCOMES = 256;

    /** A monotone function needs one sweep, and a product two. */
    private static final int SWEEPS = 3;

    /** In values of formulas. Far out in a tail each may need root finding, so these can take a second. */
    private static final long MOST_WORK = 50_000;

    /** So many halvings find the edge of a tail that has been cut off. */
    private static final int HALVINGS = 60;

    /** The tail to whose start a factor retreats, to show whether a function is still growing. */
    private static final double RETREAT = 1e-15;

    /** A value from here on is a pole or an overflow, and not a number that a linear program can take. */
    private static final double POLE = 1e50;

    private final Support support;
    private final RandomVector random;
    private final double[] slope;
    private final int[] sloped;
    private final Formulas formulas;
    private final List<Factor> factors;
    private long work;

    /** Prepares for the function {@code slope' point}. */
    public ExtremeOutcomes(Support support, RandomVector random, double[] slope) {
        this.support = support;
        this.random = random;
        this.slope = slope;
        sloped = IntStream.range(0, slope.length)
                .filter(index -> slope[index] != 0)
                .toArray();
        int[] closure = random.formulas().closure(Arrays.stream(sloped));
        formulas = support.kept().isEmpty() ? random.formulas().among(closure) : random.formulas();
        factors = Arrays.stream(closure)
                .map(random::factorOf)
                .filter(place -> place >= 0)
                .distinct()
                .mapToObj(random.factors()::get)
                .toList();
    }

    /** Returns the best outcome found from a base, and from the lowest and the highest outcomes of all factors. */
    double[] from(double[] base) {
        List<double[]> starts = List.of(base.clone(), atEnds(base, false), atEnds(base, true));
        double[] best = starts.get(0);
        for (double[] start : starts) {
            best = value(start) > value(best) ? start : best;
        }
        best = climbed(best.clone());
        for (double[] start : starts) {
            best = value(climbed(start)) > value(best) ? start : best;
        }
        random.formulas().complete(best);
        return best;
    }

    private double[] atEnds(double[] base, boolean upper) {
        double[] point = base.clone();
        for (Factor factor : factors) {
            int place = factor.coordinate(0);
            if (factor instanceof FiniteFactor finite) {
                finite.place(upper ? finite.outcomes() - 1 : 0, point);
            } else {
                point[place] = upper ? support.farUpper(place) : support.farLower(place);
            }
        }
        return point;
    }

    private double[] climbed(double[] point) {
        double best = value(point);
        for (int sweep = 0; sweep < SWEEPS; sweep++) {
            double before = best;
            for (int index = 0; index < factors.size() && work < MOST_WORK; index++) {
                Factor factor = factors.get(index);
                best = factor instanceof FiniteFactor finite
                        ? move(finite, point, best)
                        : move((ContinuousFactor) factor, point, best);
            }
            if (best == before) {
                break;
            }
        }
        return point;
    }

    private double move(FiniteFactor factor, double[] point, double reached) {
        double best = reached;
        double[] trial = point.clone();
        int tried = Math.min(MOST_OUTCOMES, factor.outcomes());
        for (int index = 0; index < tried; index++) {
            int outcome = (int) ((long) index * (factor.outcomes() - 1) / Math.max(1, tried - 1));
            factor.place(outcome, trial);
            double value = value(trial);
            if (value > best) {
                best = value;
                factor.place(outcome, point);
            }
        }
        return best;
    }

    private double move(ContinuousFactor factor, double[] point, double reached) {
        int place = factor.coordinate();
        double best = reached;
        double chosen = point[place];
        double[] candidates = DoubleStream.concat(
                        DoubleStream.of(support.farLower(place), support.farUpper(place)),
                        Arrays.stream(INNER).map(factor.law()::draw))
                .toArray();
        for (double candidate : candidates) {
            point[place] = candidate;
            double value = value(point);
            if (value == Double.NEGATIVE_INFINITY && best > value) {
                value = atEdge(point, place, chosen, candidate);
            }
            if (value > best) {
                best = value;
                chosen = point[place];
            }
        }
        point[place] = chosen;
        return best;
    }

    /** Moves a coordinate as far from a value that counts towards one that does not as it can go. */
    private double atEdge(double[] point, int place, double counting, double beyond) {
        double inside = counting;
        double outside = beyond;
        for (int halving = 0; halving < HALVINGS; halving++) {
            point[place] = inside / 2 + outside / 2;
            if (value(point) > Double.NEGATIVE_INFINITY) {
                inside = point[place];
            } else {
                outside = point[place];
            }
        }
        point[place] = inside;
        return value(point);
    }

    /** Completes a point and returns the function's value, or minus infinity if the outcome does not count. */
    private double value(double[] point) {
        formulas.complete(point);
        work += formulas.all().size();
        double sum = 0;
        for (int coordinate : sloped) {
            if (Math.abs(point[coordinate]) >= POLE) {
                return Double.NEGATIVE_INFINITY;
            }
            sum += slope[coordinate] * point[coordinate];
        }
        return support.admits(point) ? sum : Double.NEGATIVE_INFINITY;
    }

    /** Returns the unbounded coordinates through which the function is still growing at an outcome far in a tail. */
    public int[] growingAt(double[] outcome) {
        double[] nearer = outcome.clone();
        for (Factor factor : factors) {
            if (factor instanceof ContinuousFactor continuous) {
                Law law = continuous.law();
                int place = continuous.coordinate();
                nearer[place] = Math.max(law.quantile(RETREAT), Math.min(law.upperQuantile(RETREAT), nearer[place]));
            } else {
                ((FiniteFactor) factor).stepBack(nearer);
            }
        }
        formulas.complete(nearer);
        double rise = 0;
        double size = 0;
        for (int coordinate : sloped) {
            rise += slope[coordinate] * (outcome[coordinate] - nearer[coordinate]);
            size += Math.abs(slope[coordinate] * outcome[coordinate]);
        }
        return rise > Tolerances.FEASIBLE * size
                ? Arrays.stream(sloped)
                        .filter(place -> slope[place] * (outcome[place] - nearer[place]) > 0 && isEndless(place))
                        .toArray()
                : new int[0];
    }

    /** A list of counts has an end as a range, although its distribution has none. */
    private boolean isEndless(int coordinate) {
        return Double.isInfinite(slope[coordinate] > 0 ? support.upper(coordinate) : support.lower(coordinate))
                || Arrays.stream(random.formulas().closure(IntStream.of(coordinate)))
                        .map(random::factorOf)
                        .anyMatch(place -> place >= 0
                                && random.factors().get(place) instanceof FiniteFactor counts
                                && counts.isEndless());
    }
}
