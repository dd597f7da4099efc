package org.sdapprox.engine.scheme.event;

import java.util.Optional;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.PointSolver;
import org.sdapprox.engine.recourse.block.Subproblem;

/**
 * The two recourses between which each outcome chooses at one decision. Their blocks have the same rows, coordinates
 * and decisions.
 *
 * @param serving meets the event, or pays for slack in its rows
 * @param cheapest has that slack for free
 * @param floor stands in for the cheapest recourse, if it is present
 * @param firstSlack the first column that is such slack
 */
record Choice(Subproblem serving, Subproblem cheapest, Optional<Floor> floor, int firstSlack) {
    Block block() {
        return serving.block();
    }

    /** Returns whether the last solve of the serving recourse has taken slack. */
    boolean hasSlack(PointSolver solver) {
        Simplex simplex = solver.simplex();
        for (int column = firstSlack; column < block().program().columns(); column++) {
            if (simplex.value(column) > simplex.tolerance(column)) {
                return true;
            }
        }
        return false;
    }
}
