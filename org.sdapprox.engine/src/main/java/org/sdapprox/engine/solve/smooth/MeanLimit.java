package org.sdapprox.engine.solve.smooth;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Seeds;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.StudentInterval;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.auto.Purpose;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.oracle.Oracle;
import org.sdapprox.engine.solve.oracle.Verdict;

/**
 * A constraint on an expectation, under the recourse that serves it best. That is the expected recourse of a problem of
 * its own, which has the constraint's terms as its costs, and so is convex in the decision.
 */
public final class MeanLimit extends Limit {

    private final MeanConstraint mean;
    private final Job job;
    private final Oracle oracle;
    private double unit;
    private boolean sampled;

    /** Whether some recourse takes the expectation as far as one likes. */
    private boolean endless;

    private Optional<Attainment> attainment = Optional.empty();

    private MeanLimit(MeanConstraint mean, int[] decisions, Job job, SchemeSpec scheme) {
        super(mean, decisions);
        this.mean = mean;
        this.job = job;
        oracle = Oracle.of(job, scheme, Purpose.EVALUATION);
        oracle.onChange(() -> version++);
    }

    /** Takes the second stage that the constraint's terms refer to. */
    public static MeanLimit of(Job whole, Recourse recourse, MeanConstraint mean, SchemeSpec scheme) {
        TwoStageProblem problem = recourse.problem();
        List<Block> blocks = recourse.blocksOf(mean.allTerms());
        List<Constraint> rows = blocks.stream()
                .flatMap(block -> block.names().constraints().stream())
                .map(problem.constraints()::get)
                .toList();
        int[] used = Stream.concat(mean.allTerms(), rows.stream().flatMap(row -> row.terms().stream()))
                .mapToInt(Constraint.Term::variable)
                .distinct()
                .sorted()
                .toArray();
        List<Variable> variables = Arrays.stream(used)
                .mapToObj(index -> problem.variables().get(index).withCost(Affine.ZERO))
                .collect(Collectors.toCollection(ArrayList::new));
        for (Constraint.Term term : mean.terms()) {
            int place = Arrays.binarySearch(used, term.variable());
            variables.set(
                    place, variables.get(place).withCost(term.coefficient().times(mean.sign())));
        }
        TwoStageProblem own = new TwoStageProblem(
                problem.name(),
                new Objective(mean.name(), Sense.MINIMIZE, mean.constant().times(mean.sign()), mean.location()),
                variables,
                rows.stream()
                        .map(row -> row.renumbered(index -> Arrays.binarySearch(used, index)))
                        .toList(),
                problem.random());
        Job job = Job.on(
                whole.workers().quiet(),
                own,
                whole.settings()
                        .withSeed(Seeds.derive(
                                whole.settings().seed(), mean.name().hashCode())));
        return new MeanLimit(
                mean,
                Arrays.stream(used)
                        .map(recourse::decisionOf)
                        .filter(place -> place >= 0)
                        .toArray(),
                job,
                scheme);
    }

    @Override
    public boolean isSampled() {
        return sampled;
    }

    /** Returns the function's part that needs no recourse, before it is scaled. */
    private double known(double[] own) {
        return job.firstStage().program().objective(own) + job.firstStage().constant() - mean.sign() * mean.required();
    }

    @Override
    Answer<Reading> read(double[] decision) {
        double[] own = own(decision);
        return ask(own).map(found -> found.map(expectation -> {
                    Tangent total = expectation.total();
                    double size = Math.abs(mean.required()) > 0 ? Math.abs(mean.required()) : expectation.size();
                    unit = unit > 0 ? unit : size > 0 ? size : 1;
                    sampled = !oracle.isExact();
                    Vectors.add(1, job.firstStage().program().cost(), total.gradient());
                    return new Reading(
                            (total.value() + known(own)) / unit,
                            Vectors.times(1 / unit, total.gradient()),
                            () -> oracle.hessian(expectation)
                                    .map(matrix -> Arrays.stream(matrix)
                                            .map(row -> Vectors.times(1 / unit, row))
                                            .toArray(double[][]::new)));
                })
                .orElseGet(() -> new Reading(-1, new double[own.length])));
    }

    /** Returns the expectation, which is absent if it is endless; or feasibility cuts on all decisions. */
    private Answer<Optional<Expectation>> ask(double[] own) {
        try {
            return endless
                    ? Answer.of(Optional.empty())
                    : inWhole(oracle.ask(own)).map(Optional::of);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.UNBOUNDED);
            endless = true;
            return Answer.of(Optional.empty());
        }
    }

    private <T> Answer<T> inWhole(Answer<T> answer) {
        return new Answer<>(
                answer.result(),
                answer.broken().stream()
                        .map(cut -> new FeasibilityCut(
                                Arrays.stream(cut.decisions())
                                        .map(place -> decisions[place])
                                        .toArray(),
                                cut.coefficients(),
                                cut.limit(),
                                cut.rows(),
                                cut.outcome(),
                                cut.cause(),
                                cut.location()))
                        .toList());
    }

    @Override
    Answer<Check> check(double[] decision, int among) {
        double[] own = own(decision);
        return ask(own).flatMap(found -> {
            if (found.isEmpty()) {
                attainment = Optional.of(new Attainment(
                        mean, mean.required(), ErrorStatement.of(0, Assurance.PROVEN), true, OptionalDouble.empty()));
                return Answer.of(new Check(-1, -1, 0, false, List.of()));
            }
            return inWhole(oracle.judge(found.get(), true))
                    .map(verdict -> checked(verdict, own, among, found.get().size()));
        });
    }

    private Check checked(Verdict verdict, double[] own, int among, double size) {
        Check alone = Check.of(verdict, known(own), unit > 0 ? unit : 1);
        int repetitions = verdict.assessment().orElseThrow().repetitions().size();
        double widening = alone.statistical()
                ? StudentInterval.factor(repetitions, among) / StudentInterval.factor(repetitions, 1)
                : 1;
        double margin = widening * (alone.upper() - alone.estimate());
        double scale = unit > 0 ? unit : 1;
        double rounding = alone.statistical() ? 0 : margin + Tolerances.INFEASIBLE * size / scale;
        attainment = Optional.of(new Attainment(
                mean,
                mean.required() + mean.sign() * scale * alone.estimate(),
                ErrorStatement.of(scale * margin, alone.statistical() ? Assurance.STATISTICAL : Assurance.PROVEN),
                alone.estimate() + margin <= rounding && Double.isFinite(margin),
                OptionalDouble.empty()));
        return new Check(
                alone.estimate(),
                alone.estimate() + margin,
                widening * alone.excess(),
                alone.statistical(),
                alone.warnings());
    }

    /**
     * Returns how far a given decision meets the constraint, with more effort until the error is small beside the
     * limit.
     *
     * @throws ModelException if its recourse is infeasible
     */
    public Attainment attainment(double[] decision, NamedProgram firstStage, double tolerance) {
        while (true) {
            read(decision).orRefuse(firstStage);
            Optional<Check> check = check(decision, 1).orRefuse(firstStage);
            double error = check.map(known -> known.upper() - known.estimate()).orElse(Double.NaN);
            if (check.isPresent()
                    && (error <= tolerance || Double.isInfinite(error) || !refine(decision, error / tolerance))) {
                return attainment.orElseThrow();
            }
        }
    }

    @Override
    boolean refine(double[] decision, double factor) {
        return sampled && oracle.raise(Math.max(2, factor));
    }

    @Override
    double strictness(double[] decision) {
        return unit > 0 ? 1 / unit : 0;
    }

    @Override
    Optional<Attainment> attainment() {
        return attainment;
    }
}
