package org.sdapprox.engine.scheme.truncation;

import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.Laws;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;

/**
 * Box truncation. A bounded factor keeps a fraction of its range, centred on its mean as far as the support allows; an
 * unbounded one keeps that fraction of its central mass.
 */
public record BoxScheme(double fraction) implements Scheme {
    static final String SHARE = "a number from 1e-6 to 1";
    static final List<String> SHARES = List.of("0.1", "0.2", "0.3", "0.4", "0.5", "0.6", "0.7", "0.8", "0.9", "1");
    private static final Option<Double> FRACTION = Option.real(
            "fraction",
            "0.99",
            SHARE,
            BoxScheme::isShare,
            "the fraction of each random variable's range to keep, or of its probability if it is unbounded");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "box",
                    "truncates the distribution to a box around the mean",
                    List.of(FRACTION),
                    spec -> new BoxScheme(spec.get(FRACTION)))
            .withLadder("", FRACTION, SHARES);

    static boolean isShare(double value) {
        return value >= 1e-6 && value <= 1;
    }

    @Override
    public Optional<String> objection(Block block) {
        return Optional.empty();
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        return Truncation.ofFactors(pilot, this::truncate, context);
    }

    private Law truncate(Law law) {
        double width = fraction * (law.upper() - law.lower());
        if (fraction == 1) {
            return law;
        }
        if (Double.isInfinite(width)) {
            return Laws.truncated(law, law.quantile((1 - fraction) / 2), law.upperQuantile((1 - fraction) / 2));
        }
        double lower = Math.max(law.lower(), Math.min(law.mean() - width / 2, law.upper() - width));
        return Laws.truncated(law, lower, lower + width);
    }
}
