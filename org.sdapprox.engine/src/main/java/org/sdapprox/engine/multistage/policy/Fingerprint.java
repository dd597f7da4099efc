package org.sdapprox.engine.multistage.policy;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.IntStream;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.operation.Draw;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.operation.Lookup;
import org.sdapprox.engine.random.operation.Operation;
import org.sdapprox.engine.random.operation.Quantile;
import org.sdapprox.engine.random.operation.Steps;

/**
 * Hashes of what a compiled problem says, and not of where or how it is written. Saved policies hold them, so they must
 * stay the same in every release.
 */
final class Fingerprint {
    /** A distribution is told by its probabilities to this accuracy, which leaves room for better algorithms. */
    private static final double RESOLUTION = 1e-8;

    /** Where those are taken: so many interquartile ranges from the mean. */
    private static final double[] PROBES = {-3, -1, -0.25, 0, 0.25, 1, 3};

    private Fingerprint() {}

    /** Returns a hash for each part of a problem, by the word for that part. */
    static Map<String, String> of(MultistageProblem problem) {
        Map<String, String> parts = new LinkedHashMap<>();
        parts.put("variables", variables(problem));
        parts.put("costs", costs(problem));
        parts.put("constraints", constraints(problem));
        parts.put("distributions", distributions(problem));
        return parts;
    }

    private static String variables(MultistageProblem problem) {
        Digest digest = new Digest().whole(problem.stages());
        for (int index = 0; index < problem.variables().size(); index++) {
            Variable variable = problem.variables().get(index);
            digest.text(variable.name()).whole(problem.stageOfVariable(index)).whole(variable.integer() ? 1 : 0);
            add(variable.lower(), digest);
            add(variable.upper(), digest);
        }
        return digest.finish();
    }

    private static String costs(MultistageProblem problem) {
        Digest digest = new Digest().exact(problem.flat().objective().sense().sign());
        add(problem.flat().objective().constant(), digest);
        problem.variables().forEach(variable -> add(variable.cost(), digest));
        return digest.finish();
    }

    private static String constraints(MultistageProblem problem) {
        Digest digest = new Digest();
        for (Constraint row : problem.flat().constraints()) {
            add(row.lower(), digest);
            add(row.upper(), digest);
            digest.whole(row.terms().size());
            row.terms().forEach(term -> add(term.coefficient(), digest.whole(term.variable())));
        }
        return digest.finish();
    }

    private static String distributions(MultistageProblem problem) {
        RandomVector random = problem.flat().random();
        Digest digest = new Digest().whole(random.dimension());
        IntStream.range(0, random.dimension()).map(problem::stageOfCoordinate).forEach(digest::whole);
        random.continuous().forEach(factor -> add(factor.law(), digest.whole(factor.coordinate())));
        for (FiniteFactor factor : random.finite()) {
            digest.whole(factor.width()).whole(factor.outcomes());
            IntStream.range(0, factor.width()).map(factor::coordinate).forEach(digest::whole);
            for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
                digest.rounded(factor.probability(outcome));
                for (int index = 0; index < factor.width(); index++) {
                    digest.rounded(factor.value(outcome, index));
                }
            }
        }
        for (Formula formula : random.formulas().all()) {
            add(formula.operation(), digest.whole(formula.coordinate()));
            formula.arguments().forEach(argument -> add(argument, digest));
        }
        random.values().forEach(value -> add(value.value(), digest.text(value.name())));
        return digest.finish();
    }

    private static void add(Operation operation, Digest digest) {
        if (operation instanceof Elementary elementary) {
            digest.text(elementary.name());
        } else if (operation instanceof Draw draw) {
            digest.text(draw.family());
        } else if (operation instanceof Quantile quantile) {
            add(quantile.law(), digest.text("quantile"));
        } else if (operation instanceof Steps steps) {
            Arrays.stream(steps.outcomes().values()).forEach(digest.text("steps")::rounded);
            Arrays.stream(steps.outcomes().probabilities()).forEach(digest::rounded);
        } else {
            Arrays.stream(((Lookup) operation).entries()).forEach(digest.text("lookup")::rounded);
        }
    }

    private static void add(Law law, Digest digest) {
        double width = law.quantile(0.75) - law.quantile(0.25);
        digest.rounded(law.lower()).rounded(law.upper());
        digest.exact(Math.rint(Math.log(width) / RESOLUTION)).exact(Math.rint(law.mean() / width / RESOLUTION));
        for (double probe : PROBES) {
            digest.exact(Math.rint(law.cumulative(law.mean() + probe * width) / RESOLUTION));
        }
    }

    private static void add(Affine datum, Digest digest) {
        digest.rounded(datum.constant()).whole(datum.terms());
        for (int term = 0; term < datum.terms(); term++) {
            digest.whole(datum.coordinate(term)).rounded(datum.coefficient(term));
        }
    }
}
