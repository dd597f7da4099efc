package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.Envelope;
import org.sdapprox.engine.lp.master.InteriorOptimum;
import org.sdapprox.engine.lp.mip.IntegerOptimum;
import org.sdapprox.engine.lp.mip.IntegerSearch;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.operation.Extent;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.search.FeasibleRegion;
import org.sdapprox.engine.solve.search.Integrality;

/**
 * The cuts of the objective's terms and of the limits, as programs in the steps from a decision. After the steps come a
 * column for each term, and in a proposal one for each limit's violation.
 */
final class CutModel {

    /** Of a cut's multiplier beside its function's whole: what the interior-point method leaves on an idle one. */
    private static final double IDLE = 1e-6;

    /**
     * Of a step's gain, or of the gap allowed: the accuracy of a step, and that of a second try where rounding defeats
     * it.
     */
    private static final double FINE = 1e-6;

    private static final double COARSE = 1e-2;

    /** The nodes of one integer master. More would prove little more, since the next cuts change it anyway. */
    private static final int MOST_NODES = 2000;

    /**
     * A step that the cuts and a quadratic form suggest.
     *
     * @param change of the objective, as they forecast it
     * @param violations of the limits that they forecast
     * @param multipliers of the limits
     * @param prices the duals of the first-stage rows
     */
    record Proposal(double[] step, double change, double[] violations, double[] multipliers, double[] prices) {}

    /**
     * The least objective that the cuts allow.
     *
     * @param decision the best one found, which is empty if there is none
     */
    record Minimum(double bound, double[] decision) {}

    /** The range of a step that nothing holds. */
    static final Extent FREE = Extent.between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);

    final List<Bundle> terms;
    final List<Bundle> limits;

    /** What the searches over integers have taken, in the steps of a work limit. */
    double work;

    private final Job job;
    private final FeasibleRegion region;

    CutModel(Job job, FeasibleRegion region, List<Bundle> terms, List<Bundle> limits) {
        this.job = job;
        this.region = region;
        this.terms = terms;
        this.limits = limits;
    }

    /**
     * What a proposal is asked under.
     *
     * @param fixed the decisions that must not move
     * @param offsets are added to the limits' functions
     * @param weights of the limits' curvatures
     * @param penalty on a violation of 1
     * @param softness by which all curvature is divided
     * @param accuracy the gap that the search allows
     */
    record Request(
            double[] centre,
            double radius,
            boolean[] fixed,
            double[] offsets,
            double[] weights,
            double penalty,
            double softness,
            double accuracy) {}

    /** Returns the minimiser within a box, or nothing if rounding defeats both methods. */
    Optional<Proposal> propose(Request request) {
        LinearProgram steps = region.steps(request.centre, request.radius);
        int size = steps.columns();
        double[] lower = steps.lower().clone();
        double[] upper = steps.upper().clone();
        IntStream.range(0, size).filter(column -> request.fixed[column]).forEach(column -> {
            lower[column] = 0;
            upper[column] = 0;
        });
        LinearProgram.Builder program = new LinearProgram.Builder().copy(steps.withBounds(lower, upper));
        List<Bundle> all = Stream.concat(terms.stream(), limits.stream()).toList();
        double[] units = new double[all.size()];
        for (int index = 0; index < units.length; index++) {
            int limit = index - terms.size();
            units[index] = addLocal(program, all.get(index), request, limit < 0 ? Double.NaN : request.offsets[limit]);
        }
        LinearProgram whole = program.build();
        SparseMatrix hessian = hessian(request, whole.columns());
        double[] sizes = new double[whole.columns()];
        Arrays.setAll(
                sizes, column -> column < size ? Math.abs(request.centre[column]) + request.radius : request.radius);
        Optional<Proposal> curved = DoubleStream.of(FINE, COARSE)
                .filter(unused -> hessian.entries() > 0)
                .mapToObj(share -> InteriorOptimum.of(
                        new Envelope(whole, 0, List.of()),
                        new InteriorOptimum.Request(
                                whole, hessian, sizes, request.radius, share * request.accuracy, share),
                        job.workers()::checkpoint))
                .flatMap(Optional::stream)
                .findFirst()
                .map(found -> new ProgramSolver.Result(Simplex.Status.OPTIMAL, 0, found.point(), found.duals()))
                .map(result -> proposal(request, result, all, units, steps.rows(), hessian));
        return curved.or(() -> Optional.of(job.solver().solve(whole, job.workers()::checkpoint))
                .filter(result -> result.status() == Simplex.Status.OPTIMAL)
                .map(result -> proposal(
                        request, result, all, units, steps.rows(), InteriorOptimum.Request.flat(whole.columns()))));
    }

    /**
     * Adds a function's column and cuts, scaled so that the column is about as large as a step. Returns that scale. No
     * cut lies above the function at the centre, as one from a sample might.
     *
     * @param offset NaN for a term of the objective
     */
    private double addLocal(LinearProgram.Builder program, Bundle bundle, Request request, double offset) {
        double[] own = bundle.own(request.centre);
        double value = bundle.centre().reading.value();
        boolean term = Double.isNaN(offset);
        double base = term ? -value : offset;
        double steepest = bundle.cuts.stream()
                .mapToDouble(cut -> Vectors.largest(cut.reading.slopes()))
                .max()
                .orElse(0);
        double central = Vectors.largest(bundle.centre().reading.slopes());
        double unit = central > 1e-6 * steepest ? central : steepest > 0 ? steepest : 1 / request.radius;
        double reach = 2 * (Math.max(0, value + base) + steepest * request.radius * own.length) / unit + request.radius;
        int column = program.column(unit * (term ? 1 : request.penalty), term ? -reach : 0, reach);
        for (Bundle.Cut cut : bundle.cuts) {
            addCut(program, bundle, cut, Math.min(value, cut.heightAt(own)) + base, column, unit);
        }
        return unit;
    }

    /** Adds {@code column >= (height + slopes' step) / unit}, where a negative column stands for zero. */
    private static void addCut(
            LinearProgram.Builder program, Bundle bundle, Bundle.Cut cut, double height, int column, double unit) {
        int row = program.row(height / unit, Double.POSITIVE_INFINITY);
        if (column >= 0) {
            program.entry(row, column, 1);
        }
        double[] slopes = cut.reading.slopes();
        for (int index = 0; index < slopes.length; index++) {
            if (slopes[index] != 0) {
                program.entry(row, bundle.decisions[index], -slopes[index] / unit);
            }
        }
    }

    private SparseMatrix hessian(Request request, int columns) {
        SparseMatrix.Builder sum = new SparseMatrix.Builder();
        for (int index = 0; index < terms.size() + limits.size(); index++) {
            Bundle bundle = index < terms.size() ? terms.get(index) : limits.get(index - terms.size());
            double weight = (index < terms.size() ? 1 : request.weights[index - terms.size()]) / request.softness;
            double[][] matrix = weight > 0 ? bundle.hessian() : new double[0][];
            for (int row = 0; row < matrix.length; row++) {
                for (int column = 0; column < matrix.length; column++) {
                    // A little more on the diagonal outweighs what rounding has taken from a singular matrix.
                    double entry = (matrix[row][column] + matrix[column][row]) / 2 * (row == column ? 1 + 1e-8 : 1);
                    if (entry != 0) {
                        sum.add(bundle.decisions[row], bundle.decisions[column], weight * entry);
                    }
                }
            }
        }
        return sum.build(columns, columns);
    }

    private Proposal proposal(
            Request request,
            ProgramSolver.Result result,
            List<Bundle> all,
            double[] units,
            int firstCut,
            SparseMatrix hessian) {
        double[] step = Arrays.copyOf(result.point(), request.centre.length);
        double change =
                job.firstStage().program().objective(step) + Vectors.dot(step, hessian.times(result.point())) / 2;
        double[] violations = new double[limits.size()];
        double[] multipliers = new double[limits.size()];
        int row = firstCut;
        for (int index = 0; index < all.size(); index++) {
            Bundle bundle = all.get(index);
            double[] own = bundle.own(request.centre);
            double[] move = bundle.own(step);
            double value = bundle.centre().reading.value();
            double height = bundle.cuts.stream()
                    .mapToDouble(
                            cut -> Math.min(value, cut.heightAt(own)) - value + Vectors.dot(cut.reading.slopes(), move))
                    .max()
                    .orElseThrow();
            double sum = Arrays.stream(result.ray(), row, row + bundle.cuts.size())
                    .map(Math::abs)
                    .sum();
            for (Bundle.Cut cut : bundle.cuts) {
                cut.idle = Math.abs(result.ray()[row++]) > IDLE * sum ? 0 : cut.idle + 1;
            }
            int limit = index - terms.size();
            if (limit < 0) {
                change += height;
            } else {
                violations[limit] = Math.max(0, value + height + request.offsets[limit]);
                multipliers[limit] = sum / units[index];
            }
        }
        return new Proposal(
                step,
                change,
                violations,
                multipliers,
                Arrays.copyOf(result.ray(), job.firstStage().rows().size()));
    }

    /**
     * Returns the minimum under the cuts of the chosen limits, without a box. It is infinite if they leave no decision.
     *
     * @param origin a decision that the first stage allows, which is integer where the minimum is to be
     * @param reach the range of each decision's step from there
     * @param gap the relative gap of a search over integers; NaN to relax them
     */
    Minimum minimum(double[] origin, IntFunction<Extent> reach, double[] offsets, IntPredicate chosen, double gap) {
        LinearProgram steps = region.steps(origin, Double.POSITIVE_INFINITY);
        double[] lower = IntStream.range(0, origin.length)
                .mapToDouble(column -> Math.max(reach.apply(column).lower(), steps.lower()[column]))
                .toArray();
        double[] upper = IntStream.range(0, origin.length)
                .mapToDouble(column -> Math.min(reach.apply(column).upper(), steps.upper()[column]))
                .toArray();
        LinearProgram.Builder program = new LinearProgram.Builder().copy(steps.withBounds(lower, upper));
        double constant = job.firstStage().program().objective(origin);
        for (Bundle term : terms) {
            double[] own = term.own(origin);
            double value = term.cuts.stream()
                    .mapToDouble(cut -> cut.heightAt(own))
                    .max()
                    .orElseThrow();
            int column = program.column(1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            term.cuts.forEach(cut -> addCut(program, term, cut, cut.heightAt(own) - value, column, 1));
            constant += value;
        }
        for (int index : IntStream.range(0, limits.size()).filter(chosen).toArray()) {
            Bundle limit = limits.get(index);
            double[] own = limit.own(origin);
            for (Bundle.Cut cut : limit.cuts) {
                double steepest = Vectors.largest(cut.reading.slopes());
                double height = cut.heightAt(own) + offsets[index];
                // A cut that is all but flat and far below zero holds wherever a decision can be.
                if (!cut.reading.standIn() && height > -FiniteFactor.NO_LIMIT * 1e-15 * steepest) {
                    addCut(program, limit, cut, height, -1, steepest > 0 ? steepest : 1);
                }
            }
        }
        // The constant has a column, so that a relative gap is one of the whole objective.
        program.column(constant, Double.isNaN(gap) ? 0 : 1, Double.isNaN(gap) ? 0 : 1);
        return Double.isNaN(gap) ? relaxed(program.build(), origin, constant) : integer(program.build(), origin, gap);
    }

    private Minimum relaxed(LinearProgram program, double[] origin, double constant) {
        ProgramSolver.Result result = job.solver().solve(program, job.workers()::checkpoint);
        return switch (result.status()) {
            case OPTIMAL -> new Minimum(constant + result.objective(), region.moved(origin, result.point()));
            case INFEASIBLE -> new Minimum(Double.POSITIVE_INFINITY, new double[0]);
            default -> new Minimum(Double.NEGATIVE_INFINITY, new double[0]);
        };
    }

    private Minimum integer(LinearProgram program, double[] origin, double gap) {
        boolean[] integer = Arrays.copyOf(job.firstStage().integer(), program.columns());
        ProgramSolver solver =
                job.solver().limitedTo(MOST_NODES * (job.settings().tolerance().isPresent() ? 10 : 1));
        IntegerSearch tree =
                solver.search(program, integer, gap, Integrality.patience(program), job.workers()::checkpoint);
        double[][] best = {{}};
        IntegerOptimum optimum = IntegerOptimum.of(tree, gap, point -> best[0] = point.clone());

        work += solver.work();
        double[] decision = best[0].length == 0 ? best[0] : region.moved(origin, best[0]);
        job.firstStage()
                .integers()
                .filter(column -> decision.length > 0)
                .forEach(column -> decision[column] = Math.rint(decision[column]));
        return new Minimum(optimum.lower(), decision);
    }
}
