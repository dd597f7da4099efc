package org.sdapprox.engine.model;

import java.io.Serializable;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;

/**
 * A constraint on all outcomes together, where an ordinary one holds at each: on a probability, or on an expectation.
 */
public sealed interface ServiceLevel extends Serializable permits ChanceConstraint, MeanConstraint {

    /** Returns the name with its subscripts. */
    String name();

    /** Returns where it is declared. */
    Location location();

    /** Returns the least probability, or the limit on the expectation. */
    double required();

    /** Returns this constraint with another of those. */
    ServiceLevel requiring(double other);

    /** Returns the terms of all its rows. */
    Stream<Constraint.Term> allTerms();
}
