package org.sdapprox.engine.solve.service;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.event.Event;
import org.sdapprox.engine.scheme.event.Probability;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.smooth.Integration;
import org.sdapprox.engine.solve.smooth.MeanLimit;

/** Measures how far a decision meets service levels that no search has measured. */
record Measurements(Job job, Levels levels, Integration integration) {

    /** Outcomes at which to look for walls, where the corners are too many. */
    static final int DISCOVERY_POINTS = 8192;

    /** By default, an error is to be this share of what a level allows to fail, or of a limit. */
    private static final double ACCURACY = 1e-3;

    Attainment of(ServiceLevel level, double[] decision) {
        double accuracy = job.settings().tolerance().orElse(ACCURACY);
        if (level instanceof MeanConstraint mean) {
            return MeanLimit.of(job, levels.neutral, mean, integration.recourse())
                    .attainment(decision, job.firstStage(), accuracy);
        } else if (Levels.isCertain(level)) {
            return new Attainment(level, 1, ErrorStatement.of(0, Assurance.PROVEN), true, OptionalDouble.empty());
        }
        Event event = levels.event((ChanceConstraint) level);
        event.discover(decision, DISCOVERY_POINTS, job.settings().seed());
        int points = integration.firstPoints();
        while (true) {
            Probability probability = integration.prepare(job, event, decision, points);
            Probability.Measurement found = probability.measure(decision);
            double error = found.error(1);
            double wanted = accuracy * Math.max(1 - level.required(), 1 - found.value());
            int next = found.statistical() && error > wanted
                    ? integration.pointsAfter(job, points, 16.0 * points, probability.workPerPoint())
                    : points;
            if (next == points) {
                return Integration.attainment(level, found, error, probability.isBound());
            }
            points = next;
        }
    }

    /** Returns the warning about the levels that are not met, or not surely. */
    static Optional<Diagnostic> warning(List<Attainment> attainments) {
        List<Attainment> missed = attainments.stream().filter(own -> !own.met()).toList();
        boolean surely = missed.stream()
                .anyMatch(own -> Math.abs(own.value() - own.level().required())
                        > own.error().value());
        return missed.stream()
                .findFirst()
                .map(first -> Diagnostic.warning(
                        "level-missed",
                        "this decision " + (surely ? "misses " : "is not shown to meet ")
                                + Words.list(missed.stream()
                                        .map(own -> own.level().name())
                                        .toList()) + ": "
                                + (missed.size() > 1 ? "the first has " : "it has ") + Words.number(first.value())
                                + " where "
                                + Words.number(first.level().required()) + " is asked for",
                        first.level().location()));
    }
}
