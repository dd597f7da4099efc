package org.sdapprox.engine.multistage.stage;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.model.Constraint.Term;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.Formula;
import org.sdapprox.engine.random.RandomVector;

/** A problem cut into the programs of its stages, with the states and the {@link Node}s that join them. */
public final class Lattice {
    private final Timeline timeline;

    /** Each from the first stage on. */
    private final List<StageProgram> programs = new ArrayList<>();

    private final List<Transition> transitions = new ArrayList<>();
    private final List<List<Node>> nodes = new ArrayList<>();
    private final int size;
    private final double largestCost;
    private final Optional<Lookahead> lookahead;

    /**
     * Finds the states and the nodes of a problem.
     *
     * @throws ModelException if the past enters a stage in a way that neither can hold
     */
    public Lattice(MultistageProblem problem) {
        timeline = new Timeline(problem);
        analyse();
        nodes.add(List.of(transition(1).root()));
        int count = 1;
        for (int stage = 2; stage <= stages(); stage++) {
            nodes.add(transition(stage).grow(nodes(stage - 1), count));
            count += nodes(stage).size();
        }
        size = count;
        largestCost = programs.stream()
                .mapToDouble(stage -> Vectors.largest(stage.program().cost()))
                .max()
                .orElse(0);
        lookahead = Optional.empty();
    }

    /** Adds a lookahead to the programs of a lattice that has none. The nodes stay the same. */
    public Lattice(Lattice plain, Lookahead added) {
        timeline = plain.timeline;
        transitions.addAll(plain.transitions);
        nodes.addAll(plain.nodes);
        size = plain.size;
        largestCost = plain.largestCost;
        lookahead = Optional.of(added);
        for (StageProgram stage : plain.programs) {
            programs.add(
                    stage.number() < plain.stages()
                            ? new StageProgram(stage, added.program(plain, stage.number()))
                            : stage);
        }
    }

    /** Returns the lookahead in its programs. */
    public Optional<Lookahead> lookahead() {
        return lookahead;
    }

    /** Goes backwards, since a stage hands on whatever the stages after it read. */
    private void analyse() {
        MultistageProblem problem = timeline.problem;
        RandomVector random = problem.flat().random();
        BitSet factors = new BitSet();
        random.continuous().forEach(factor -> factors.set(factor.coordinate()));
        BitSet continuous = random.formulas().moved(factors);
        double[] typical = new double[random.dimension()];
        random.factors().forEach(factor -> factor.placeQuantile(0.5, typical));
        random.formulas().complete(typical);
        Map<Integer, List<Formula>> formulas = random.formulas().all().stream()
                .collect(Collectors.groupingBy(formula -> problem.stageOfCoordinate(formula.coordinate())));
        StateSpace handedOn = new StateSpace();
        Set<Affine> remembered = Set.of();
        for (int stage = stages(); stage >= 1; stage--) {
            List<Formula> own = formulas.getOrDefault(stage, List.of());
            Dependence dependence = new Dependence(timeline, stage, own, continuous, remembered, handedOn);
            List<State> states = new ArrayList<>();
            int[] columns = new int[handedOn.states().size()];
            for (Form form : handedOn.states()) {
                columns[states.size()] = columnOf(form, stage);
                states.add(State.of(form, timeline, random.values()));
            }
            StageProgram program = new StageProgram(timeline, stage, own, dependence, states, columns, typical);
            programs.add(program);
            transitions.add(new Transition(timeline, program, dependence, remembered));
            handedOn = dependence.states;
            remembered = dependence.remembered;
        }
        Collections.reverse(programs);
        Collections.reverse(transitions);
    }

    /** Returns the stage's column that equals a state, and adds one unless a variable does. */
    private int columnOf(Form state, int stage) {
        int last = state.terms().lastKey();
        if (state.terms().size() == 1 && last >= 0 && timeline.columns.get(last).stage() == stage) {
            return last;
        }
        int column = timeline.add(Column.free("", stage, Affine.ZERO, Location.NONE));
        List<Term> terms = new ArrayList<>(List.of(new Term(column, Affine.ONE)));
        state.columns().forEach((own, coefficient) -> terms.add(new Term(own, Affine.of(-coefficient))));
        timeline.rows(stage).add(Row.definition(terms, state.randomPart()));
        return column;
    }

    /** Returns the problem. */
    public MultistageProblem problem() {
        return timeline.problem;
    }

    /** Returns the number of stages. */
    public int stages() {
        return timeline.problem.stages();
    }

    /** Returns the program of a stage. */
    public StageProgram program(int stage) {
        return programs.get(stage - 1);
    }

    Transition transition(int stage) {
        return transitions.get(stage - 1);
    }

    /** Returns the nodes of a stage. */
    public List<Node> nodes(int stage) {
        return nodes.get(stage - 1);
    }

    /** Returns the node of the first stage. */
    public Node root() {
        return nodes(1).get(0);
    }

    /** Returns the number of nodes in all stages. */
    public int size() {
        return size;
    }

    /** Returns the size of the largest cost of any column. */
    public double largestCost() {
        return largestCost;
    }

    /** Returns the largest number of states that a stage hands on. */
    public int dimension() {
        return programs.stream()
                .mapToInt(program -> program.states().size())
                .max()
                .orElse(0);
    }

    /** Returns the node that an outcome of the random vector leads to, unless it cannot follow a parent. */
    public Optional<Node> next(Node parent, double[] point) {
        return transition(parent.stage() + 1).next(parent, point);
    }

    /** Returns the factor that turns a cost of the stages' programs into the model's sense. */
    public double sign() {
        return timeline.sign();
    }

    /** Returns the cost that no stage's program bears. */
    public double constant() {
        return timeline.constant();
    }
}
