package org.sdapprox.engine.multistage.stage;

import java.util.List;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;

/**
 * The row {@code lower + shift <= sum of terms <= upper + shift}, over the columns of a {@link Timeline}.
 *
 * @param name of the constraint or variable that it comes from; empty if it only defines a column
 * @param shift has no constant
 */
record Row(String name, List<Constraint.Term> terms, double lower, double upper, Affine shift, Location location) {
    /** Returns the row that makes some terms equal to a datum without a constant. */
    static Row definition(List<Constraint.Term> terms, Affine shift) {
        return new Row("", terms, 0, 0, shift, Location.NONE);
    }
}
