package org.sdapprox.engine.format;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.RandomVectorBuilder;
import org.sdapprox.engine.random.distribution.BetaLaw;
import org.sdapprox.engine.random.distribution.ExponentialLaw;
import org.sdapprox.engine.random.distribution.GammaLaw;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.random.distribution.LogNormalLaw;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.distribution.UniformLaw;

/** A continuous distribution as a stoch file states it: a keyword and two numbers. */
public record StatedLaw(Family family, double first, double second) {
    /** The keywords, and what their numbers mean. */
    public enum Family {
        UNIFORM("lower", "upper"),
        NORMAL("mean", "variance"),
        GAMMA("scale", "shape"),
        BETA("alpha", "beta"),
        LOGNORM("log-mean", "log-variance");

        private final String first;
        private final String second;

        Family(String first, String second) {
            this.first = first;
            this.second = second;
        }

        public static List<String> keywords() {
            return Arrays.stream(values()).map(Family::name).toList();
        }

        /** Returns the keyword for a word of a header that may be another spelling of it. */
        public static String keyword(String word) {
            return switch (word) {
                case "LOGNORMAL" -> LOGNORM.name();
                case "LINTRAN" -> "LINTR";
                case "MULT" -> "MULTIPLY";
                default -> word;
            };
        }

        public String fields() {
            return first + " [period] " + second;
        }
    }

    /** Returns the statement of a distribution, if SMPS has one. */
    public static Optional<StatedLaw> of(Law law) {
        if (law instanceof UniformLaw) {
            return stated(Family.UNIFORM, law.lower(), law.upper());
        }
        if (law instanceof NormalLaw) {
            return stated(Family.NORMAL, law.mean(), law.variance());
        }
        if (law instanceof ExponentialLaw) {
            return stated(Family.GAMMA, law.mean(), 1);
        }
        if (law instanceof GammaLaw gamma) {
            return stated(Family.GAMMA, gamma.scaleParameter(), gamma.shape());
        }
        if (law instanceof BetaLaw beta) {
            return stated(Family.BETA, beta.alpha(), beta.beta());
        }
        return law instanceof LogNormalLaw log
                ? stated(Family.LOGNORM, log.mu(), log.sigma() * log.sigma())
                : Optional.empty();
    }

    private static Optional<StatedLaw> stated(Family family, double first, double second) {
        return Optional.of(new StatedLaw(family, first, second));
    }

    /** Returns the distribution of {@code shift + factor * X}, if it is of the same family. */
    public Optional<StatedLaw> transformed(double shift, double factor) {
        boolean scaled = shift == 0 && factor > 0;
        double start = shift + factor * first;
        double end = shift + factor * second;
        return switch (family) {
            case UNIFORM -> stated(family, Math.min(start, end), Math.max(start, end));
            case NORMAL -> stated(family, start, factor * factor * second);
            case GAMMA -> scaled ? stated(family, start, second) : Optional.empty();
            case LOGNORM -> scaled ? stated(family, first + Math.log(factor), second) : Optional.empty();
            case BETA -> scaled && factor == 1 ? Optional.of(this) : Optional.empty();
        };
    }

    /**
     * Adds the distribution that a card states and returns its value, which is a constant if the distribution has no
     * spread.
     */
    public Affine addTo(RandomVectorBuilder builder, String name, Card card) {
        boolean variance = family == Family.NORMAL || family == Family.LOGNORM;
        if (variance && second < 0) {
            throw card.error(card.size() - 1, "bad-law", "a variance cannot be negative; correct this one");
        }
        if (family == Family.LOGNORM && !Double.isFinite(Math.exp(2 * (first + second)))) {
            throw card.error(
                    "bad-law", "this distribution is too wide; LOGNORM takes the mean and variance of the logarithm");
        }
        if (variance ? second == 0 : family == Family.UNIFORM && first == second) {
            return Affine.of(family == Family.LOGNORM ? Math.exp(first) : first);
        }
        try {
            return builder.continuous(name, law(), card.location(0));
        } catch (IllegalArgumentException fault) {
            throw card.error("bad-law", String.valueOf(fault.getMessage()));
        }
    }

    private Law law() {
        return switch (family) {
            case UNIFORM -> Laws.uniform(first, second);
            case NORMAL -> Laws.normal(first, Math.sqrt(second));
            case GAMMA -> second == 1 && first > 0 ? Laws.exponential(first) : Laws.gamma(second, first);
            case BETA -> Laws.beta(first, second);
            case LOGNORM -> Laws.logNormal(first, Math.sqrt(second));
        };
    }
}
