package org.sdapprox.engine.solve.smooth;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.lp.Vectors;

/** What a search has learnt of one function: its tangents as cuts, and its curvature from the last few of them. */
final class Bundle {

    /** A larger dense matrix would make a step cost more than the evaluations that it saves. */
    private static final int MOST_CURVED = 400;

    /** Secants that correct a rough Hessian, which changes quickly from place to place, and those that replace one. */
    private static final int FEW_SECANTS = 4;

    private static final int MANY_SECANTS = 40;

    /** Beyond this factor, a secant has crossed a kink and says nothing of the rest. */
    private static final double MOST_RESIZING = 8;

    /** Powell's: the least share of its curvature along a step that an update leaves. */
    private static final double DAMPING = 0.2;

    /** Of a decision: a shorter step shows mostly the error of the evaluation. */
    private static final double NOISE = 1e-9;

    /** Cuts beyond this many and a few for each decision go, those that have been idle longest first. */
    private static final int SPARE_CUTS = 20;

    /** A reading and the function's own decisions there. */
    static final class Cut {
        final double[] at;
        final Reading reading;
        int idle;

        Cut(double[] at, Reading reading) {
            this.at = at;
            this.reading = reading;
        }

        double heightAt(double[] own) {
            return reading.value() + Vectors.dot(reading.slopes(), Vectors.minus(own, at));
        }

        /**
         * Returns how far the errors of its value and slopes may lift it, beside another cut of the same sample. That
         * is at least what it is seen to lie above that one.
         */
        double errorBeside(Cut anchor) {
            if (reading.scatter().parts().isEmpty() || anchor.reading.standIn()) {
                return 0;
            }
            return Math.max(
                    reading.scatter().errorBeside(Vectors.minus(anchor.at, at), anchor.reading.scatter()),
                    heightAt(anchor.at) - anchor.reading.value());
        }
    }

    private record Secant(double[] step, double[] change) {}

    final int[] decisions;
    final List<Cut> cuts = new ArrayList<>();
    /** The multipliers of the readings, as the last lower bound has mixed their cuts. */
    double[] mixed = {};

    private final Deque<Secant> secants = new ArrayDeque<>();
    private @Nullable Cut centre;
    private Optional<double[][]> rough = Optional.empty();

    Bundle(int[] decisions) {
        this.decisions = decisions;
    }

    double[] own(double[] decision) {
        return Arrays.stream(decisions).mapToDouble(place -> decision[place]).toArray();
    }

    Cut centre() {
        return Objects.requireNonNull(centre);
    }

    /** Returns a cut's height at the centre, less its error, and at most the function's. */
    double heightAtCentre(Cut cut) {
        return Math.min(centre().reading.value(), cut.heightAt(centre().at) - cut.errorBeside(centre()));
    }

    /** Returns the heights of all cuts at a decision, less their errors beside an anchor if one is given. */
    double[] heights(double[] decision, @Nullable Cut anchor) {
        double[] own = own(decision);
        return cuts.stream()
                .mapToDouble(cut -> cut.heightAt(own) - (anchor == null ? 0 : cut.errorBeside(anchor)))
                .toArray();
    }

    /** Mixes the multipliers by the duals of a program whose rows from some place on are the cuts. */
    void mix(double[] duals, int first) {
        mixed = new double[centre().reading.multipliers().length];
        for (int cut = 0; cut < cuts.size(); cut++) {
            Vectors.add(Math.abs(duals[first + cut]), cuts.get(cut).reading.multipliers(), mixed);
        }
    }

    /** Takes a reading at a decision. A stand-in is kept only if it becomes the centre. */
    Cut learn(double[] decision, Reading reading) {
        Cut cut = new Cut(own(decision), reading);
        if (reading.standIn()) {
            return cut;
        }
        if (centre != null && !centre.reading.standIn()) {
            double[] step = Vectors.minus(cut.at, centre.at);
            if (Vectors.largest(step) > NOISE * Vectors.largest(cut.at)) {
                secants.addLast(new Secant(step, Vectors.minus(reading.slopes(), centre.reading.slopes())));
            }
            if (secants.size() > MANY_SECANTS) {
                secants.removeFirst();
            }
        }

        // A piece of a polyhedral function needs only one cut.
        cuts.removeIf(old -> Arrays.equals(old.reading.slopes(), reading.slopes()) && !old.equals(centre));
        cuts.add(cut);
        return cut;
    }

    /** Makes a cut the centre's. Those of a function that is not convex say nothing away from where they were taken. */
    void recentre(Cut cut, boolean convex) {
        cuts.removeIf(old -> !convex || old.reading.standIn() || old.equals(cut));
        cuts.add(cut);
        centre = cut;
        rough = decisions.length > MOST_CURVED
                ? Optional.empty()
                : cut.reading
                        .curvature()
                        .get()
                        .filter(matrix -> Arrays.stream(matrix).anyMatch(row -> Vectors.largest(row) > 0));
    }

    /** Drops idle cuts until at most so many for each decision are left. */
    void prune(int perDecision) {
        while (cuts.size() > SPARE_CUTS + perDecision * decisions.length) {
            cuts.remove(cuts.stream()
                    .filter(cut -> !cut.equals(centre))
                    .max(Comparator.comparingInt(cut -> cut.idle))
                    .orElseThrow());
        }
    }

    void clear() {
        cuts.clear();
        secants.clear();
        centre = null;
    }

    /**
     * Returns an estimate of the Hessian at the centre by damped BFGS updates, which has no rows if nothing is known.
     */
    double[][] hessian() {
        List<Secant> used = secants.stream()
                .skip(Math.max(0, rough.isPresent() ? secants.size() - FEW_SECANTS : 0))
                .filter(secant -> rough.isPresent() || Vectors.dot(secant.step, secant.change) > 0)
                .toList();
        if (decisions.length > MOST_CURVED || (rough.isEmpty() && used.isEmpty())) {
            return new double[0][];
        }
        double[][] matrix = rough.map(
                        own -> Arrays.stream(own).map(double[]::clone).toArray(double[][]::new))
                .orElseGet(() -> even(used.get(used.size() - 1)));
        if (rough.isPresent() && !used.isEmpty()) {
            resize(matrix, used);
        }
        used.forEach(secant -> update(matrix, secant));
        return matrix;
    }

    /**
     * Scales a matrix up to the least curvature that some steps have shown beyond its own, as correlated walls have.
     */
    private static void resize(double[][] matrix, List<Secant> steps) {
        double ratio = steps.stream()
                .mapToDouble(secant -> Vectors.dot(secant.step, secant.change)
                        / Vectors.dot(
                                secant.step,
                                Arrays.stream(matrix)
                                        .mapToDouble(row -> Vectors.dot(row, secant.step))
                                        .toArray()))
                .min()
                .orElseThrow();
        if (ratio > 1) {
            Arrays.setAll(matrix, row -> Vectors.times(Math.min(MOST_RESIZING, ratio), matrix[row]));
        }
    }

    private static double[][] even(Secant secant) {
        double[][] matrix = new double[secant.step.length][secant.step.length];
        for (int index = 0; index < matrix.length; index++) {
            matrix[index][index] = Vectors.dot(secant.step, secant.change) / Vectors.dot(secant.step, secant.step);
        }
        return matrix;
    }

    private static void update(double[][] matrix, Secant secant) {
        double[] bent = Arrays.stream(matrix)
                .mapToDouble(row -> Vectors.dot(row, secant.step))
                .toArray();
        double expected = Vectors.dot(secant.step, bent);
        double seen = Vectors.dot(secant.step, secant.change);
        // Along a direction in which the matrix is flat but for rounding, an update would only magnify that.
        if (!(expected > 1e-8 * Vectors.norm(secant.step) * Vectors.norm(bent))) {
            return;
        }
        double[] change = secant.change.clone();
        if (seen < DAMPING * expected) {
            Vectors.add((DAMPING * expected - seen) / (expected - seen), Vectors.minus(bent, change), change);
            seen = DAMPING * expected;
        }
        for (int row = 0; row < matrix.length; row++) {
            Vectors.add(change[row] / seen, change, matrix[row]);
            Vectors.add(-bent[row] / expected, bent, matrix[row]);
        }
    }
}
