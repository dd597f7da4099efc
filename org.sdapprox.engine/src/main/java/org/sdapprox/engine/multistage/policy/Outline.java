package org.sdapprox.engine.multistage.policy;

import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.StageProgram;
import org.sdapprox.engine.multistage.stage.State;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;

/**
 * What the numbers that a policy has for one stage refer to. It follows from the problem, but another release may find
 * other states or put nodes in another order, and the numbers would then mean something else.
 *
 * @param order a hash of the units of the states, and of the order of the nodes and columns
 */
record Outline(List<String> states, int nodes, String order) {
    /** Returns the outline of each stage of a lattice. */
    static List<Outline> of(Lattice lattice) {
        List<Outline> outlines = new ArrayList<>();
        for (int stage = 1; stage <= lattice.stages(); stage++) {
            StageProgram program = lattice.program(stage);
            Digest order = new Digest()
                    .whole(program.program().rows())
                    .whole(program.program().columns());
            IntStream.of(program.variables()).forEach(order::whole);
            IntStream.of(program.stateColumns()).forEach(order::whole);
            program.states().forEach(state -> order.rounded(state.scale()).rounded(state.offset()));
            for (Node node : lattice.nodes(stage)) {
                node.history().forEach(order.whole(node.index())::rounded);
                node.children().forEach(child -> order.whole(child.index()));
            }
            outlines.add(new Outline(
                    program.states().stream().map(State::name).toList(),
                    lattice.nodes(stage).size(),
                    order.finish()));
        }
        return outlines;
    }

    /** Returns the outline of each stage of a problem's tree. */
    static List<Outline> of(MultistageProblem problem, ScenarioTree tree) {
        List<Outline> outlines = new ArrayList<>();
        TreeProgram program = new TreeProgram(problem, tree);
        double[] point = new double[problem.flat().random().dimension()];
        for (int stage = 1; stage <= problem.stages(); stage++) {
            int own = stage;
            int[] seen = IntStream.range(0, point.length)
                    .filter(coordinate -> problem.stageOfCoordinate(coordinate) == own)
                    .toArray();
            int[] variables = problem.variablesOf(stage);
            Digest order = new Digest();
            for (int node = tree.firstOf(stage); node < tree.firstOf(stage + 1); node++) {
                tree.place(node, point);
                order.whole(tree.parent(node));
                IntStream.of(seen).forEach(coordinate -> order.rounded(point[coordinate]));
                for (int variable : variables) {
                    order.whole(program.column(node, variable));
                }
            }
            outlines.add(new Outline(List.of(), tree.firstOf(stage + 1) - tree.firstOf(stage), order.finish()));
        }
        return outlines;
    }

    static Outline read(Fields fields) {
        return new Outline(fields.texts("states"), fields.index("nodes", Integer.MAX_VALUE), fields.text("order"));
    }

    JsonObject json() {
        JsonObject json = new JsonObject();
        json.add("states", Fields.json(states.stream().map(JsonPrimitive::new)));
        json.addProperty("nodes", nodes);
        json.addProperty("order", order);
        return json;
    }

    /** Says how this outline from a file differs from the present one, if it does. */
    Optional<String> difference(Outline present) {
        if (!plain(states).equals(plain(present.states))) {
            return Optional.of("hands on " + listed(states) + " in the file, and " + listed(present.states) + " here");
        } else if (nodes != present.nodes) {
            return Optional.of("has " + Words.count(nodes, "node") + " in the file, and " + present.nodes + " here");
        }
        return order.equals(present.order)
                ? Optional.empty()
                : Optional.of("has its nodes or columns in another order");
    }

    /** A name may quote a formula, whose blanks and comments are no part of the model. */
    private static List<String> plain(List<String> names) {
        return names.stream()
                .map(name -> name.replaceAll("(?s)\\s|/\\*.*?\\*/", ""))
                .toList();
    }

    private static String listed(List<String> names) {
        return names.isEmpty() ? "no state" : Words.list(names);
    }
}
