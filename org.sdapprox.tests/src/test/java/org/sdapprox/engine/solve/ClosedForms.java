package org.sdapprox.engine.solve;

import java.util.function.DoubleUnaryOperator;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;

/** Expected shortages and newsvendor optima from textbook formulas, with none of the engine's help. */
final class ClosedForms {
    private static final NormalDistribution STANDARD = NormalDistribution.of(0, 1);

    private ClosedForms() {}

    static DoubleUnaryOperator normalShortage(double mean, double deviation) {
        return stock -> {
            double score = (stock - mean) / deviation;
            return deviation * (STANDARD.density(score) - score * STANDARD.survivalProbability(score));
        };
    }

    static DoubleUnaryOperator gammaShortage(double shape, double scale) {
        return stock -> shape * scale * GammaDistribution.of(shape + 1, scale).survivalProbability(stock)
                - stock * GammaDistribution.of(shape, scale).survivalProbability(stock);
    }

    static DoubleUnaryOperator logNormalShortage(double mu, double sigma) {
        double mean = Math.exp(mu + sigma * sigma / 2);
        return stock -> {
            double score = (Math.log(stock) - mu) / sigma;
            return stock <= 0
                    ? mean - stock
                    : mean * STANDARD.survivalProbability(score - sigma) - stock * STANDARD.survivalProbability(score);
        };
    }

    /**
     * Adds an independent lognormal demand to a positive one. Where it exceeds the stock alone there is a closed form.
     * Below that, the trapezoidal rule runs over the logarithm of the distance in normal scores, where all is smooth.
     */
    static DoubleUnaryOperator plusLogNormal(DoubleUnaryOperator shortage, double mu, double sigma) {
        double step = 1.0 / 128;
        return stock -> {
            double edge = (Math.log(stock) - mu) / sigma;
            double sum = 0;
            for (double log = -30; log < 5; log += step) {
                double distance = Math.exp(log);
                sum += distance
                        * STANDARD.density(edge - distance)
                        * shortage.applyAsDouble(-stock * Math.expm1(-sigma * distance));
            }
            return step * sum
                    + logNormalShortage(mu, sigma).applyAsDouble(stock)
                    + STANDARD.survivalProbability(edge) * shortage.applyAsDouble(0);
        };
    }

    /** Returns the expected shortage of a demand that is a whole number, with these probabilities from 0 on. */
    static DoubleUnaryOperator wholeShortage(double[] probabilities) {
        return stock -> {
            double sum = 0;
            for (int demand = 0; demand < probabilities.length; demand++) {
                sum += probabilities[demand] * Math.max(0, demand - stock);
            }
            return sum;
        };
    }

    /** Returns the least of {@code cost * stock + penalty * shortage} over the stocks from 0 on. */
    static double newsvendor(double cost, double penalty, DoubleUnaryOperator shortage) {
        return minimum(stock -> cost * stock + penalty * shortage.applyAsDouble(stock));
    }

    /** Returns the least value of a convex function from 0 on, by golden sections. */
    static double minimum(DoubleUnaryOperator function) {
        double upper = 1e-12;
        while (function.applyAsDouble(16 * upper) < function.applyAsDouble(upper) * (1 + 1e-13)) {
            upper *= 16;
        }
        double ratio = (Math.sqrt(5) - 1) / 2;
        double far = 0;
        double end = 16 * upper;
        double inner = ratio * end;
        double least = function.applyAsDouble(inner);
        for (int step = 0; step < 80; step++) {
            double trial = end + ratio * (far - end);
            double value = function.applyAsDouble(trial);
            if (value < least) {
                end = inner;
                inner = trial;
                least = value;
            } else {
                far = end;
                end = trial;
            }
        }
        return least;
    }
}
