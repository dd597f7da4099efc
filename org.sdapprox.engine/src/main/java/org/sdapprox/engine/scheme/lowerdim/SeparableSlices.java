package org.sdapprox.engine.scheme.lowerdim;

import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.Bunching;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Restriction;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.bounding.SeparableBound;
import org.sdapprox.engine.scheme.bounding.SeparableRestriction;

/**
 * The scheme lowerdim with the {@link SeparableBound} in place of the integral over eta, which lifts the limit on its
 * dimension. The bound is biased upwards, so its distance from the truth is measured by an integrator that is not.
 */
record SeparableSlices(LineIntegrator slices, LineIntegrator unbiased, Workers workers) implements BasisIntegrator {
    /** Each batch solves its large linear program once from scratch, so there are few. */
    private static final int MOST_BATCHES = 8;

    @Override
    public Estimate estimate(Subproblem subproblem) {
        Scenarios bases = slices.bases(0);
        int batches = Math.min(MOST_BATCHES, Bunching.batches(bases.count()));
        List<Tangent> parts = workers.map(batches, batch -> {
            SeparableBound bound =
                    SeparableBound.along(subproblem.block(), slices.frame().axes());
            List<Tangent> terms = new ArrayList<>();
            double[] origin = new double[subproblem.map().columns()];
            for (long index = bases.count() * batch / batches; index < bases.count() * (batch + 1) / batches; index++) {
                workers.checkpoint();
                double weight = bases.place(index, origin);
                terms.add(bound.at(subproblem, origin).times(weight));
            }
            return Tangent.sum(terms);
        });
        double size = parts.stream().mapToDouble(part -> Math.abs(part.value())).sum();
        return new Estimate(parts, 1, new double[0], size, 0, 0).doubting(Tolerances.VALUE);
    }

    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        return unbiased.assess(subproblem, estimate).plus(0, 0, 0, Double.POSITIVE_INFINITY);
    }

    @Override
    public List<Restriction> restrictions(Block block) {
        return List.of(new SeparableRestriction(
                SeparableBound.along(block, slices.frame().axes()), 1, slices.bases(0)));
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        return unbiased.bases(subproblem);
    }
}
