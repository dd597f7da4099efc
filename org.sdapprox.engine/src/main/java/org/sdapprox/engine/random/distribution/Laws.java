package org.sdapprox.engine.random.distribution;

/**
 * Creates distributions. Parameters outside a distribution's domain raise an {@link IllegalArgumentException} whose
 * message is written for the user. A distribution without spread is no distribution here: its value is a constant.
 */
public final class Laws {
    /** The normal distribution of mean 0 and deviation 1. */
    public static final Law STANDARD_NORMAL = normal(0, 1);

    private Laws() {}

    /** Returns the uniform distribution on an interval. */
    public static Law uniform(double lower, double upper) {
        require(lower < upper && Double.isFinite(upper - lower), "Uniform needs finite ends, the lower one first");
        return new UniformLaw(lower, upper);
    }

    /** Returns the normal distribution of a mean and a standard deviation. */
    public static Law normal(double mean, double deviation) {
        require(Double.isFinite(mean), "Normal needs a finite mean");
        require(isPositive(deviation), "Normal needs a positive, finite standard deviation");
        return new NormalLaw(mean, deviation);
    }

    /** Returns the triangular distribution on an interval, with its peak at the mode. */
    static Law triangular(double lower, double mode, double upper) {
        require(lower < upper && Double.isFinite(upper - lower), "Triangular needs finite ends, the lower one first");
        require(lower <= mode && mode <= upper, "Triangular needs its mode between its ends");
        return new TriangularLaw(lower, mode, upper);
    }

    /** Returns the distribution whose logarithm is normal with the given mean and standard deviation. */
    public static Law logNormal(double mu, double sigma) {
        require(Double.isFinite(mu), "LogNormal needs a finite mean of the logarithm");
        require(isPositive(sigma), "LogNormal needs a positive, finite standard deviation of the logarithm");
        return new LogNormalLaw(mu, sigma);
    }

    /** Returns the exponential distribution of a mean. */
    public static Law exponential(double mean) {
        require(isPositive(mean), "Exponential needs a positive, finite mean");
        return new ExponentialLaw(mean);
    }

    /** Returns the gamma distribution, whose mean is the shape times the scale. */
    public static Law gamma(double shape, double scale) {
        require(isPositive(shape) && isPositive(scale), "Gamma needs a positive, finite shape and scale");
        return new GammaLaw(shape, scale);
    }

    /** Returns the beta distribution on the unit interval, whose mean is {@code alpha / (alpha + beta)}. */
    public static Law beta(double alpha, double beta) {
        require(isPositive(alpha) && isPositive(beta), "Beta needs two positive, finite shapes");
        return alpha == 1 && beta == 1 ? uniform(0, 1) : new BetaLaw(alpha, beta);
    }

    /** Returns the Weibull distribution of a shape and a scale. */
    static Law weibull(double shape, double scale) {
        require(isPositive(shape) && isPositive(scale), "Weibull needs a positive, finite shape and scale");
        return new WeibullLaw(shape, scale);
    }

    /** Returns Student's distribution, moved and scaled. */
    static Law studentT(double degrees, double location, double scale) {
        require(
                Double.isFinite(location) && isPositive(scale),
                "StudentT needs a finite location and a positive, finite scale");
        requireMean(degrees, "StudentT needs finite degrees");
        return new StudentLaw(degrees, location, scale);
    }

    /** Returns the Pareto distribution of a minimum and a shape. */
    static Law pareto(double minimum, double shape) {
        require(isPositive(minimum), "Pareto needs a positive, finite minimum");
        requireMean(shape, "Pareto needs a finite shape");
        return new ParetoLaw(minimum, shape);
    }

    /** Takes the power with which a tail's probability falls. */
    private static void requireMean(double power, String need) {
        require(Double.isFinite(power) && power > 0, need + " above 1");
        require(power > 1, "the mean is infinite, so no expected cost exists; " + need + " above 1");
    }

    /** Returns a normal distribution conditioned on an interval, whose ends may be infinite. */
    static Law truncatedNormal(double mean, double deviation, double lower, double upper) {
        require(
                Double.isFinite(mean) && isPositive(deviation),
                "TruncatedNormal needs a finite mean and a positive, finite standard deviation");
        require(lower < upper, "TruncatedNormal needs its lower end first");
        Law whole = normal(mean, deviation);
        if (!(whole.mass(lower, upper) > 1e-100)) {
            throw new BeyondPrecisionException(
                    "TruncatedNormal needs ends between which the normal distribution has some probability");
        }
        return truncated(whole, lower, upper);
    }

    /** Returns a distribution conditioned on an interval of positive probability. */
    public static Law truncated(Law law, double lower, double upper) {
        double from = Math.max(lower, law.lower());
        double to = Math.min(upper, law.upper());
        if (from == law.lower() && to == law.upper()) {
            return law;
        }
        return law instanceof UniformLaw ? uniform(from, to) : new TruncatedLaw(law, from, to);
    }

    private static boolean isPositive(double value) {
        return value > 0 && Double.isFinite(value);
    }

    static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
