package org.sdapprox.engine.lp.master;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.master.Envelope.Plane;
import org.sdapprox.engine.lp.master.EnvelopeSimplex.Proposal;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.lp.simplex.Simplex.Status;

class EnvelopeTest {
    private static final Runnable NOTHING = () -> {};

    @Test
    void proposalsOnDegenerateEnvelopesHaveOjAlgosOptimum() {
        for (int seed = 0; seed < 300; seed++) {
            Envelope envelope = boxed(random(new Random(seed)), 5);
            Proposal proposal = propose(envelope, slacks(envelope));
            assertTrue(envelope.region().violation(proposal.point()) <= 1e-7, "seed " + seed);
            assertEquals(optimum(envelope), envelope.value(proposal.point()), 1e-5, "seed " + seed);
        }
    }

    @Test
    void aProposalIsAStartAfterPlanesAreAddedAndTheBoxHasMoved() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            Envelope free = random(random);
            Basis basis = slacks(free);
            for (int round = 0; round < 6; round++) {
                free.planes()
                        .add(plane(
                                random,
                                random.nextInt(free.terms()),
                                free.region().columns()));
                Envelope envelope = boxed(free, 4 + random.nextInt(5));
                Proposal proposal = propose(envelope, basis.padded(variables(envelope)));
                assertEquals(optimum(envelope), envelope.value(proposal.point()), 1e-5, "seed " + seed);
                basis = proposal.basis();
            }
        }
    }

    @Test
    void aProposalFromTooSmallABoxLeadsToTheOptimumOrToARay() {
        int unbounded = 0;
        for (int seed = 0; seed < 300; seed++) {
            Envelope envelope = random(new Random(seed));
            Proposal proposal = propose(boxed(envelope, 4), slacks(envelope));
            EnvelopeOptimum found = EnvelopeOptimum.near(envelope, proposal, 0, NOTHING);
            double wide = optimum(boxed(envelope, 1e3));
            if (optimum(boxed(envelope, 1e4)) < wide - 1) {
                assertEquals(Status.UNBOUNDED, found.status(), "seed " + seed);
                unbounded++;
            } else {
                assertEquals(Status.OPTIMAL, found.status(), "seed " + seed);
                assertEquals(wide, envelope.value(found.point()), 1e-6, "seed " + seed);
            }
        }
        assertTrue(unbounded >= 5 && unbounded <= 250, unbounded + " were unbounded");
    }

    @Test
    void theShortfallOfARoughProposalReachesDownToTheOptimum() {
        int rough = 0;
        for (int seed = 0; seed < 200; seed++) {
            Envelope envelope = boxed(random(new Random(seed)), 9);
            Proposal proposal = propose(boxed(envelope, 4), slacks(envelope));
            EnvelopeOptimum found = EnvelopeOptimum.near(envelope, proposal, 1e3, NOTHING);
            double value = envelope.value(found.point());
            assertTrue(value - found.shortfall() <= optimum(envelope) + 1e-7, "seed " + seed);
            rough += value > optimum(envelope) + 0.1 ? 1 : 0;
        }
        assertTrue(rough >= 10, rough + " were rough");
    }

    private static Proposal propose(Envelope envelope, Basis start) {
        return EnvelopeSimplex.propose(envelope, start, NOTHING).orElseThrow();
    }

    private static double optimum(Envelope envelope) {
        return ColdSolver.model(envelope.program()).minimise().getValue();
    }

    /** Its region has a point within 3 of the origin. */
    private static Envelope random(Random random) {
        LinearProgram region = RandomPrograms.of(random, 1 + random.nextInt(4), 2 + random.nextInt(12), true, false);
        int terms = 1 + random.nextInt(10);
        List<Plane> planes = new ArrayList<>();
        for (int index = 0, count = terms * (1 + random.nextInt(6)); index < count; index++) {
            planes.add(plane(random, index % terms, region.columns()));
        }
        return new Envelope(region, terms, planes);
    }

    private static Plane plane(Random random, int term, int columns) {
        int[] used =
                IntStream.range(0, columns).filter(any -> random.nextInt(3) > 0).toArray();
        double[] slopes = Arrays.stream(used)
                .mapToDouble(any -> RandomPrograms.whole(random, 2))
                .toArray();
        return new Plane(term, -random.nextInt(3), used, slopes);
    }

    private static Envelope boxed(Envelope envelope, double radius) {
        LinearProgram region = envelope.region();
        return new Envelope(
                region.withBounds(
                        Arrays.stream(region.lower())
                                .map(bound -> Math.max(bound, -radius))
                                .toArray(),
                        Arrays.stream(region.upper())
                                .map(bound -> Math.min(bound, radius))
                                .toArray()),
                envelope.terms(),
                envelope.planes());
    }

    private static int variables(Envelope envelope) {
        return envelope.firstPlane() + envelope.planes().size();
    }

    private static Basis slacks(Envelope envelope) {
        return new Simplex(envelope.program()).basis();
    }
}
