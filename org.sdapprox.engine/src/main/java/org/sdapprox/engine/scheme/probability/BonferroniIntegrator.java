package org.sdapprox.engine.scheme.probability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Region;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.block.Support;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.recourse.integration.BasisShare;
import org.sdapprox.engine.recourse.integration.WeightedSum;
import org.sdapprox.engine.scheme.Accuracy;
import org.sdapprox.engine.scheme.BasisIntegrator;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Estimate;
import org.sdapprox.engine.scheme.Tangent;
import org.sdapprox.engine.scheme.probability.BonferroniTerms.Term;

/**
 * A {@link BonferroniScheme} at work on one block. The rule that estimates a region's probability also estimates its
 * first moments, which give the value. The estimates are divided by their sum, except in the census.
 */
final class BonferroniIntegrator implements BasisIntegrator {

    /** The error is bounded by events of at least so many rows, where they can be integrated. */
    private static final int ASSESSED_DEPTH = 4;

    /** Below this a probability may be rounding alone, and says nothing of a mean. */
    private static final double NEGLIGIBLE = 1e-13;

    private final BonferroniScheme scheme;
    private final Context context;
    private final Block block;
    private final RandomVector law;
    private final BonferroniTerms finder;

    BonferroniIntegrator(BonferroniScheme scheme, Subproblem pilot, Context context) {
        this.scheme = scheme;
        this.context = context;
        block = pilot.block();
        law = block.random();
        finder = new BonferroniTerms(scheme, pilot, context);
    }

    /** The l of the theorem. */
    private int rows() {
        return block.rows() + block.support().kept().size();
    }

    /** Returns a term's estimated probability within its outcome and its mean, both kept within their ranges. */
    private Moments moments(Term term, BonferroniScheme rule) {
        double[] coefficients = rule.estimate(term.sums(), rows());
        double mass = term.sums().mass(coefficients);
        if (!(mass > NEGLIGIBLE)) {
            return new Moments(0, term.found().point(), 0);
        }
        double[] mean = term.base().clone();
        Vectors.add(1 / mass, term.sums().moment(coefficients), mean);
        Support support = block.support();
        Arrays.setAll(mean, index -> Math.max(support.lower(index), Math.min(support.upper(index), mean[index])));
        return new Moments(Math.min(1, mass), intoRegion(term.found(), mean), 0);
    }

    /** A poor estimate of a mean can leave the region, and is then drawn back towards a point within. */
    private static double[] intoRegion(BasisSearch.Found found, double[] mean) {
        double back = 0;
        for (Region.Wall wall : found.region().walls()) {
            double excess = wall.side().excess(mean);
            if (excess > wall.tolerance()) {
                back = Math.max(back, excess / (excess - Math.min(0, wall.side().excess(found.point()))));
            }
        }
        double[] point = mean.clone();
        Vectors.add(back, Vectors.minus(found.point(), mean), point);
        return point;
    }

    private WeightedSum tally(List<Term> terms, BonferroniScheme rule) {
        WeightedSum tally = new WeightedSum(block);
        for (Term term : terms) {
            Moments part = moments(term, rule);
            tally.add(term.weight() * part.mass(), part.mean(), term.region());
        }
        return tally;
    }

    @Override
    public Estimate estimate(Subproblem subproblem) {
        List<Term> terms = finder.at(subproblem, scheme.depth());
        WeightedSum tally = tally(terms, scheme);
        if (!(tally.mass() > 0) && scheme.depth() > 1) {
            // Lower bounds can all vanish, and the theorem's upper bounds cannot.
            tally = tally(terms, new BonferroniScheme(1, 0));
        }
        if (!(tally.mass() > 0)) {
            throw ModelException.input(
                    "empty-scheme",
                    "bonferroni leaves no basis any probability; raise the order, or use sample",
                    block.names().location());
        }
        return Estimate.of(List.of(tally));
    }

    /**
     * Bounds {@code E[f - estimate]}, for the value and for the gradient as f, region by region. With w the middle of
     * a bracket and h its half width, a region's part is {@code E[w (f - estimate)]}, which is known, give or take
     * {@code E[h] |f(base) - estimate| + sqrt(max h E[h]) deviation(f)}.
     */
    @Override
    public Accuracy assess(Subproblem subproblem, Estimate estimate) {
        int deepest = Math.max(ASSESSED_DEPTH, scheme.depth() + 1);
        List<Term> terms = finder.complete ? finder.at(subproblem, deepest) : List.of();
        if (!finder.complete || !terms.stream().allMatch(Term::integrated)) {
            return BasisSearch.againstSamples(subproblem, estimate, context);
        }
        Tangent total = estimate.total();
        double valueShift = 0;
        double valueDoubt = 0;
        double[] gradientShift = new double[total.gradient().length];
        double gradientDoubt = 0;
        for (Term term : terms) {
            BonferroniScheme.Bracket bracket =
                    BonferroniScheme.narrowest(term.sums(), term.depth(), Math.min(rows(), term.walls()));
            double[] middle = bracket.between(0.5);
            double[] half = Vectors.minus(bracket.upper(), middle);
            double widest = IntStream.rangeClosed(0, term.walls())
                    .mapToDouble(beyond -> Violations.weight(half, beyond))
                    .reduce(0, Math::max);
            double width = Math.max(0, term.sums().mass(half)) + term.sums().error(half);
            double error = term.sums().error(middle) + NEGLIGIBLE;
            double level = term.weight() * (width + error);
            double swing = term.weight() * (Math.sqrt(widest * width) + 2 * error);

            double mass = term.weight() * term.sums().mass(middle);
            double[] moment = term.sums().moment(middle);
            double valueGap = term.region().value(term.base()) - total.value();
            valueShift +=
                    mass * valueGap + term.weight() * Vectors.dot(term.region().slope(), moment);
            valueDoubt += level * Math.abs(valueGap)
                    + swing * finder.deviation(term.region().slope());

            double[] gradientGap = Vectors.minus(block.gradient(term.region().duals(), term.base()), total.gradient());
            Vectors.add(mass, gradientGap, gradientShift);
            Vectors.add(term.weight(), gradientChange(term.region(), moment), gradientShift);
            gradientDoubt += level * Vectors.norm(gradientGap) + swing * gradientDeviation(term.region());
        }
        double scale = 1 / (1 - block.support().mostCutOff());
        return Accuracy.exact(estimate)
                .plus(
                        scale * Math.max(0, valueDoubt + valueShift),
                        scale * Math.max(0, valueDoubt - valueShift),
                        scale * (gradientDoubt + Vectors.norm(gradientShift)),
                        Double.POSITIVE_INFINITY);
    }

    /** Returns what a move of the point does to a basis's gradient, through a random technology. */
    private double[] gradientChange(Region region, double[] move) {
        return Vectors.minus(
                block.gradient(region.duals(), move), block.gradient(region.duals(), new double[move.length]));
    }

    private double gradientDeviation(Region region) {
        double variance = 0;
        for (ContinuousFactor factor : block.hasFixedTechnology() ? List.<ContinuousFactor>of() : law.continuous()) {
            double[] move = new double[law.dimension()];
            move[factor.coordinate()] = factor.law().deviation();
            variance += Math.pow(Vectors.norm(gradientChange(region, move)), 2);
        }
        return Math.sqrt(variance);
    }

    @Override
    public List<BasisShare> bases(Subproblem subproblem) {
        Map<Basis, List<Term>> byBasis = new LinkedHashMap<>();
        for (Term term : finder.at(subproblem, Math.max(scheme.depth(), scheme.order() + 1))) {
            byBasis.computeIfAbsent(term.region().basis(), basis -> new ArrayList<>())
                    .add(term);
        }
        return byBasis.values().stream()
                .map(this::share)
                .filter(share -> share.probability() > 0
                        || share.interval().map(BasisShare.Interval::upper).orElse(1.0) > NEGLIGIBLE)
                .sorted(Comparator.comparingDouble(BasisShare::probability).reversed())
                .toList();
    }

    private BasisShare share(List<Term> terms) {
        double probability = 0;
        double lower = 0;
        // A sample may have missed the basis in the other outcomes.
        double upper = finder.complete ? 0 : 1;
        double sum = 0;
        double value = 0;
        double[] mean = new double[law.dimension()];
        double[] duals = new double[block.rows()];
        for (Term term : terms) {
            Moments part = moments(term, scheme);
            BonferroniScheme.Bracket bracket = scheme.bracket(term.sums(), term.depth(), rows());
            double least = term.sums().mass(bracket.lower()) - term.sums().error(bracket.lower());
            double most = term.sums().mass(bracket.upper()) + term.sums().error(bracket.upper());
            probability += term.weight() * part.mass();
            lower += term.weight() * Math.max(0, least);
            upper += term.weight() * (Math.min(1, most) - (finder.complete ? 0 : 1));
            double weight = term.weight() * Math.max(part.mass(), Double.MIN_NORMAL / Math.ulp(1.0));
            sum += weight;
            value += weight * term.region().value(part.mean());
            Vectors.add(weight, part.mean(), mean);
            Vectors.add(weight, term.region().duals(), duals);
        }
        BasisShare.Interval interval = new BasisShare.Interval(
                Math.min(1, lower),
                Math.max(lower, Math.min(1, upper / (1 - block.support().mostCutOff()))));
        return new BasisShare(
                terms.get(0).region(),
                probability,
                Vectors.times(1 / sum, mean),
                value / sum,
                Vectors.times(1 / sum, duals),
                Optional.of(interval).filter(proven -> terms.stream().allMatch(Term::integrated)));
    }

    @Override
    public boolean isConvex() {
        // Without continuous factors every outcome has one basis, of probability 1.
        return law.continuous().isEmpty();
    }
}
