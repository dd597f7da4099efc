package org.sdapprox.engine.scheme.lowerdim;

import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.CallText;
import org.sdapprox.engine.core.Detail;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.core.WorkLimit;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.operation.Elementary;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.block.Origin;
import org.sdapprox.engine.recourse.block.Recourse;
import org.sdapprox.engine.recourse.block.Subproblem;
import org.sdapprox.engine.recourse.geometry.Slice;
import org.sdapprox.engine.scheme.Context;
import org.sdapprox.engine.scheme.Integrator;
import org.sdapprox.engine.scheme.Option;
import org.sdapprox.engine.scheme.Scheme;
import org.sdapprox.engine.scheme.SchemeEntry;
import org.sdapprox.engine.scheme.bounding.SeparableIntegrator;
import org.sdapprox.engine.scheme.exact.ExactIntegrator;
import org.sdapprox.engine.scheme.sample.SampleScheme;

/**
 * The lower-dimensional approximation of section 5: points for most factors, and exact integration over the others.
 *
 * @param along names of factors, each alone or for all its members; none to let a pilot run choose
 */
public record LowerDimScheme(List<String> along, int count, Sequence sequence, Inner inner) implements Scheme {
    /** How the factors that are named get integrated. */
    enum Inner {
        EXACT,
        SEPARABLE
    }

    public static final String NOT_DIFFERENTIABLE = "not-differentiable";

    private static final Option<Inner> INNER = Option.choice(
            "inner",
            Inner.EXACT,
            "how to integrate if along names several random variables: exactly, or by the separable upper bound");
    static final Option<List<String>> ALONG = new Option<>(
            "along",
            "{}",
            "the name of a random variable, or several names in braces",
            "the random variables to integrate exactly (if none is named, a pilot run chooses a direction)",
            LowerDimScheme::names);
    static final Option<Integer> COUNT =
            Option.whole("n", 1024, 1, 1 << 30, "the sample size for the other random variables");

    public static final SchemeEntry ENTRY = new SchemeEntry(
                    "lowerdim",
                    "integrates exactly along one direction or a few random variables, and samples the "
                            + "others; suits models with many random variables",
                    List.of(ALONG, COUNT, SampleScheme.SEQUENCE, INNER),
                    spec -> new LowerDimScheme(
                            spec.get(ALONG), spec.get(COUNT), spec.get(SampleScheme.SEQUENCE), spec.get(INNER)))
            .withLadder("", COUNT, List.of("16", "64", "256", "1024", "4096"));

    /** Creates the scheme along the direction of a pilot run. */
    public LowerDimScheme(int count, Sequence sequence) {
        this(List.of(), count, sequence, Inner.EXACT);
    }

    private static Optional<List<String>> names(String text) {
        boolean braced = text.startsWith("{") && text.endsWith("}");
        List<String> names = CallText.split(braced ? text.substring(1, text.length() - 1) : text);
        return names.stream().allMatch(name -> name.matches("[\\p{L}_][\\p{L}\\w]*\\s*(\\[.+])?"))
                        && (braced || names.size() == 1)
                ? Optional.of(names)
                : Optional.empty();
    }

    /** Returns whether a name is that of a factor or of its declaration. Quotes and blanks do not count. */
    private static boolean denotes(String name, Factor factor) {
        String given = name.replaceAll("[\\s'\"]", "");
        String own = factor.name().replaceAll("[\\s'\"]", "");
        return own.equals(given) || own.startsWith(given + "[");
    }

    /** Returns the factors of a distribution along which a block can be walked. */
    public static List<ContinuousFactor> candidates(Block block, RandomVector law) {
        return law.continuous().stream()
                .filter(factor -> block.onlyShifts(factor.coordinate()))
                .filter(factor -> obstacle(law, List.of(factor)).isEmpty())
                .toList();
    }

    /** Returns a formula that is not piecewise linear in some factors, or that rounds and so has too many pieces. */
    private static Optional<Formula> obstacle(RandomVector law, List<ContinuousFactor> factors) {
        if (law.formulas().isEmpty()) {
            return Optional.empty();
        }
        BitSet moving = new BitSet();
        factors.forEach(factor -> moving.set(factor.coordinate()));
        BitSet moved = law.formulas().moved(moving);
        return law.formulas()
                .curvedIn(moving)
                .or(() -> law.formulas().all().stream()
                        .filter(formula -> moved.get(formula.coordinate()))
                        .filter(formula -> formula.operation().isStepwise() && formula.operation() != Elementary.STEP)
                        .findFirst());
    }

    private <F extends Factor> List<F> named(List<F> factors) {
        return factors.stream()
                .filter(factor -> along.stream().anyMatch(name -> denotes(name, factor)))
                .toList();
    }

    /** Returns the first name in {@code along} that denotes no continuous factor. */
    private Optional<String> unknownName(Recourse recourse) {
        List<ContinuousFactor> factors = recourse.problem().random().continuous();
        return along.stream()
                .filter(name -> factors.stream().noneMatch(factor -> denotes(name, factor)))
                .findFirst();
    }

    /** Returns the first factor in {@code along} that does more than shift a block's rows and bounds. */
    private Optional<String> unwalkableFactor(Block block) {
        return named(block.random().continuous()).stream()
                .filter(factor -> !block.onlyShifts(factor.coordinate()))
                .map(Factor::name)
                .findFirst();
    }

    private static Detail blame(Optional<String> name) {
        return name.<Detail>map(value -> new Detail.OptionValue(ALONG.name(), value))
                .orElse(Detail.NONE);
    }

    @Override
    public Detail culprit(Recourse recourse) {
        return blame(unknownName(recourse));
    }

    @Override
    public Detail culprit(Block block) {
        return blame(unwalkableFactor(block));
    }

    @Override
    public Optional<String> objection(Recourse recourse) {
        Optional<String> unknown = unknownName(recourse);
        if (unknown.isPresent()) {
            List<String> known = recourse.problem().random().continuous().stream()
                    .map(Factor::name)
                    .toList();
            return Optional.of("along names " + unknown.get() + ", which is not declared with a continuous distribution"
                    + (known.isEmpty() ? "" : " (as are " + Words.list(known) + ")"));
        }
        return recourse.blocks().stream()
                        .allMatch(block -> candidates(block, block.random()).isEmpty())
                ? Optional.of("no continuous factor enters right-hand sides, bounds or first-stage coefficients alone"
                        + (recourse.problem().random().formulas().isEmpty() ? "" : ", and in linear pieces"))
                : Optional.empty();
    }

    @Override
    public Optional<String> objection(Block block) {
        Optional<String> unwalkable = unwalkableFactor(block);
        if (unwalkable.isPresent()) {
            return Optional.of("along names " + unwalkable.get() + ", which enters a recourse cost or coefficient");
        }
        List<ContinuousFactor> eta = named(block.random().continuous());
        Optional<Formula> curved = obstacle(block.random(), eta);
        if (curved.isPresent()) {
            return Optional.of(curved.get().name() + " does not fall into a few linear pieces along "
                    + Words.list(eta.stream().map(Factor::name).toList()));
        }
        if (inner == Inner.SEPARABLE && eta.size() > 1) {
            return SeparableIntegrator.objection(block);
        }
        int most = Slice.mostAxes(eta.stream().map(ContinuousFactor::law).toList());
        return eta.size() > most
                ? Optional.of("along names " + eta.size() + " factors that act together, beyond the limit of " + most
                        + " (inner = separable takes more)")
                : Optional.empty();
    }

    @Override
    public boolean takesAnyDistribution() {
        return inner == Inner.EXACT;
    }

    @Override
    public Integrator prepare(Subproblem pilot, Context context) {
        RandomVector law = pilot.block().random();
        int dimension = Math.max(1, named(law.continuous()).size());
        if (candidates(pilot.block(), law).isEmpty()) {
            return ExactIntegrator.ifAffordable(law, pilot, context)
                    .orElseGet(() -> SampleScheme.DEFAULT.under(law, context));
        }
        if (inner == Inner.SEPARABLE && dimension > 1) {
            LineIntegrator unbiased = new LowerDimScheme(count, sequence).under(law, pilot, context);
            return new SeparableSlices(under(law, pilot, context), unbiased, context.workers());
        }
        // Nothing is left to sample where eta is all there is.
        boolean whole = law.finite().isEmpty() && law.continuous().size() == dimension;
        return whole ? new ExactIntegrator(law, context.workers(), WorkLimit.REQUESTED) : under(law, pilot, context);
    }

    /** Returns the scheme at work under a distribution on the block's support that has {@link #candidates}. */
    public LineIntegrator under(RandomVector law, Subproblem pilot, Context context) {
        List<ContinuousFactor> candidates = candidates(pilot.block(), law);
        // Only a line can take a tail whose samples have an infinite variance.
        List<ContinuousFactor> eta = along.isEmpty()
                ? candidates.stream()
                        .filter(factor -> factor.law().tailIndex() <= 2)
                        .min(Comparator.comparingDouble(factor -> factor.law().tailIndex()))
                        .stream()
                        .toList()
                : named(candidates);
        List<Facet> facets = Facet.pilot(pilot, law, candidates, context);
        Decomposition frame =
                eta.isEmpty() ? Decomposition.best(law, candidates, facets) : Decomposition.along(law, eta, facets);
        List<Diagnostic> warnings = facets.stream()
                .filter(facet -> facet.jump() > 0 && frame.isParallel(facet))
                .max(Comparator.comparingDouble(Facet::jump))
                .map(facet -> kink(pilot.block(), facet, frame, candidates))
                .stream()
                .toList();
        return new LineIntegrator(frame, count, sequence, slice -> slice, warnings, context);
    }

    @Override
    public boolean adapts() {
        return along.isEmpty();
    }

    /** Theorem 5.5 fails, and it matters: the facet lies inside the support, and the gradient jumps across it. */
    private Diagnostic kink(Block block, Facet facet, Decomposition frame, List<ContinuousFactor> candidates) {
        Origin wall = block.names().origin(facet.wall());
        List<String> crossing = candidates.stream()
                .filter(factor -> facet.normal()[factor.coordinate()] != 0)
                .map(Factor::name)
                .toList();
        List<String> integrated = candidates.stream()
                .filter(factor -> frame.axes().stream().anyMatch(axis -> axis.direction()[factor.coordinate()] != 0))
                .map(Factor::name)
                .toList();
        return Diagnostic.warning(
                NOT_DIFFERENTIABLE,
                "lowerdim along " + Words.list(integrated) + " is not differentiable: where " + wall.name()
                        + " reaches its bound depends only on " + Words.list(crossing) + ", and the gradient jumps by "
                        + Words.number(facet.jump(), 3) + " there. The stated error still holds; for a smooth and more"
                        + " accurate gradient, name " + (crossing.size() == 1 ? "that factor" : "one of these")
                        + " too in the scheme lowerdim(along = {...})",
                wall.location());
    }
}
