package org.sdapprox.engine.solve.smooth;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.lp.master.Envelope;
import org.sdapprox.engine.lp.master.InteriorOptimum;
import org.sdapprox.engine.lp.mip.ProgramSolver;
import org.sdapprox.engine.lp.simplex.Simplex;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.search.FeasibleRegion;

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

    /**
     * A step that the cuts and a quadratic form suggest.
     *
     * @param change of the objective, as they forecast it
     * @param violations of the limits that they forecast
     * @param multipliers of the limits
     * @param prices the duals of the first-stage rows
     */
    record Proposal(double[] step, double change, double[] violations, double[] multipliers, double[] prices) {}

    final List<Bundle> terms;
    final List<Bundle> limits;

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
     * Adds a function's column and cuts, scaled so that the column is about as large as a step. Returns that scale.
     *
     * @param offset NaN for a term of the objective
     */
    private double addLocal(LinearProgram.Builder program, Bundle bundle, Request request, double offset) {
        double value = bundle.centre().reading.value();
        boolean term = Double.isNaN(offset);
        double base = term ? -value : offset;
        double steepest = bundle.cuts.stream()
                .mapToDouble(cut -> Vectors.largest(cut.reading.slopes()))
                .max()
                .orElse(0);
        double central = Vectors.largest(bundle.centre().reading.slopes());
        double unit = central > 1e-6 * steepest ? central : steepest > 0 ? steepest : 1 / request.radius;
        double reach = 2 * (Math.max(0, value + base) + steepest * request.radius * bundle.decisions.length) / unit
                + request.radius;
        int column = program.column(unit * (term ? 1 : request.penalty), term ? -reach : 0, reach);
        for (Bundle.Cut cut : bundle.cuts) {
            addCut(program, bundle, cut, bundle.heightAtCentre(cut) + base, column, unit);
        }
        return unit;
    }

    /** Adds {@code column >= (height + slopes' step) / unit}, where a negative column stands for zero. */
    static void addCut(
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
            double[] move = bundle.own(step);
            double value = bundle.centre().reading.value();
            double height = bundle.cuts.stream()
                    .mapToDouble(cut -> bundle.heightAtCentre(cut) - value + Vectors.dot(cut.reading.slopes(), move))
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
}
