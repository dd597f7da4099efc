package org.sdapprox.engine.solve.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Block;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;
import org.sdapprox.engine.scheme.Expectation;
import org.sdapprox.engine.solve.Explanations;
import org.sdapprox.engine.solve.NamedProgram;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.oracle.Oracle;

/** What a search for the best decision knows, whichever method takes its steps. Objectives are without the constant. */
public final class Search {
    static final int MOST_ITERATIONS = 20_000;

    /** A decision that has moved this many times the first radius, gaining all the way, is on an endless ray. */
    private static final double ENDLESS = 1e11;

    /** How finely the cutting-plane model divides a block, and how many blocks it keeps apart. */
    private static final int TERMS = 256;

    /** Up to so many decisions, as many terms are enough; more decisions need several terms each. */
    private static final int FEW_DECISIONS = 10;

    private static final int MOST_TERMS = 500;

    /** A decision whose recourse is feasible. */
    public record Incumbent(double[] decision, double objective, Expectation expectation) {}

    public final FeasibleRegion domain;
    public final MasterProblem master;
    public final Integrality integrality;
    final double largestRadius;

    /** Half the width of the box in which the next step is sought. */
    public double radius;

    /** The best lower bound on the scheme's optimum. */
    public double lower = Double.NEGATIVE_INFINITY;

    /** In the steps of a work limit: what the evaluations have taken. */
    public double work;

    public final Oracle oracle;
    public final MeanValueProblem meanValue;
    private final Location objective;
    private final List<Solution.Step> history = new ArrayList<>();
    private @Nullable Incumbent best;
    private double[] start;
    private double[] refused = {};
    private int iterations;
    private int revision;

    /** For how many steps in a row nothing was learnt. */
    private int stalls;

    public Search(Oracle oracle, MeanValueProblem meanValue) {
        this(oracle, meanValue, oracle.firstStage, new Integrality(oracle, false));
    }

    private Search(Oracle oracle, MeanValueProblem meanValue, NamedProgram region, Integrality integrality) {
        this.integrality = integrality;
        this.oracle = oracle;
        this.meanValue = meanValue;
        objective = oracle.recourse.problem().objective().location();
        domain = new FeasibleRegion(region, objective);
        master = new MasterProblem(domain, objective, oracle.workers);
        start = meanValue.decision();
        radius = Vectors.largest(start) > 0 ? Vectors.largest(start) / 10 : 1;
        largestRadius = ENDLESS * radius;
    }

    /** Returns a search of its own, without integrality, from a decision in a first stage with other bounds. */
    Search relaxedWithin(LinearProgram region, double[] from) {
        NamedProgram first = oracle.firstStage;
        Search part = new Search(
                oracle,
                new MeanValueProblem(from, Optional.empty(), List.of()),
                new NamedProgram(region, first.constant(), first.rows(), first.columns()),
                new Integrality(oracle, true));
        part.domain.induced.addAll(domain.induced);
        return part;
    }

    /** Counts the iterations and the work of another search as this one's. */
    void count(Search part) {
        iterations += part.iterations;
        work += part.work;
    }

    public Optional<Incumbent> best() {
        return Optional.ofNullable(best);
    }

    public int iterations() {
        return iterations;
    }

    public List<Solution.Step> history() {
        return List.copyOf(history);
    }

    public double[] cost() {
        return oracle.firstStage.program().cost();
    }

    /** Returns whether precision and patience allow another step. */
    boolean canGoOn() {
        return iterations < MOST_ITERATIONS && stalls < 3;
    }

    void noteProgress(boolean learnt) {
        stalls = learnt ? 0 : stalls + 1;
    }

    /** Returns the objective's size; where its parts cancel, a thousandth of theirs. The constant has no say. */
    public double scale(Incumbent centre) {
        return Math.max(Math.abs(centre.objective), 1e-3 * parts(centre));
    }

    /** Returns the size of all terms that make up the objective, against which its rounding is measured. */
    public double terms(Incumbent centre) {
        double size = centre.expectation.size();
        double[] slopes = centre.expectation.total().gradient();
        for (int index = 0; index < slopes.length; index++) {
            size += (Math.abs(cost()[index]) + Math.abs(slopes[index])) * Math.abs(centre.decision[index]);
        }
        return size;
    }

    private double parts(Incumbent centre) {
        return Math.abs(Vectors.dot(cost(), centre.decision)) + centre.expectation.size();
    }

    /** Returns the best decision, or else the one from which the search is to start. */
    public double[] start() {
        return best == null ? start : best.decision;
    }

    /** Starts from a decision that is nearly optimal, with the constraints that its search has found. */
    public void resume(double[] decision, List<FeasibilityCut> induced, double firstRadius) {
        start = decision;
        best = null;
        radius = firstRadius;
        domain.induced.addAll(induced);
    }

    /** Takes back the best decision, which has turned out to break these constraints. */
    public void reject(List<FeasibilityCut> broken) {
        domain.induced.addAll(broken);
        double[] rejected = start();
        best = null;
        start = domain.feasibleNear(rejected, radius);
        if (Arrays.equals(start, rejected)) {
            throw Explanations.numericalTrouble(objective);
        }
    }

    /** Returns the best decision under the oracle's present approximation, finding a first one if need be. */
    public Incumbent centre() {
        forgetIfRevised();
        while (best == null) {
            start = integrality.near(start, domain.induced);
            Oracle.Answer<Expectation> answer = ask(start);
            if (answer.result().isPresent()) {
                best = learn(start, answer.result().get());
            } else {
                reject(answer.broken());
            }
        }
        if (!meanValue.endless().isEmpty()
                && oracle.recourse.blocks().stream().allMatch(Block::hasFixedTechnology)
                && oracle.recourse.blocks().stream().allMatch(Block::hasFixedRecourse)) {
            throw Explanations.unbounded(meanValue.endless(), objective);
        }
        return best;
    }

    /** Evaluates a decision. There is nothing to compare if it is infeasible or has changed the approximation. */
    Optional<Incumbent> visit(double[] trial) {
        Oracle.Answer<Expectation> answer = ask(trial);
        if (answer.result().isEmpty()) {
            domain.induced.addAll(answer.broken());
            noteProgress(!Arrays.equals(trial, refused));
            refused = trial;
            return Optional.empty();
        }
        Incumbent reached = learn(trial, answer.result().get());
        return best == null ? Optional.empty() : Optional.of(reached);
    }

    void accept(Incumbent better) {
        double[] step = Vectors.minus(better.decision, start());
        best = better;
        if (Vectors.largest(step) >= largestRadius
                && master.minimum(better.decision, Double.POSITIVE_INFINITY).isEmpty()) {
            throw Explanations.unbounded(oracle.firstStage.columnsOf(step), objective);
        }
    }

    void report(Incumbent centre) {
        double sign = oracle.recourse.problem().objective().sense().sign();
        double value = sign * (centre.objective + oracle.firstStage.constant());
        double bound = sign * (lower + oracle.firstStage.constant());
        history.add(new Solution.Step(iterations, Math.min(value, bound), Math.max(value, bound)));
        double gap = (centre.objective - lower) / scale(centre);
        oracle.workers.report("iteration " + iterations + ", objective "
                + Words.number(value, 9)
                + (Double.isFinite(gap) ? ", gap " + Words.number(gap, 2) : ""));
    }

    private Oracle.Answer<Expectation> ask(double[] decision) {
        if (++iterations > 2 * MOST_ITERATIONS) {
            throw Explanations.numericalTrouble(objective);
        }
        double before = oracle.work();
        Oracle.Answer<Expectation> answer = oracle.ask(decision);
        work += oracle.work() - before;
        forgetIfRevised();
        return answer;
    }

    /** Cuts and values belong to one approximation; feasibility cuts and the decision outlive it. */
    private void forgetIfRevised() {
        if (oracle.revision() != revision) {
            revision = oracle.revision();
            master.planes.clear();
            lower = Double.NEGATIVE_INFINITY;
            stalls = 0;
            start = start();
            best = null;
        }
    }

    private Incumbent learn(double[] decision, Expectation expectation) {
        if (oracle.approximation().isConvex()) {
            int wanted = Math.min(TERMS, Math.max(1, decision.length * (decision.length > FEW_DECISIONS ? 4 : 1)));
            noteProgress(
                    master.planes.add(expectation.terms(wanted, MOST_TERMS), decision, 1e-15 * expectation.size()));
        }
        return new Incumbent(
                decision, Vectors.dot(cost(), decision) + expectation.total().value(), expectation);
    }
}
