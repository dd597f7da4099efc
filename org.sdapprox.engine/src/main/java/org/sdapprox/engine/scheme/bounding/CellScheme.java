package org.sdapprox.engine.scheme.bounding;

import java.util.Optional;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Scheme;

/** A bound that takes a finite distribution from a partition of the support into cells. */
interface CellScheme extends Scheme {
    /** Returns the number of cells that is asked for. */
    int count();

    /** Returns the distribution that stands for a partition. */
    Scenarios law(Cells cells);

    /** Returns how far the mean under that distribution may be from the truth. */
    Accuracy assess(Cells cells, Subproblem subproblem, Estimate estimate, Workers workers);

    @Override
    default Optional<String> objection(Block block) {
        return Boxes.objection(block);
    }

    @Override
    default boolean adapts() {
        return true;
    }

    @Override
    default Integrator prepare(Subproblem pilot, Context context) {
        return new CellIntegrator(pilot, this, context.workers());
    }
}
