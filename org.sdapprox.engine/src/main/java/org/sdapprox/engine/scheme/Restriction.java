package org.sdapprox.engine.scheme;

import java.util.List;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * A block's recourse restricted to a simpler rule: a linear program whose mean optimum over some origins is a term of
 * the scheme's value at every decision.
 */
public interface Restriction {
    /** Returns the origins, as points of the block. The program's random data take their values there. */
    Scenarios origins();

    /** Appends the program to the variables and constraints of the block's problem, whose objective has a sense. */
    void addTo(List<Variable> variables, List<Constraint> constraints, Sense sense);
}
