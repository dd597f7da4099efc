package org.sdapprox.engine.api;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomVectorBuilder;

/**
 * The distribution of random values that depend on each other, for {@link Model#random(String, JointLaw)}. The arrays
 * that describe it are copied.
 */
public final class JointLaw {
    private interface Drawing {
        List<Affine> draw(RandomVectorBuilder vector, String name, List<String> members);
    }

    private final int size;
    private final Drawing drawing;

    private final List<Law> marginals;

    private JointLaw(int size, Drawing drawing) {
        this(size, drawing, List.of());
    }

    private JointLaw(int size, Drawing drawing, List<Law> marginals) {
        this.marginals = marginals;
        this.size = size;
        this.drawing = drawing;
    }

    /**
     * Returns a multivariate normal distribution.
     *
     * @param covariance symmetric and positive semidefinite, which is checked when a model takes the distribution; it
     *     may be singular
     */
    public static JointLaw multiNormal(double[] mean, double[][] covariance) {
        require(mean.length > 0 && isFinite(mean), "the mean needs at least one entry, and finite ones only");
        require(covariance.length == mean.length, "the covariance needs a row for each entry of the mean");
        double[] centre = mean.clone();
        double[][] matrix = copy(covariance, mean.length, "the covariance");
        return new JointLaw(mean.length, (vector, name, members) -> {
            try {
                return vector.multiNormal(members, centre, matrix, Location.NONE);
            } catch (IllegalArgumentException refusal) {
                throw SdapproxException.input("invalid-covariance", String.valueOf(refusal.getMessage()));
            }
        });
    }

    /**
     * Returns the distribution that joins some marginal ones by a Gaussian copula.
     *
     * @param correlation of their standard normal scores, which is checked when a model takes the distribution
     */
    public static JointLaw copula(List<Law> marginals, double[][] correlation) {
        List<Law> laws = List.copyOf(marginals);
        require(!laws.isEmpty() && correlation.length == laws.size(), "the correlation needs a row for each marginal");
        double[][] matrix = copy(correlation, laws.size(), "the correlation");
        Drawing drawing = (vector, name, members) -> {
            List<Affine> scores;
            try {
                scores = vector.scores(members, matrix, Location.NONE);
            } catch (IllegalArgumentException refusal) {
                throw SdapproxException.input("invalid-covariance", String.valueOf(refusal.getMessage()));
            }
            return IntStream.range(0, laws.size())
                    .mapToObj(
                            index -> laws.get(index).drawIn(vector, members.get(index), Optional.of(scores.get(index))))
                    .toList();
        };
        return new JointLaw(laws.size(), drawing, laws);
    }

    /**
     * Returns a distribution of finitely many scenarios.
     *
     * @param scenarios a row for each scenario, with a value for each member
     * @param probabilities one for each scenario; they must sum to 1
     */
    public static JointLaw discrete(double[][] scenarios, double[] probabilities) {
        require(scenarios.length > 0 && scenarios[0].length > 0, "a discrete distribution needs at least one value");
        require(
                scenarios.length == probabilities.length,
                "there are " + scenarios.length + " outcomes but " + probabilities.length
                        + " probabilities; give one for each");
        double[][] all = copy(scenarios, scenarios[0].length, "the outcomes");
        require(
                Arrays.stream(probabilities).allMatch(probability -> probability >= 0),
                "a probability is negative or NaN; correct it");
        double total = Arrays.stream(probabilities).sum();
        if (!FiniteFactor.isWholeProbability(total)) {
            throw SdapproxException.input(
                    "probability-sum",
                    "the probabilities sum to " + Words.number(total, 9)
                            + ", not 1; correct them or divide each by that sum");
        }
        int[] possible = IntStream.range(0, all.length)
                .filter(outcome -> probabilities[outcome] > 0)
                .toArray();
        List<double[]> rows = Arrays.stream(possible).mapToObj(row -> all[row]).toList();
        double[] weights =
                Arrays.stream(possible).mapToDouble(row -> probabilities[row]).toArray();
        return new JointLaw(all[0].length, (vector, name, members) -> finite(vector, name, rows, weights));
    }

    private static List<Affine> finite(RandomVectorBuilder vector, String name, List<double[]> rows, double[] weights) {
        double[] first = rows.get(0);
        if (rows.stream().allMatch(row -> Arrays.equals(row, first))) {
            return Arrays.stream(first).mapToObj(Affine::of).toList();
        }
        List<String> labels = rows.stream()
                .map(row -> Arrays.stream(row).mapToObj(Words::number).collect(Collectors.joining(", ")))
                .toList();
        RandomVectorBuilder.Outcomes outcomes = vector.finite(name, labels, weights, Location.NONE);
        return IntStream.range(0, first.length)
                .mapToObj(member -> outcomes.taking(
                        rows.stream().mapToDouble(row -> row[member]).toArray()))
                .toList();
    }

    private static double[][] copy(double[][] table, int width, String what) {
        require(
                Stream.of(table).allMatch(row -> row.length == width),
                "each row of " + what + " needs " + Words.count(width, "entry", "entries"));
        require(Stream.of(table).allMatch(JointLaw::isFinite), what + " must be finite; check the data");
        return Stream.of(table).map(double[]::clone).toArray(double[][]::new);
    }

    private static boolean isFinite(double[] numbers) {
        return Arrays.stream(numbers).allMatch(Double::isFinite);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw SdapproxException.input("invalid-law", message);
        }
    }

    JointLaw requireIn(Model model) {
        marginals.forEach(law -> law.requireIn(model));
        return this;
    }

    List<Expression> arguments() {
        return marginals.stream().flatMap(law -> law.arguments().stream()).toList();
    }

    int size() {
        return size;
    }

    List<Affine> drawIn(RandomVectorBuilder vector, String name, List<String> members) {
        return drawing.draw(vector, name, members);
    }
}
