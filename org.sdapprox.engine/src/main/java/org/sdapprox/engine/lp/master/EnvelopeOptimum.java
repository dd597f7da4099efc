package org.sdapprox.engine.lp.master;

import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.master.Envelope.Plane;
import org.sdapprox.engine.lp.simplex.Simplex;

/**
 * What the simplex method makes of an {@link Envelope}'s program.
 *
 * @param point in the region
 * @param shortfall how far the minimum may lie below the value at the point
 * @param duals of the region's rows
 */
public record EnvelopeOptimum(Simplex.Status status, double[] point, double shortfall, double[] duals, Basis basis) {
    /** Solves with all planes, from a basis. */
    public static EnvelopeOptimum of(Envelope envelope, Basis start, Runnable checkpoint) {
        BitSet all = new BitSet();
        all.set(0, envelope.planes().size());
        return new Relaxation(envelope, all, start, checkpoint).optimum();
    }

    /**
     * Proves that a proposal is optimal within an accuracy, or else finds the optimum. Its tight planes alone give a
     * relaxation, and others are added only as needed.
     */
    public static EnvelopeOptimum near(
            Envelope envelope, EnvelopeSimplex.Proposal proposal, double accuracy, Runnable checkpoint) {
        BitSet chosen = new BitSet();
        Basis basis = proposal.basis();
        for (int plane = 0; plane < envelope.planes().size(); plane++) {
            chosen.set(plane, basis.state(envelope.firstPlane() + plane) != Basis.State.BASIC);
        }
        double proposed = envelope.value(proposal.point());
        while (true) {
            Relaxation relaxation = new Relaxation(envelope, chosen, basis, checkpoint);
            EnvelopeOptimum optimum = relaxation.optimum();
            double shortfall = Math.max(0, proposed - relaxation.simplex.objective());
            if (optimum.status == Simplex.Status.OPTIMAL && shortfall <= accuracy) {
                return new EnvelopeOptimum(
                        optimum.status, proposal.point(), shortfall, optimum.duals, proposal.basis());
            }
            if (optimum.status != Simplex.Status.OPTIMAL && optimum.status != Simplex.Status.UNBOUNDED) {
                return of(envelope, proposal.basis(), checkpoint);
            }
            if (!relaxation.tighten()) {
                return optimum;
            }
            basis = optimum.basis;
        }
    }

    /** The program with some of the planes only, solved. */
    private static final class Relaxation {
        private final Envelope envelope;
        private final BitSet chosen;

        /** For each variable of this program, that of the whole. */
        private final int[] variables;

        private final Simplex simplex;
        private final Simplex.Status status;

        Relaxation(Envelope envelope, BitSet chosen, Basis start, Runnable checkpoint) {
            this.envelope = envelope;
            this.chosen = chosen;
            int first = envelope.firstPlane();
            variables = IntStream.concat(
                            IntStream.range(0, first), chosen.stream().map(plane -> first + plane))
                    .toArray();
            Envelope part = new Envelope(
                    envelope.region(),
                    envelope.terms(),
                    chosen.stream().mapToObj(envelope.planes()::get).toList());
            simplex = new Simplex(part.program()).watchedBy(checkpoint);
            simplex.load(
                    new Basis(Arrays.stream(variables).mapToObj(start::state).toArray(Basis.State[]::new)));
            status = simplex.solve();
        }

        EnvelopeOptimum optimum() {
            Basis reached = simplex.basis();
            Basis.State[] states =
                    new Basis.State[envelope.firstPlane() + envelope.planes().size()];
            Arrays.fill(states, Basis.State.BASIC);
            for (int variable = 0; variable < variables.length; variable++) {
                states[variables[variable]] = reached.state(variable);
            }
            LinearProgram region = envelope.region();
            double[] duals = new double[variables.length - region.columns() - envelope.terms()];
            simplex.duals(duals);
            return new EnvelopeOptimum(
                    status,
                    Arrays.copyOf(simplex.values(), region.columns()),
                    0,
                    Arrays.copyOf(duals, region.rows()),
                    new Basis(states));
        }

        /** Chooses for each term the plane that the optimum or the ray breaks most, and returns if there was any. */
        boolean tighten() {
            boolean bounded = status == Simplex.Status.OPTIMAL;
            double[] values = bounded ? simplex.values() : simplex.direction();
            int columns = envelope.region().columns();
            double[] highest = new double[envelope.terms()];
            Arrays.setAll(
                    highest,
                    term -> values[columns + term]
                            + (bounded ? simplex.tolerance(columns + term) : 1e-12 * Math.abs(values[columns + term])));
            int[] broken = new int[highest.length];
            Arrays.fill(broken, -1);
            for (int index = 0; index < envelope.planes().size(); index++) {
                Plane plane = envelope.planes().get(index);
                double height = plane.rise(values) + (bounded ? plane.height() : 0);
                if (!chosen.get(index) && height > highest[plane.term()]) {
                    highest[plane.term()] = height;
                    broken[plane.term()] = index;
                }
            }
            Arrays.stream(broken).filter(index -> index >= 0).forEach(chosen::set);
            return Arrays.stream(broken).anyMatch(index -> index >= 0);
        }
    }
}
