package org.sdapprox.dsl.compiler;

import com.google.common.collect.Maps;
import com.google.common.io.Files;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.data.DataReader;
import org.sdapprox.dsl.compiler.data.Overrides;
import org.sdapprox.dsl.compiler.data.TableReader;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.Rows;
import org.sdapprox.dsl.compiler.script.Changes;
import org.sdapprox.dsl.compiler.script.CheckStatements;
import org.sdapprox.dsl.compiler.script.EarlyEvaluation;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Finding;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Command;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Solve;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/** Compiles the statements that have passed validation. An error ends its statement, and those that build on it. */
public final class ModelCompiler {
    /** A problem, with its model's reporting statements if it has any. */
    public record Result(StochasticProblem problem, Optional<Script> script) {}

    private final Model model;
    private final List<Statement> statements;
    private final Consumer<Finding> findings;
    private final Shapes shapes = new Shapes();
    private final GivenData data = new GivenData();
    private final Interpreter evaluator = new Interpreter(shapes, data);
    private final Rows rows = new Rows(evaluator);
    private final Set<EObject> failed = new HashSet<>();
    private final Set<String> reported = new HashSet<>();
    private final Script script;
    private final boolean stochastic;
    private @Nullable Objective objective;
    private List<Constraint.Term> costs = List.of();
    private boolean exhausted;

    private ModelCompiler(Model model, Consumer<Finding> findings) {
        this.model = model;
        this.findings = findings;
        this.statements = Declarations.around(model).statements();
        this.script = new Script(evaluator, data, model, statements);
        this.stochastic = statements.stream()
                .anyMatch(statement -> statement instanceof RandomDeclaration
                        || RandomLists.isOne(statement)
                        || (statement instanceof VariableDeclaration variable
                                && Attributes.stage(variable) == Stage.SECOND));
    }

    /**
     * Returns the problem, or nothing if an error was found.
     *
     * @param overrides values for parameters or single members, by name
     * @param faulty statements that failed validation; they and those that build on them are left out
     * @param findings takes the errors and warnings
     */
    public static Optional<Result> compile(
            Model model,
            List<Model> dataFiles,
            Map<String, String> overrides,
            Set<Statement> faulty,
            Consumer<Finding> findings) {
        ModelCompiler compiler = new ModelCompiler(model, findings);
        if (!faulty.isEmpty() && compiler.statements.stream().anyMatch(Changes::areIn)) {
            // A command might need a faulty statement, and without the commands the data are not those of the model.
            return Optional.empty();
        }
        compiler.readData(dataFiles, overrides);
        if (compiler.failed.isEmpty()) {
            compiler.failed.addAll(faulty);
            compiler.runStatements();
        }
        return compiler.failed.isEmpty() ? compiler.result() : Optional.empty();
    }

    /** Returns an evaluator of a model's sets and parameters, or nothing if their data have an error. */
    static Optional<Interpreter> evaluatorOf(Model model, List<Model> dataFiles) {
        ModelCompiler compiler = new ModelCompiler(model, finding -> {});
        compiler.readData(dataFiles, Map.of());
        return compiler.failed.isEmpty() ? Optional.of(compiler.evaluator) : Optional.empty();
    }

    private void readData(List<Model> dataFiles, Map<String, String> overrides) {
        GivenData own = new GivenData();
        Declarations.around(model).parts().forEach(part -> read(part, own));
        dataFiles.forEach(file -> read(file, data));
        List<String> kept = data.fillFrom(own);
        if (!kept.isEmpty() && kept.size() < own.size()) {
            findings.accept(Finding.at(
                    Diagnostic.Severity.WARNING,
                    model,
                    "mixed-data",
                    "the data files replace only part of the model's data section; the model's own data "
                            + "are still used for " + Words.list(kept)));
        }
        overrides.forEach((name, value) -> attempt(model, () -> Overrides.apply(model, name, value, shapes, data)));
        statements.stream()
                .takeWhile(statement -> !(statement instanceof Solve))
                .filter(InputTable.class::isInstance)
                .forEach(
                        table -> attempt(table, () -> TableReader.read((InputTable) table, evaluator, data, findings)));
        if (failed.isEmpty()) {
            attempt(model, script::prepare);
        }
    }

    private Optional<Result> result() {
        try {
            return Optional.of(result(StagedProblem.of(problem(), evaluator, statements)));
        } catch (ModelException refusal) {
            findings.accept(new CompileError(model, refusal.diagnostics().get(0)).finding());
            return Optional.empty();
        }
    }

    private Result result(StochasticProblem problem) {
        if (problem instanceof MultistageProblem) {
            MissingStages.in(statements, evaluator).forEach(findings);
        }
        evaluator.suffixes().startReporting(problem);
        // A script keeps the parsed files in memory.
        return new Result(problem, Script.isNeeded(statements) ? Optional.of(script) : Optional.empty());
    }

    private void read(Model file, GivenData into) {
        DataReader reader = new DataReader(shapes, into);
        file.getBlocks().forEach(block -> attempt(block, () -> reader.read(block)));
    }

    private void runStatements() {
        List<Declaration> parts = statements.stream()
                .filter(statement -> SizeCheck.builds(statement) && !failed.contains(statement))
                .map(Declaration.class::cast)
                .toList();
        Optional<SizeCheck.Excess> excess = SizeCheck.excess(parts, evaluator, new EarlyEvaluation(statements));
        // Nothing is built then, but a fault in the data before it may well be the cause.
        excess.ifPresent(found -> failed.addAll(parts));
        for (Statement statement : inOrderOfWork()) {
            if (exhausted) {
                break;
            } else if (excess.isPresent() && statement.equals(excess.get().declaration())) {
                fail(statement, excess.get().error());
            } else if (failed.contains(statement) || buildsOnFailure(statement)) {
                failed.add(statement);
            } else {
                attempt(statement, () -> run(statement));
            }
        }
        if (objective == null && failed.isEmpty()) {
            attempt(
                    model,
                    () -> objectiveCount(
                            model,
                            "no-objective",
                            "the model has no objective; add 'minimize NAME: ...;' or 'maximize NAME: ...;'"));
        }
        if (failed.isEmpty()) {
            double sign = objective != null && objective.sense() == Sense.MAXIMIZE ? -1 : 1;
            List<Constraint.Term> minimised = costs.stream()
                    .map(cost -> new Constraint.Term(
                            cost.variable(), cost.coefficient().times(sign)))
                    .toList();
            attempt(model, () -> PiecewiseRows.add(evaluator, rows.constraints(), minimised, rows.inLevels()));
        }
    }

    /** AMPL's random lists say which variables are none, and its column-wise rows wait for all variables. */
    private List<Statement> inOrderOfWork() {
        List<Statement> all = statements.stream()
                .takeWhile(statement -> !(statement instanceof Solve))
                .toList();
        boolean waiting =
                all.stream().anyMatch(each -> each instanceof ObjectiveDeclaration && Columnwise.isOpen(each));
        Map<Statement, Integer> turns = Maps.toMap(
                all,
                each -> RandomLists.isOne(each)
                        ? 0
                        : (waiting && each instanceof ObjectiveDeclaration) || Columnwise.isOpen(each) ? 2 : 1);
        return all.stream().sorted(Comparator.comparing(turns::get)).toList();
    }

    private boolean buildsOnFailure(Statement statement) {
        return !failed.isEmpty()
                && EcoreUtil2.eAllOfType(statement, Reference.class).stream()
                        .anyMatch(reference -> failed.contains(reference.getTarget()));
    }

    private void attempt(EObject part, Runnable work) {
        try {
            work.run();
        } catch (CompileError error) {
            fail(part, error);
        }
    }

    private void fail(EObject part, CompileError error) {
        failed.add(part);
        exhausted |= error.finding().code().equals(Limits.CODE);
        if (reported.add(error.finding().message())) {
            findings.accept(error.finding());
        }
    }

    private void run(Statement statement) {
        if (statement instanceof VariableDeclaration variable) {
            evaluator.variables().declare(variable);
        } else if (statement instanceof RandomDeclaration random) {
            evaluator.randomMembers().declare(random);
        } else if (RandomLists.isOne(statement)) {
            RandomLists.declare((ConstraintDeclaration) statement, evaluator);
        } else if (statement instanceof ConstraintDeclaration constraint) {
            rows.declare(constraint);
        } else if (statement instanceof ObjectiveDeclaration goal) {
            declare(goal);
        } else if (statement instanceof Declaration setOrParameter) {
            evaluator.dataMembers().check(setOrParameter);
        } else if (statement instanceof Command command && !Changes.areIn(command)) {
            CheckStatements.run(command, Bindings.NONE, evaluator);
        }
    }

    private void declare(ObjectiveDeclaration declaration) {
        evaluator.domains().visit(declaration.getDomain(), Bindings.NONE, (key, bindings) -> {
            String name = key.nameIn(declaration);
            if (evaluator.adjustments().leavesOut(declaration, key)) {
                return true;
            } else if (objective != null) {
                objectiveCount(
                        declaration,
                        "several-objectives",
                        "only one objective can be optimised, and " + objective.name() + " comes first; remove " + name
                                + " or weigh the two in one sum");
                return false;
            }
            LinearForm form =
                    LinearForm.of(evaluator.columnTerms().objective(declaration, key, bindings, terms -> terms));
            if (!form.constant().isFinite()) {
                throw new CompileError(declaration, "undefined-value", name + " is not finite; check its data");
            }
            costs = rows.finiteTerms(form, name, declaration);
            objective = new Objective(
                    name,
                    declaration.isMaximize() ? Sense.MAXIMIZE : Sense.MINIMIZE,
                    form.constant(),
                    Places.of(declaration));
            return true;
        });
    }

    /** MathProg allows any number of objectives, so a deterministic {@code .mod} file only gets a warning. */
    private void objectiveCount(EObject source, String code, String message) {
        if (stochastic
                || Places.file(model.eResource()).toLowerCase(Locale.ROOT).endsWith(".sp")) {
            throw new CompileError(source, code, message);
        }
        findings.accept(Finding.at(Diagnostic.Severity.WARNING, source, code, message));
    }

    private TwoStageProblem problem() {
        List<Variable> variables = new ArrayList<>(evaluator.variables().columns());
        for (Constraint.Term cost : costs) {
            Variable free = variables.get(cost.variable());
            variables.set(cost.variable(), free.withCost(cost.coefficient()));
        }
        List<ServiceLevel> levels = evaluator.serviceLevels().all();
        List<Constraint> constraints = stochastic
                        || !levels.isEmpty()
                        || !evaluator.adjustments().stages.isEmpty()
                ? rows.constraints()
                : UnusedVariables.drop(variables, rows.constraints());
        String file = Places.file(model.eResource());
        return new TwoStageProblem(
                Files.getNameWithoutExtension(file),
                objective != null
                        ? objective
                        : new Objective("objective", Sense.MINIMIZE, Affine.ZERO, Location.ofFile(file)),
                variables,
                constraints,
                evaluator.randomness().builder().build(),
                Optional.empty(),
                levels);
    }
}
