package org.sdapprox.engine.solve.smooth;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.recourse.block.BlockData.Entry;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Wall;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;

/**
 * One wall whose coefficients are normal. Its excess is normal too, so it holds with a probability exactly if {@code
 * mean + score * deviation <= 0}. That is a second-order cone for a probability of a half or more.
 */
public final class ConeLimit extends Limit {

    private final Wall wall;
    private final double score;
    private final double[] mean;
    private final double[] deviations;
    private double unit;

    /** Takes a wall of an event, which {@link #suits}. */
    public ConeLimit(Event event, Wall wall) {
        super(event.chance(), event.block().decisions());
        this.wall = wall;
        score = Laws.STANDARD_NORMAL.quantile(level.required());
        mean = event.block().random().mean();
        deviations = event.block().random().deviations();
    }

    /** Returns whether all that is random in a wall is normal. */
    public static boolean suits(RandomVector law, Wall wall) {
        return wall.coordinates()
                .map(law::factorOf)
                .allMatch(place -> place >= 0
                        && law.factors().get(place) instanceof ContinuousFactor factor
                        && factor.law() instanceof NormalLaw);
    }

    @Override
    public Optional<String> doubtOfConvexity() {
        return Optional.of("its level is below one half").filter(unused -> score < 0);
    }

    @Override
    public boolean isSampled() {
        return false;
    }

    /** Returns the excess's coefficients of the standardised factors. */
    private double[] loadings(double[] own) {
        double[] normal = wall.at(own).normal();
        return IntStream.range(0, normal.length)
                .mapToDouble(place -> normal[place] * deviations[place])
                .toArray();
    }

    @Override
    Answer<Reading> read(double[] decision) {
        double[] own = own(decision);
        double[] loadings = loadings(own);
        double deviation = Vectors.norm(loadings);
        double excess = wall.at(own).excess(mean);
        unit = unit > 0 ? unit : deviation + Math.abs(excess) > 0 ? deviation + Math.abs(excess) : 1;
        double[] spread = new double[own.length];
        for (Entry entry : deviation > 0 ? wall.products() : List.<Entry>of()) {
            spread[entry.column()] +=
                    entry.coefficient() * deviations[entry.coordinate()] * loadings[entry.coordinate()] / deviation;
        }
        double[] slopes = wall.gradientAt(mean);
        Vectors.add(score, spread, slopes);
        return Answer.of(new Reading(
                (excess + score * deviation) / unit,
                Vectors.times(1 / unit, slopes),
                () -> Optional.of(deviation)
                        .filter(positive -> positive > 0 && score > 0)
                        .map(unused -> hessian(spread, deviation))));
    }

    /** The Hessian of a norm {@code |A x + b|} is {@code (A'A - g g') / |A x + b|} for its gradient g. */
    private double[][] hessian(double[] spread, double deviation) {
        double[][] loadings = new double[spread.length][mean.length];
        wall.products()
                .forEach(entry -> loadings[entry.column()][entry.coordinate()] +=
                        entry.coefficient() * deviations[entry.coordinate()]);
        double[][] hessian = new double[spread.length][spread.length];
        for (int row = 0; row < spread.length; row++) {
            for (int column = 0; column < spread.length; column++) {
                double bend = Vectors.dot(loadings[row], loadings[column]) - spread[row] * spread[column];
                hessian[row][column] = score * bend / (deviation * unit);
            }
        }
        return hessian;
    }

    @Override
    Answer<Check> check(double[] decision, int among) {
        double value = read(decision).result().orElseThrow().value();
        return Answer.of(new Check(value, value, Tolerances.ROUNDING, false, List.of()));
    }

    @Override
    double strictness(double[] decision) {
        return Attainment.POINT * Vectors.norm(loadings(own(decision))) / (Laws.STANDARD_NORMAL.density(score) * unit);
    }
}
