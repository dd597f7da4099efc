package org.sdapprox.engine.solve.discretize;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.InfeasibleRecourse;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.feasibility.Feasibility;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Restriction;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.Settings;
import org.sdapprox.engine.scheme.auto.Approximation;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.integer.IntegerRecourse;
import org.sdapprox.engine.solve.operations.Solver;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.search.Search;

/** Replaces a problem's distributions by the scenarios of a scheme. */
public final class Discretizer {

    private Discretizer() {}

    /**
     * Returns the scenarios, and the constraints that the rest of the support induces. Where the recourse can be
     * infeasible outside the scenarios, those come from a solve, with an integer recourse relaxed: they hold for every
     * feasible decision, and include all that bind at that solve's optimum. A scheme that integrates has its scenarios
     * from a {@link Condenser}, and a separable bound gives its own linear program.
     *
     * @param preview is shown the scenarios before a long solve, and may refuse them
     * @throws ModelException if the scheme does not apply, or if that solve fails
     */
    public static Discretization discretize(
            TwoStageProblem problem, SchemeSpec scheme, Settings settings, Consumer<Discretization> preview) {
        Job first = Job.start(problem, settings.withoutCertificate());
        Oracle atOrigin = Oracle.of(first, scheme, Purpose.EXPORT);
        boolean fixedLaw = hasFixedLaw(atOrigin);
        if (fixedLaw
                && (atOrigin.isExact() || atOrigin.recourse().blocks().stream().allMatch(Feasibility::needsNoCuts))) {
            // The solve behind the error may show auto that rare outcomes need more weight.
            Discretization discretization;
            Approximation written;
            do {
                written = atOrigin.approximation();
                discretization = assemble(
                        atOrigin,
                        Map.of(),
                        List.of(),
                        "",
                        List.of(),
                        () -> ExportErrorEstimator.bySolving(first, atOrigin));
            } while (!written.equals(atOrigin.approximation()) && !first.limit().isSpent());
            return discretization;
        }
        // A scheme that is prepared afresh takes the same pilot as in a plain solve.
        Job job = Job.on(first.workers(), problem, first.settings());
        Oracle oracle = Oracle.of(job, scheme, Purpose.EXPORT);
        if (fixedLaw) {
            preview.accept(assemble(atOrigin, Map.of(), List.of(), "", List.of(), () -> ExportErrorEstimator.UNTRIED));
            job.limit().reset(WorkLimit.EXPORT_CUTS);
        }
        Search search = Solver.searchOf(job, oracle);
        List<Diagnostic> warnings = new ArrayList<>();
        try {
            warnings.addAll(new Solver(job, oracle, search).run().warningsBesideBounds());
        } catch (ModelException failure) {
            if (!job.limit().isSpent()) {
                throw failure;
            }
        }
        job.workers().checkpoint();
        if (job.limit().isSpent()) {
            Diagnostic unfinished = Diagnostic.warning(
                    "loose-export",
                    "the search for feasibility cuts stopped at a limit of work, so the file's decision may have no"
                            + " feasible recourse beyond its scenarios; check it with evaluate",
                    problem.objective().location());
            return assemble(
                    oracle,
                    Map.of(),
                    search.region().neededCuts(),
                    "",
                    List.of(unfinished),
                    () -> ExportErrorEstimator.UNTRIED);
        }
        IntegerRecourse.in(problem).filter(variable -> !hasScenarios(oracle)).ifPresent(variable -> {
            throw ModelException.input(
                    "integer-recourse",
                    variable.name() + " is an integer recourse variable, which " + scheme.name()
                            + " would relax; use sample",
                    variable.location());
        });
        Condenser.Result condensed = new Condenser(job, oracle, search).run();
        warnings.addAll(condensed.warnings());
        return assemble(
                oracle,
                condensed.laws(),
                search.region().neededCuts(),
                condensed.account(),
                warnings,
                () -> ExportErrorEstimator.of(job, oracle, search, condensed.finite()));
    }

    /** The appraisal comes last, because the oracle may learn from it. */
    private static Discretization assemble(
            Oracle oracle,
            Map<Integer, Scenarios> condensed,
            List<FeasibilityCut> found,
            String account,
            List<Diagnostic> warnings,
            Supplier<ExportError> appraisal) {
        Recourse recourse = oracle.recourse();
        TwoStageProblem problem = recourse.problem();
        List<Constraint> induced = new ArrayList<>();
        found.forEach(constraint -> induced.add(row(constraint, induced.size() + 1, recourse)));
        Approximation finite = oracle.approximation().with(condensed);
        List<Variable> variables = new ArrayList<>(problem.variables());
        List<Constraint> constraints = new ArrayList<>(problem.constraints());
        List<Discretization.Part> parts = new ArrayList<>();
        for (int index = 0; index < recourse.blocks().size(); index++) {
            Block block = recourse.blocks().get(index);
            BlockNames names = block.names();
            finite.scenarios(index)
                    .ifPresent(law -> parts.add(new Discretization.Part(
                            names.variables(), names.constraints(), names.inProblem(admitted(block, law)))));
            for (Restriction restriction : finite.restrictions(index)) {
                int columns = variables.size();
                int rows = constraints.size();
                restriction.addTo(variables, constraints, problem.objective().sense());
                parts.add(new Discretization.Part(
                        IntStream.range(columns, variables.size()).boxed().toList(),
                        IntStream.range(rows, constraints.size()).boxed().toList(),
                        names.inProblem(restriction.origins())));
            }
        }
        SchemeChoice choice = oracle.choice();
        return new Discretization(
                new TwoStageProblem(
                        problem.name(),
                        problem.objective(),
                        variables,
                        constraints,
                        problem.random(),
                        problem.risk(),
                        problem.levels()),
                parts,
                induced,
                oracle.isExact() && hasScenarios(oracle) ? ExportError.EXACT : appraisal.get(),
                variables.size() > problem.variables().size(),
                new SchemeChoice(choice.name(), choice.spec(), choice.reason() + account),
                warnings);
    }

    /** Prepares the scheme at the origin, and returns whether it has scenarios that no solve would choose otherwise. */
    private static boolean hasFixedLaw(Oracle oracle) {
        try {
            oracle.choose(oracle.at(new double[oracle.recourse().decisions()]));
        } catch (InfeasibleRecourse failure) {
            return false;
        }
        return !oracle.adapts() && hasScenarios(oracle);
    }

    /** Returns whether the scheme has scenarios that stand for each block's distribution at every decision. */
    private static boolean hasScenarios(Oracle oracle) {
        return IntStream.range(0, oracle.recourse().blocks().size())
                .allMatch(block -> oracle.approximation().scenarios(block).isPresent());
    }

    private static Constraint row(FeasibilityCut constraint, int number, Recourse recourse) {
        List<Constraint.Term> terms = new ArrayList<>();
        for (int index = 0; index < constraint.decisions().length; index++) {
            if (constraint.coefficients()[index] != 0) {
                terms.add(new Constraint.Term(
                        recourse.variableOf(constraint.decisions()[index]),
                        Affine.of(-constraint.coefficients()[index])));
            }
        }
        return new Constraint(
                "induced[" + number + "]",
                terms,
                Affine.of(0 - constraint.limit()),
                Affine.of(Double.POSITIVE_INFINITY),
                constraint.location());
    }

    /** Leaves out the scenarios without weight or in tails that were cut off, and conditions on the rest. */
    private static Scenarios admitted(Block block, Scenarios all) {
        if (block.support().kept().isEmpty() && !all.isWeighted()) {
            return all;
        }
        double[] scratch = new double[block.random().dimension()];
        long[] kept = LongStream.range(0, all.count())
                .filter(index ->
                        all.place(index, scratch) > 0 && block.support().admits(scratch))
                .toArray();
        double mass = LongStream.of(kept)
                .mapToDouble(index -> all.place(index, scratch))
                .sum();
        return new Scenarios() {
            @Override
            public long count() {
                return kept.length;
            }

            @Override
            public double place(long index, double[] point) {
                return all.place(kept[(int) index], point) / mass;
            }
        };
    }
}
