package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.History;
import org.sdapprox.engine.solve.Job;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.ValueFunction;

/**
 * The search for the decision that minimises the first-stage cost plus a value function. It owns what is known so far,
 * whichever method takes the steps. Objectives are without the constant.
 */
public final class Search {
    /** A hundred times what the hardest known instances take. */
    static final int MOST_ITERATIONS = 20_000;

    /** The most terms into which the master problem divides one block. More cuts a step cost more than they save. */
    private static final int TERMS = 256;

    /** With integers, every node of the tree pays for each cut. */
    private static final int TREE_TERMS = 32;

    /** Up to so many decisions, as many terms are enough; more decisions need several terms each. */
    private static final int FEW_DECISIONS = 10;

    /** In first steps, which are a tenth of the decision: a start further away than this is of another scale. */
    private static final double FAR = 100;

    private final Job job;
    private final ValueFunction function;
    private final MeanValueProblem meanValue;
    private final FeasibleRegion region;
    private final MasterProblem master;
    private final Integrality integrality;
    private final StepBox box;
    private final List<History.Point> history = new ArrayList<>();

    /** The latest search of a relaxation, which shares the value function. */
    private @Nullable Search part;

    private @Nullable Incumbent best;
    private @Nullable Incumbent first;
    private String note = "";
    private double[] start;
    private double[] refused = {};
    private double lower = Double.NEGATIVE_INFINITY;
    private double work;
    private double shareOfGain;
    private double treeBudget = Double.POSITIVE_INFINITY;
    private boolean openTree;
    private int iterations;

    /** For how many steps in a row nothing was learnt. */
    private int stalls;

    private Search(Job job, ValueFunction function, MeanValueProblem meanValue, NamedProgram firstStage) {
        this.job = job;
        this.function = function;
        this.meanValue = meanValue;
        integrality = new Integrality(job, firstStage, function.isZero());
        region = new FeasibleRegion(firstStage, job.solver());
        master = new MasterProblem(region, job.workers(), job.firstStage().hasIntegers());
        start = meanValue.decision();
        box = new StepBox(start);
    }

    /** Returns a search that starts from the decision for the means. */
    public static Search of(Job job, ValueFunction function, MeanValueProblem meanValue) {
        Search search = new Search(job, function, meanValue, job.firstStage());
        function.onChange(search::discardCuts);
        return search;
    }

    /** Returns a search that starts, with short steps, from a nearly optimal decision and the cuts that go with it. */
    public static Search near(
            Job job, ValueFunction function, MeanValueProblem meanValue, double[] decision, List<FeasibilityCut> cuts) {
        Search search = of(job, function, meanValue);
        search.resume(decision, cuts, search.box.radius() / 10);
        return search;
    }

    /**
     * Moves the start to the decision of a similar problem, or to a feasible one near it, and returns whether it did.
     * Nothing else is taken over, so all that the search proves rests on its own evaluations.
     */
    public boolean startNear(double[] decision) {
        // Cuts from far away would bring their rounding with them.
        if (Vectors.largest(Vectors.minus(decision, start())) > FAR * box.radius()) {
            return false;
        }
        double[] inside = region.moved(decision, new double[decision.length]);
        LinearProgram program = job.firstStage().program();
        if (program.violation(inside) > Tolerances.ROUNDING) {
            inside = region.feasibleNear(inside, box.radius() / FAR);
        }
        if (program.violation(inside) > Tolerances.ROUNDING) {
            return false;
        }
        resume(inside, List.of(), box.radius() / 10);
        return true;
    }

    /** Returns a search of its own, without integrality, from a decision in a first stage with other bounds. */
    Search relaxedWithin(LinearProgram bounded, double[] from) {
        part = new Search(
                job, function, MeanValueProblem.unsolved(from), job.firstStage().relaxed(bounded));
        part.region.add(region.cuts());
        return part;
    }

    /** Searches on, and returns whether a relative gap was reached; if not, precision or patience ran out. */
    public boolean minimise(double gap) {
        return minimise(gap, 0);
    }

    /**
     * Does the same, but also ends when the gap is a share of what has been gained since the {@link #first} decision.
     */
    public boolean minimise(double gap, double share) {
        centre();
        shareOfGain = share;
        openTree = false;
        if (integrality.any()) {
            return new BranchAndCut(job, function, this).minimise(gap);
        }
        if (isSolvedAtMeans()) {
            raiseLower(Double.POSITIVE_INFINITY, centre());
            report(centre());
            return true;
        }
        return function.isConvex() ? new TrustRegion(this).minimise(gap) : new GradientSearch(this).minimise(gap);
    }

    /** Without a second stage, the problem at the means is the problem itself. */
    private boolean isSolvedAtMeans() {
        return function.isZero() && Double.isFinite(meanValue.bound()) && Arrays.equals(start(), meanValue.decision());
    }

    /** Returns the best decision under the value function as it now is, finding a first one if need be. */
    public Incumbent centre() {
        while (best == null) {
            start = integrality.near(start, region.cuts());
            Answer<Expectation> answer = ask(start);
            if (answer.result().isPresent()) {
                best = learn(start, answer.result().get());
                first = first == null ? best : first;
            } else {
                reject(answer.broken());
            }
        }
        if (!meanValue.endless().isEmpty()) {
            throw Explanations.unbounded(meanValue.endless(), job.firstStage().location());
        }
        return best;
    }

    /** Returns the best decision, unless there is none yet or the value function has changed since. */
    public Optional<Incumbent> best() {
        return Optional.ofNullable(best);
    }

    /**
     * Returns the first decision that was evaluated under the value function as it now is, and so was not fitted to it.
     */
    public Optional<Incumbent> first() {
        return Optional.ofNullable(first);
    }

    /** Says how far the best decision will probably move now that the value function has changed, if that is known. */
    public void expectMove(double distance) {
        box.resize(distance > 0 ? distance : box.radius());
    }

    /** Has each search over integers end after some work, with its gap open. */
    public void limitTree(double steps) {
        treeBudget = steps;
    }

    /** Returns whether the last search has ended so. */
    public boolean hasOpenTree() {
        return openTree;
    }

    double treeBudget() {
        return treeBudget;
    }

    void noteOpenTree() {
        openTree = true;
    }

    void countTree(double steps) {
        work += steps;
    }

    /** Adds some words to every further line of progress. */
    public void annotate(String words) {
        note = "; " + words;
    }

    /** Returns by how much a decision may miss the minimum, given a relative gap. */
    double allowed(Incumbent centre, double gap) {
        return Math.max(
                gap * scale(centre), first == null ? 0 : shareOfGain * (first.objective() - centre.objective()));
    }

    /** Returns the best decision, or else the one from which the search is to start. */
    public double[] start() {
        return best == null ? start : best.decision();
    }

    /** Returns the best lower bound on the minimum under the value function. */
    public double lower() {
        return lower;
    }

    /** Returns what the evaluations and the trees have taken, in the steps of a work limit. */
    public double work() {
        return work;
    }

    /** Returns the number of evaluations. */
    public int iterations() {
        return iterations;
    }

    /** Returns the bounds after each step, in the model's sense. */
    public History history() {
        return new History(List.copyOf(history), false);
    }

    /** Returns the duals of the first-stage rows; none if they are unknown, as with integers. */
    public double[] prices() {
        if (integrality.any()) {
            return new double[0];
        }
        return isSolvedAtMeans() ? meanValue.duals() : master.prices();
    }

    /** Returns the problem at the means. */
    public MeanValueProblem meanValue() {
        return meanValue;
    }

    /** Returns the decisions that the first stage and the feasibility cuts allow. */
    public FeasibleRegion region() {
        return region;
    }

    /** Returns the objective's size; where its parts cancel, a thousandth of theirs. The constant has no say. */
    public double scale(Incumbent centre) {
        double parts = Math.abs(Vectors.dot(cost(), centre.decision()))
                + centre.expectation().size();
        return Math.max(Math.abs(centre.objective()), 1e-3 * parts);
    }

    /** Returns the size of all terms that make up the objective, against which its rounding is measured. */
    public double terms(Incumbent centre) {
        double size = centre.expectation().size();
        double[] slopes = centre.expectation().total().gradient();
        for (int index = 0; index < slopes.length; index++) {
            size += (Math.abs(cost()[index]) + Math.abs(slopes[index])) * Math.abs(centre.decision()[index]);
        }
        return size;
    }

    /** Takes back the best decision, which has turned out to break these cuts. */
    public void reject(List<FeasibilityCut> broken) {
        exclude(broken);
        double[] rejected = start();
        best = null;
        start = region.feasibleNear(rejected, box.radius());
        if (Arrays.equals(start, rejected)) {
            throw job.firstStage().numericalTrouble();
        }
    }

    private void exclude(List<FeasibilityCut> broken) {
        region.add(broken);
        job.report("iteration " + iterations + ", " + Words.count(broken.size(), "feasibility cut") + " added");
    }

    MasterProblem master() {
        return master;
    }

    Integrality integrality() {
        return integrality;
    }

    StepBox box() {
        return box;
    }

    double[] cost() {
        return job.firstStage().program().cost();
    }

    Optional<double[][]> hessian(Incumbent at) {
        return function.hessian(at.expectation());
    }

    /** Takes a lower bound on the minimum, which cannot be above the objective of a decision. */
    void raiseLower(double bound, Incumbent known) {
        lower = Math.max(lower, Math.min(bound, known.objective()));
    }

    /** Counts the iterations and the work of another search as this one's. */
    void count(Search other) {
        iterations += other.iterations;
        work += other.work;
    }

    /** Returns whether precision and patience allow another step. */
    boolean canGoOn() {
        return iterations < MOST_ITERATIONS && stalls < 3;
    }

    void noteProgress(boolean learnt) {
        stalls = learnt ? 0 : stalls + 1;
    }

    /** Starts again from a decision that is nearly optimal, with the cuts that its search has found. */
    void resume(double[] decision, List<FeasibilityCut> cuts, double radius) {
        start = decision;
        best = null;
        first = null;
        box.resize(radius);
        region.add(cuts);
    }

    /** Evaluates a decision. There is nothing to compare if it is infeasible or has changed the value function. */
    Optional<Incumbent> visit(double[] trial) {
        Answer<Expectation> answer = ask(trial);
        if (answer.result().isEmpty()) {
            exclude(answer.broken());
            noteProgress(!Arrays.equals(trial, refused));
            refused = trial;
            return Optional.empty();
        }
        Incumbent reached = learn(trial, answer.result().get());
        return best == null ? Optional.empty() : Optional.of(reached);
    }

    void accept(Incumbent better) {
        double[] step = Vectors.minus(better.decision(), start());
        best = better;
        if (box.isEndless(Vectors.largest(step))
                && master.minimum(better.decision(), Double.POSITIVE_INFINITY).isEmpty()) {
            throw Explanations.unbounded(
                    job.firstStage().columnsOf(step), job.firstStage().location());
        }
    }

    void report(Incumbent centre) {
        double value = job.firstStage().inSense(centre.objective());
        double bound = job.firstStage().inSense(lower);
        history.add(new History.Point(iterations, Math.min(value, bound), Math.max(value, bound)));
        show("iteration " + iterations, centre.objective(), lower);
    }

    /** Shows an objective and its gap to a lower bound as a line of progress. */
    void show(String stage, double objective, double bound) {
        double gap = (objective - bound)
                / (best == null || objective < best.objective() ? Math.abs(objective) : scale(best));
        job.report(stage + ", objective " + Words.number(job.firstStage().inSense(objective), 9)
                + (Double.isFinite(gap) ? ", gap " + Words.number(gap, 2) : "") + note);
    }

    private Answer<Expectation> ask(double[] decision) {
        if (++iterations > 2 * MOST_ITERATIONS) {
            throw job.firstStage().numericalTrouble();
        }
        double before = function.work();
        Answer<Expectation> answer = function.ask(decision);
        work += function.work() - before;
        return answer;
    }

    /** Optimality cuts and values belong to the function as it was; feasibility cuts and the decision outlive it. */
    private void discardCuts() {
        master.clear();
        lower = Double.NEGATIVE_INFINITY;
        stalls = 0;
        start = start();
        best = null;
        first = null;
        if (part != null) {
            part.discardCuts();
        }
    }

    private Incumbent learn(double[] decision, Expectation expectation) {
        if (function.isConvex()) {
            int wanted = Math.min(
                    job.firstStage().hasIntegers() ? TREE_TERMS : TERMS,
                    Math.max(1, decision.length * (decision.length > FEW_DECISIONS ? 4 : 1)));
            noteProgress(master.learn(expectation, decision, wanted));
        }
        return new Incumbent(
                decision, Vectors.dot(cost(), decision) + expectation.total().value(), expectation);
    }
}
