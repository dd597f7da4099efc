package org.sdapprox.benchmark;

import com.google.gson.GsonBuilder;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.Scenarios;

/**
 * The linear programs of a {@link Pass}, for another solver. They are taken from the model as it was read, so a fault
 * in the engine's own subproblems shows as a disagreement. Only right-hand sides may be random.
 */
public final class PeerInput {
    private record Column(double cost, double lower, double upper) {}

    /** A side has one value if the row is fixed, and else one for each scenario. */
    private record Row(List<Integer> columns, List<Double> values, double[] lower, double[] upper) {}

    private record Document(double mean, long pivots, List<Column> columns, List<Row> rows) {}

    private final Instance instance;
    private final Pass pass;
    private final int[] columnOfVariable;
    private final List<Column> columns = new ArrayList<>();
    private final List<Row> rows = new ArrayList<>();

    private PeerInput(Instance instance, Pass pass) {
        this.instance = instance;
        this.pass = pass;
        List<Variable> variables = instance.problem().variables();
        columnOfVariable = new int[variables.size()];
        for (int index = 0; index < variables.size(); index++) {
            Variable variable = variables.get(index);
            if (variable.stage() == Stage.SECOND) {
                columnOfVariable[index] = columns.size();
                double cost = instance.problem().objective().sense().sign() * fixed(variable.cost());
                columns.add(new Column(cost, fixed(variable.lower()), fixed(variable.upper())));
            }
        }
        for (int block = 0; block < pass.samples.size(); block++) {
            BlockNames names = pass.recourse.blocks().get(block).names();
            double[][] points = points(names.inProblem(pass.samples.get(block)));
            for (int constraint : names.constraints()) {
                rows.add(row(instance.problem().constraints().get(constraint), points));
            }
        }
    }

    /** Takes a core file and a number of scenarios, and prints the programs as JSON with the pass's own result. */
    public static void main(String[] arguments) throws IOException {
        Instance instance = Instance.read(arguments[0]);
        Pass pass = new Pass(instance, Integer.parseInt(arguments[1]));
        PeerInput input = new PeerInput(instance, pass);
        long before = pass.pivots();
        double mean = pass.run().value();
        Document document = new Document(mean, pass.pivots() - before, input.columns, input.rows);
        System.out.println(
                new GsonBuilder().serializeSpecialFloatingPointValues().create().toJson(document));
    }

    private double[][] points(Scenarios sample) {
        double[][] points =
                new double[(int) sample.count()][instance.problem().random().dimension()];
        for (int index = 0; index < points.length; index++) {
            sample.place(index, points[index]);
        }
        return points;
    }

    private Row row(Constraint constraint, double[][] points) {
        int count = constraint.isRandom() ? points.length : 1;
        Row row = new Row(new ArrayList<>(), new ArrayList<>(), new double[count], new double[count]);
        double decided = 0;
        for (Constraint.Term term : constraint.terms()) {
            int decision = pass.recourse.decisionOf(term.variable());
            if (decision >= 0) {
                decided += fixed(term.coefficient()) * instance.decision()[decision];
            } else {
                row.columns().add(columnOfVariable[term.variable()]);
                row.values().add(fixed(term.coefficient()));
            }
        }
        for (int scenario = 0; scenario < count; scenario++) {
            row.lower()[scenario] = constraint.lower().at(points[scenario]) - decided;
            row.upper()[scenario] = constraint.upper().at(points[scenario]) - decided;
        }
        return row;
    }

    private static double fixed(Affine datum) {
        if (datum.isRandom()) {
            throw new IllegalArgumentException("the kernel's benchmark takes random right-hand sides only");
        }
        return datum.constant();
    }
}
