package org.sdapprox.engine.multistage.train;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.Noise;
import org.sdapprox.engine.multistage.stage.Outcome;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.bounding.JensenScheme;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.HeavyTails;
import org.sdapprox.engine.scheme.sample.SampleScheme;

/** How the mean over each stage's outcomes is taken for the cuts. */
final class Plan {
    /** What a stage's cuts are. */
    enum Method {
        /** Tangents of the true mean. */
        EXACT,
        /** Tangents of Jensen's bound, and so below the true mean. */
        CELLS,
        /** Tangents of a sample's mean, which may be above the true one. */
        SAMPLE
    }

    /** Of a stage's finite factors: every cut solves a program for each combination. */
    private static final double MOST_LISTED = 5000;

    /** The same where the user has asked for no sample. */
    private static final double MOST_REQUESTED = 1e6;

    /** A walk along a line costs about as much as so many points. */
    private static final double WALK = 16;

    /** With more continuous factors, the cells that can be afforded lose more than a sample's noise. */
    private static final int MOST_SLICED = 3;

    /** Few enough for many cuts; a solve takes more if its replications differ too much. */
    private static final int FIRST_SAMPLE = 64;

    /** With fewer states, cuts find the kinks of the cost to go sooner than a lookahead repays its size. */
    private static final int LOOKAHEAD_STATES = 5;

    final Lattice lattice;
    final Noise noise;

    /** The warning that simulations state no error, if the stages read a value of infinite variance. */
    final Optional<Diagnostic> heavyTail;

    final Optional<MeanValues> start;

    private final SchemeSpec scheme;
    private final Method[] methods;
    private final Map<Node, List<Outcome>> edges = new ConcurrentHashMap<>();

    private Plan(Plan other, Lattice lattice, Method[] methods) {
        this.lattice = lattice;
        this.methods = methods;
        noise = other.noise;
        heavyTail = other.heavyTail;
        start = other.start;
        scheme = other.scheme;
    }

    /**
     * Chooses the methods.
     *
     * @throws ModelException if the scheme cannot take the problem
     */
    Plan(Lattice lattice, Map<Integer, Law> conditioned, SchemeSpec scheme, Runnable checkpoint) {
        this.lattice = lattice;
        this.scheme = scheme;
        if (Stream.of(Auto.ENTRY, ExactScheme.ENTRY, JensenScheme.ENTRY, SampleScheme.ENTRY)
                .noneMatch(scheme::isOf)) {
            throw ModelException.input(
                    "multistage",
                    "the scheme " + scheme.name() + " takes at most two stages, and this model has " + lattice.stages()
                            + "; use auto, exact, jensen or sample",
                    scheme.location());
        }
        noise = new Noise(
                lattice, conditioned, isAuto() || scheme.isOf(SampleScheme.ENTRY) ? MOST_LISTED : MOST_REQUESTED);
        RandomVector random = lattice.problem().flat().random();
        heavyTail = IntStream.rangeClosed(2, random.continuous().isEmpty() ? 0 : lattice.stages())
                .flatMap(stage -> lattice.program(stage).data().coordinates())
                .filter(coordinate -> random.tailIndex(coordinate) <= 2)
                .mapToObj(coordinate -> HeavyTails.warning(random, coordinate))
                .findFirst();
        methods = new Method[lattice.stages() + 1];
        Arrays.setAll(methods, stage -> stage < 2 ? Method.EXACT : choose(stage));
        start = MeanValues.of(lattice, noise, checkpoint);
    }

    private Method choose(int stage) {
        int dimension = noise.dimension(stage);
        boolean listed = noise.isListed(stage);
        if (scheme.isOf(SampleScheme.ENTRY)) {
            return listed && dimension == 0 && noise.combinations(stage) <= sampleSize() ? Method.EXACT : Method.SAMPLE;
        } else if (isAuto()) {
            boolean affordable = listed && (dimension == 0 || noise.combinations(stage) * WALK <= MOST_LISTED);
            if (!affordable || (dimension > MOST_SLICED && heavyTail.isEmpty())) {
                return Method.SAMPLE;
            }
        } else if (!listed) {
            throw refusal(
                    stage,
                    noise.combinations(stage) > MOST_REQUESTED
                            ? "which has too many outcomes"
                            : "in which a continuous random value enters a cost, a coefficient or a formula"
                                    + " that is not linear");
        } else if (dimension > 1 && scheme.isOf(ExactScheme.ENTRY)) {
            throw refusal(stage, "which has " + dimension + " continuous random values, as it takes one in each stage");
        }
        return dimension > 1 ? Method.CELLS : Method.EXACT;
    }

    private ModelException refusal(int stage, String reason) {
        return ModelException.input(
                "scheme-does-not-apply",
                scheme.name() + " cannot take stage " + stage + ", " + reason + "; use auto or sample",
                scheme.location());
    }

    /** Returns the plan for when no proof is close enough: it samples the stages that need the most cells. */
    Optional<Plan> resigned() {
        Method[] others = new Method[methods.length];
        Arrays.setAll(
                others,
                stage -> methods[stage] == Method.CELLS && noise.dimension(stage) == MOST_SLICED
                        ? Method.SAMPLE
                        : methods[stage]);
        return isAuto() && heavyTail.isEmpty() && !Arrays.equals(methods, others)
                ? Optional.of(new Plan(this, lattice, others))
                : Optional.empty();
    }

    /**
     * Returns this plan with a lookahead in each stage's program, if it can have one and has states enough to need it.
     */
    Optional<Plan> lookingAhead() {
        return start.filter(unused -> lattice.dimension() >= LOOKAHEAD_STATES
                        && lattice.lookahead().isEmpty())
                .map(own -> new Plan(this, new Lattice(lattice, own.lookahead(lattice)), methods));
    }

    boolean isAuto() {
        return scheme.isOf(Auto.ENTRY);
    }

    Method method(int stage) {
        return methods[stage];
    }

    boolean uses(Method method) {
        return Arrays.asList(methods).contains(method);
    }

    /** Returns the size of the first sample. */
    int sampleSize() {
        return scheme.isOf(SampleScheme.ENTRY) ? scheme.get(SampleScheme.COUNT) : FIRST_SAMPLE;
    }

    Sequence sequence() {
        return scheme.isOf(SampleScheme.ENTRY) ? scheme.get(SampleScheme.SEQUENCE) : Sequence.SOBOL;
    }

    /** Returns the number of cells that the user has asked for. */
    OptionalInt cells() {
        return scheme.isOf(JensenScheme.ENTRY)
                ? OptionalInt.of(((JensenScheme) scheme.scheme()).count())
                : OptionalInt.empty();
    }

    /** Returns the points at which a stage after a node is tried for feasibility, beyond those of its mean. */
    List<Outcome> edges(Node parent) {
        return method(parent.stage() + 1) == Method.EXACT ? List.of() : extremes(parent);
    }

    /** Returns points at the edge of the support after a node. */
    List<Outcome> extremes(Node parent) {
        return edges.computeIfAbsent(parent, noise::edges);
    }

    /** Returns the number of nodes in each later stage of the tree, if that is finite and the cuts see all of it. */
    Optional<double[]> treeSizes() {
        double[] paths = new double[lattice.size()];
        double[] sizes = new double[lattice.stages() + 1];
        paths[0] = 1;
        for (int stage = 2; stage <= lattice.stages(); stage++) {
            if (method(stage) != Method.EXACT || noise.dimension(stage) > 0) {
                return Optional.empty();
            }
            for (Node node : lattice.nodes(stage - 1)) {
                noise.centres(node).forEach(outcome -> paths[outcome.child().index()] += paths[node.index()]);
                sizes[stage] += paths[node.index()] * noise.centres(node).size();
            }
        }
        return Optional.of(sizes);
    }
}
