package org.sdapprox.engine.model;

import java.util.List;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;

/**
 * The demand that some rows hold together with a least probability. If they have recourse variables, the event is that
 * the recourse satisfies them along with the ordinary rows of the second stage.
 *
 * @param rows are no constraints of the problem. Their names serve messages and exports
 * @param required from 0 to 1
 */
public record ChanceConstraint(String name, List<Constraint> rows, double required, Location location)
        implements ServiceLevel {

    /** Copies the rows and checks the level. */
    public ChanceConstraint {
        rows = List.copyOf(rows);
        if (!(required >= 0 && required <= 1)) {
            throw new IllegalArgumentException("no probability is " + required);
        }
    }

    @Override
    public ChanceConstraint requiring(double other) {
        return new ChanceConstraint(name, rows, other, location);
    }

    @Override
    public Stream<Constraint.Term> allTerms() {
        return rows.stream().flatMap(row -> row.terms().stream());
    }
}
