package org.sdapprox.engine.solve.outcomes;

import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;

/**
 * A number about the distribution of a {@link Quantity}, with how far it can be trusted.
 *
 * @param points the size of the sample behind it, or 0 if none is
 * @param note why it is sampled, and why its error is unknown if it is; otherwise empty
 * @param infeasible the probability of the outcomes without a feasible recourse; the value is conditional on the rest
 * @param unique false if another optimal recourse, or other optimal duals, may give another value
 */
public record Statistic(
        double value, ErrorStatement error, int points, String note, double infeasible, boolean unique) {
    static Statistic exact(double value, double error, double infeasible) {
        return new Statistic(value + 0.0, ErrorStatement.of(error, Assurance.PROVEN), 0, "", infeasible, true);
    }

    /** Returns this statistic without a claim on its error, for a reason. */
    Statistic doubted(String reason) {
        return error.kind() == Assurance.NONE
                ? this
                : new Statistic(
                        value,
                        ErrorStatement.UNKNOWN,
                        points,
                        note.isEmpty() ? reason : note + "; " + reason,
                        infeasible,
                        unique);
    }

    Statistic tied() {
        return new Statistic(value, error, points, note, infeasible, false);
    }

    /** Returns another number that is as trustworthy as this one, with its error. */
    Statistic with(double other, double otherError) {
        return new Statistic(
                other + 0.0, ErrorStatement.of(otherError, error.kind()), points, note, infeasible, unique);
    }

    Statistic plus(Statistic other) {
        return joined(other, value + other.value, error.value() + other.error.value());
    }

    /** Returns the mean of the product of two independent quantities that have these means. */
    Statistic times(Statistic other) {
        double spread =
                error.value() * (Math.abs(other.value) + other.error.value()) + Math.abs(value) * other.error.value();
        return joined(other, value * other.value, spread);
    }

    private Statistic joined(Statistic other, double result, double resultError) {
        Statistic weaker = other.error.kind().compareTo(error.kind()) > 0 ? other : this;
        return new Statistic(
                result + 0.0,
                ErrorStatement.of(resultError, weaker.error.kind()),
                Math.max(points, other.points),
                weaker.note,
                Math.max(infeasible, other.infeasible),
                unique && other.unique);
    }
}
