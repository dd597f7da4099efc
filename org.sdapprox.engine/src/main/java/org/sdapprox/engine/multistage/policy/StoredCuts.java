package org.sdapprox.engine.multistage.policy;

import com.google.gson.JsonObject;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.sdapprox.engine.lp.Basis;
import org.sdapprox.engine.multistage.program.Cut;
import org.sdapprox.engine.multistage.program.Rule;
import org.sdapprox.engine.multistage.program.Step;
import org.sdapprox.engine.multistage.program.Tails;
import org.sdapprox.engine.multistage.stage.Lattice;
import org.sdapprox.engine.multistage.stage.Lookahead;
import org.sdapprox.engine.multistage.stage.Node;
import org.sdapprox.engine.multistage.stage.StageProgram;

/** The fields that a {@link CutPolicy} has in a file. */
final class StoredCuts {
    /** Only the solve asks why states are infeasible. */
    private static final Cut.Cause FORGOTTEN = new Cut.Cause(List.of(), Optional.empty());

    private StoredCuts() {}

    static void write(CutPolicy policy, JsonObject json) {
        Step step = policy.first();
        JsonObject first = new JsonObject();
        first.add("values", Fields.json(DoubleStream.of(step.values())));
        first.add("state", Fields.json(DoubleStream.of(step.state())));
        first.add("slopes", Fields.json(DoubleStream.of(step.slopes())));
        first.add("cost", Fields.json(step.cost()));
        first.add("future", Fields.json(step.future()));
        first.addProperty("boxed", step.boxed());
        json.add("first", first);
        policy.lattice().lookahead().ifPresent(lookahead -> json.add("lookahead", json(lookahead)));
        json.add("radius", Fields.json(policy.radius()));
        json.add(
                "ranges",
                Fields.json(new TreeMap<>(policy.ranges()).entrySet().stream().map(entry -> {
                    JsonObject range = new JsonObject();
                    range.addProperty("coordinate", entry.getKey());
                    range.add("lower", Fields.json(entry.getValue().lower()));
                    range.add("upper", Fields.json(entry.getValue().upper()));
                    return range;
                })));
        json.add("rules", Fields.json(policy.rules().stream().map(StoredCuts::json)));
    }

    private static JsonObject json(Lookahead lookahead) {
        JsonObject json = new JsonObject();
        json.addProperty("depth", lookahead.depth());
        json.add(
                "stages",
                Fields.json(IntStream.range(0, lookahead.planes().size()).mapToObj(index -> {
                    JsonObject stage = new JsonObject();
                    stage.add(
                            "cut",
                            Fields.json(DoubleStream.of(lookahead.planes().get(index))));
                    stage.add(
                            "nextMeans",
                            Fields.json(DoubleStream.of(lookahead.means().get(index + 1))));
                    return stage;
                })));
        return json;
    }

    /** Returns a lattice with the lookahead of a file. */
    static Lattice lookingAhead(Fields fields, Lattice plain) {
        List<Fields> stages = fields.list("stages");
        Fields.require(stages.size() == plain.stages() - 1, "lookahead");
        List<double[]> means = new ArrayList<>(List.<double[]>of(new double[0]));
        List<double[]> planes = new ArrayList<>();
        for (int stage = 1; stage < plain.stages(); stage++) {
            planes.add(stages.get(stage - 1)
                    .numbers("cut", 1 + plain.program(stage).states().size()));
            means.add(stages.get(stage - 1)
                    .numbers("nextMeans", plain.program(stage + 1).data().size()));
        }
        int depth = fields.index("depth", Short.MAX_VALUE);
        Fields.require(depth > 0, "depth");
        return new Lattice(plain, new Lookahead(depth, means, planes));
    }

    private static JsonObject json(Rule rule) {
        JsonObject json = new JsonObject();
        json.add("cuts", Fields.json(rule.cuts().stream().map(cut -> {
            JsonObject plane = new JsonObject();
            plane.add("height", Fields.json(cut.height()));
            plane.add("slopes", Fields.json(DoubleStream.of(cut.slopes())));
            cut.cause().ifPresent(unused -> plane.addProperty("feasibility", true));
            return plane;
        })));
        Basis basis = rule.basis();
        json.add("basic", Fields.json(basis.basic));
        json.add("atUpper", Fields.json(basis.atUpper));
        // They choose the pivots, and with those one of several optimal decisions.
        json.add(
                "weights",
                Fields.json(IntStream.range(0, basis.weights.length).mapToDouble(row -> basis.weights[row])));
        return json;
    }

    static CutPolicy read(Fields fields, Lattice lattice) {
        Fields first = fields.fields("first");
        int states = lattice.program(1).states().size();
        Step step = new Step(
                lattice.root(),
                first.numbers("values", lattice.program(1).program().columns()),
                first.numbers("state", states),
                first.number("cost"),
                first.number("future"),
                first.numbers("slopes", states),
                Boolean.parseBoolean(first.text("boxed")));
        Map<Integer, Tails.Range> ranges = new TreeMap<>();
        for (Fields range : fields.list("ranges")) {
            Fields.require(range.number("lower") < range.number("upper"), "ranges");
            ranges.put(
                    range.index("coordinate", lattice.problem().flat().random().dimension()),
                    new Tails.Range(range.number("lower"), range.number("upper")));
        }
        List<Fields> stored = fields.list("rules");
        Fields.require(stored.size() == lattice.size(), "rules");
        List<Rule> rules = new ArrayList<>();
        for (int stage = 1; stage <= lattice.stages(); stage++) {
            for (Node node : lattice.nodes(stage)) {
                rules.add(rule(stored.get(node.index()), lattice.program(stage)));
            }
        }
        return new CutPolicy(lattice, step, List.copyOf(rules), fields.number("radius"), Map.copyOf(ranges));
    }

    private static Rule rule(Fields fields, StageProgram stage) {
        List<Cut> cuts = fields.list("cuts").stream()
                .map(cut -> new Cut(
                        cut.number("height"),
                        cut.numbers("slopes", stage.states().size()),
                        cut.has("feasibility") ? Optional.of(FORGOTTEN) : Optional.empty()))
                .toList();
        int variables = stage.program().columns() + 1 + stage.program().rows() + cuts.size();
        double[] stored = fields.numbers("weights");
        float[] weights = new float[stored.length];
        for (int row = 0; row < weights.length; row++) {
            weights[row] = (float) stored[row];
        }
        return new Rule(
                cuts,
                new Basis(
                        variables, fields.indices("basic", variables), fields.indices("atUpper", variables), weights));
    }
}
