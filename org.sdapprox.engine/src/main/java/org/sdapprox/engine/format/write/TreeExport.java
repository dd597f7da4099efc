package org.sdapprox.engine.format.write;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.solve.discretize.Discretization;
import org.sdapprox.engine.solve.discretize.ExportError;

/** Prepares the export of a problem of more than two stages. */
final class TreeExport {

    /** The memory that a row, a column or an entry needs, as measured. With less, Java collects garbage for minutes. */
    private static final double BYTES_EACH = 230;

    private TreeExport() {}

    static Exporter prepare(MultistageProblem problem, Dialect dialect, SchemeSpec scheme, long seed) {
        return dialect == Dialect.SMPS
                ? smps(problem, scheme, seed)
                : extensive(problem, dialect, TreeChoice.of(problem, scheme, seed, ""));
    }

    private static Exporter extensive(MultistageProblem problem, Dialect dialect, TreeChoice choice) {
        long megabytes = (long) (BYTES_EACH
                        * TreeProgram.size(problem, choice.branches()).total())
                >> 20;
        if (megabytes > Runtime.getRuntime().maxMemory() >> 20) {
            throw new ModelException(
                    ModelException.Kind.LIMIT,
                    "export-too-large",
                    "writing this tree takes about " + megabytes
                            + " MB of memory, which is more than Java has; sample fewer"
                            + " branches, or allow more, as with SDAPPROX_OPTS=-Xmx4g",
                    Location.NONE);
        }
        SchemeChoice used = new SchemeChoice(
                choice.scheme().name(),
                choice.scheme().spec(),
                choice.scheme().reason() + " A name that ends in " + TreeProgram.NODE_MARK + "K belongs to node K.");
        Discretization program = new Discretization(
                new TreeProgram(problem, choice.tree()).build(),
                List.of(),
                List.of(),
                choice.appraisal(),
                false,
                used,
                choice.warnings());
        ExtensiveForm form = new ExtensiveForm(program, dialect, Stages.TWO);
        return new Exporter(program, form, Optional.empty(), used, form.size().over(choice.scenarios(), 1));
    }

    private static Exporter smps(MultistageProblem problem, SchemeSpec scheme, long seed) {
        Stages stages = new Stages(problem.stages(), problem::stageOfCoordinate);
        List<Discretization.Part> parts = parts(problem);
        String preface = "";
        if (scheme.isOf(Auto.ENTRY)) {
            Discretization whole = new Discretization(
                    problem.flat(), parts, List.of(), ExportError.EXACT, false, Exporter.LAWS_KEPT, List.of());
            ExtensiveForm core = new ExtensiveForm(whole, Dialect.SMPS, stages);
            StochPlan laws = StochPlan.ofLaws(core, problem.flat().random());
            Optional<String> obstacle = laws.obstacle().or(() -> unknownMean(problem.flat()));
            if (obstacle.isEmpty()) {
                return new Exporter(whole, core, Optional.of(laws), Exporter.LAWS_KEPT);
            }
            preface = "Independent distributions cannot be written, because " + obstacle.get() + ". ";
        }
        TreeChoice choice = TreeChoice.of(problem, scheme, seed, preface);
        Discretization listed = new Discretization(
                averaged(problem, choice.tree()),
                parts,
                List.of(),
                choice.appraisal(),
                false,
                choice.scheme(),
                choice.warnings());
        ExtensiveForm core = new ExtensiveForm(listed, Dialect.SMPS, stages);
        return new Exporter(listed, core, Optional.of(StochPlan.ofTree(core, choice.tree())), choice.scheme());
    }

    /** Returns one part for each stage after the first. A core needs no scenarios for them. */
    private static List<Discretization.Part> parts(MultistageProblem problem) {
        List<Constraint> rows = problem.flat().constraints();
        Map<Integer, List<Integer>> rowsOfStage = IntStream.range(0, rows.size())
                .boxed()
                .collect(Collectors.groupingBy(row -> problem.stageOf(rows.get(row))));
        return IntStream.rangeClosed(2, problem.stages())
                .mapToObj(stage -> new Discretization.Part(
                        IntStream.of(problem.variablesOf(stage)).boxed().toList(),
                        rowsOfStage.getOrDefault(stage, List.of()),
                        Scenarios.of(List.of())))
                .toList();
    }

    /** The first stage's costs and the objective's constant enter a core at their mean. */
    private static Optional<String> unknownMean(TwoStageProblem flat) {
        return Stream.concat(
                        Stream.of(flat.objective().constant()),
                        flat.variables(Stage.FIRST).stream().map(Variable::cost))
                .flatMapToInt(Affine::coordinates)
                .filter(coordinate -> !flat.random().knowsMean(coordinate))
                .mapToObj(coordinate -> "the mean of " + flat.random().nameOf(coordinate) + " is not known exactly")
                .findFirst();
    }

    /** Returns the problem with those at their mean over a tree. */
    private static TwoStageProblem averaged(MultistageProblem problem, ScenarioTree tree) {
        TwoStageProblem flat = problem.flat();
        double[] mean = new double[flat.random().dimension()];
        double[] point = new double[mean.length];
        for (int leaf = tree.firstOf(problem.stages()); leaf < tree.size(); leaf++) {
            tree.place(leaf, point);
            for (int coordinate = 0; coordinate < mean.length; coordinate++) {
                mean[coordinate] += tree.probability(leaf) * point[coordinate];
            }
        }
        Objective old = flat.objective();
        return new TwoStageProblem(
                flat.name(),
                new Objective(old.name(), old.sense(), Affine.of(old.constant().at(mean)), old.location()),
                flat.variables().stream()
                        .map(own -> own.stage() == Stage.FIRST
                                ? own.withCost(Affine.of(own.cost().at(mean)))
                                : own)
                        .toList(),
                flat.constraints(),
                flat.random());
    }
}
