package org.sdapprox.engine.model;

import java.util.List;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.Affine;

/**
 * The demand that the expectation of {@code terms + constant} be at most, or else at least, some number.
 *
 * @param terms at most one for each variable, of either stage
 */
public record MeanConstraint(
        String name, List<Constraint.Term> terms, Affine constant, boolean atMost, double required, Location location)
        implements ServiceLevel {

    /** Copies the terms. */
    public MeanConstraint {
        terms = List.copyOf(terms);
    }

    /** Returns 1 for an upper limit and -1 for a lower one, which turns either into an upper one. */
    public double sign() {
        return atMost ? 1 : -1;
    }

    @Override
    public MeanConstraint requiring(double other) {
        return new MeanConstraint(name, terms, constant, atMost, other, location);
    }

    @Override
    public Stream<Constraint.Term> allTerms() {
        return terms.stream();
    }
}
