package org.sdapprox.cli.command;

import com.google.gson.JsonObject;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.sdapprox.cli.output.Exit;
import org.sdapprox.cli.output.Json;
import org.sdapprox.cli.output.Report;
import org.sdapprox.cli.output.Terminal;
import org.sdapprox.cli.output.Text;
import org.sdapprox.dsl.CheckResult;
import org.sdapprox.dsl.LoadedModel;
import org.sdapprox.dsl.ModelFixer;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.solve.operations.Inspector;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "check",
        description = "Check a model: report its errors with suggested fixes, or its size if it has none.",
        footer = {"  sdapprox check examples/power.sp", "  sdapprox check examples/smps/bakery.cor --json"})
public final class CheckCommand extends ModelCommand {
    private static final Map<String, String> STATUS_OF_CODE = Map.of(
            "infeasible", "infeasible",
            "infeasible-recourse", "infeasible",
            "crossed-bounds", "infeasible",
            "unbounded", "unbounded",
            "unbounded-recourse", "unbounded",
            "out-of-memory", "limit");

    private record Size(int variables, int constraints) {
        JsonObject json() {
            JsonObject size = new JsonObject();
            size.addProperty("variables", variables);
            size.addProperty("constraints", constraints);
            return size;
        }

        String text() {
            return Words.count(variables, "variable") + ", " + Words.count(constraints, "constraint");
        }
    }

    @Option(names = "--fix", description = "Apply the safe fixes to the files first.")
    private boolean fix;

    CheckCommand() {}

    @Override
    Report run(Terminal terminal) {
        if (!fix) {
            return check(terminal);
        }
        List<ModelFixer.Change> changes = model.fix(terminal);
        Report report = check(terminal);
        report.json().add("fixed", Json.array(changes, change -> {
            JsonObject entry = Json.entry(change.diagnostic());
            entry.addProperty("title", change.title());
            return entry;
        }));
        StringBuilder text = new StringBuilder(changes.isEmpty() ? Text.line("Fixed", "nothing") : "");
        for (ModelFixer.Change change : changes) {
            Location place = change.diagnostic().location();
            text.append(Text.line("Fixed", Text.printable(place.file() + ":" + place.line() + ": " + change.title())));
        }
        return new Report(report.exit(), text + report.text(), report.json());
    }

    private Report check(Terminal terminal) {
        List<FixableProblem> problems;
        Optional<StochasticProblem> compiled;
        if (model.isLanguage()) {
            CheckResult result = model.check(terminal);
            problems = result.problems();
            result.model()
                    .flatMap(LoadedModel::script)
                    .ifPresent(script -> terminal.print(script.beforeSolve(), wantsJson()));
            compiled = result.model().map(LoadedModel::whole);
        } else {
            Input input = model.load(terminal);
            List<Inspector.Finding> findings = input.whole() instanceof TwoStageProblem problem
                    ? Inspector.inspect(problem, input.scheme(), terminal)
                    : List.of();
            problems = findings.stream()
                    .map(finding -> new FixableProblem(finding.diagnostic(), List.of()))
                    .toList();
            compiled = Optional.of(input.whole());
        }
        terminal.show(problems);
        Optional<String> failure = problems.stream()
                .map(FixableProblem::diagnostic)
                .filter(diagnostic -> diagnostic.severity() == Diagnostic.Severity.ERROR)
                .map(error -> STATUS_OF_CODE.getOrDefault(error.code(), "error"))
                .findFirst();
        if (failure.isPresent()) {
            Exit exit =
                    switch (failure.get()) {
                        case "error" -> Exit.BAD_INPUT;
                        case "limit" -> Exit.LIMIT;
                        default -> Exit.NO_OPTIMUM;
                    };
            return new Report(exit, "", Json.document(failure.get()));
        } else if (terminal.cancelled()) {
            terminal.diagnose(
                    List.of(Diagnostic.error("interrupted", "the check was interrupted; run it again", Location.NONE)));
            return new Report(Exit.LIMIT, "", Json.document("limit"));
        }
        return size(compiled.orElseThrow());
    }

    private static Report size(StochasticProblem whole) {
        TwoStageProblem problem = whole.flat();
        JsonObject json = Json.document("ok");
        StringBuilder text = new StringBuilder(Text.line("Status", "no errors"));
        String sense = Text.word(problem.objective().sense());
        json.addProperty("sense", sense);
        text.append(Text.line("Objective", sense + " " + problem.objective().name()));
        json.addProperty("stages", whole.stages());
        if (whole instanceof MultistageProblem staged) {
            text.append(Text.line("Stages", String.valueOf(staged.stages())));
            text.append(sizes(staged, json));
        } else {
            for (Stage stage : Stage.values()) {
                Size size = new Size(
                        problem.variables(stage).size(),
                        problem.constraints(stage).size());
                json.add(Text.word(stage) + "Stage", size.json());
                text.append(Text.line(stage == Stage.FIRST ? "First stage" : "Second stage", size.text()));
            }
        }
        int chances = (int) problem.levels().stream()
                .filter(ChanceConstraint.class::isInstance)
                .count();
        int means = problem.levels().size() - chances;
        if (!problem.levels().isEmpty()) {
            JsonObject levels = new JsonObject();
            levels.addProperty("chances", chances);
            levels.addProperty("expectations", means);
            json.add("levels", levels);
            text.append(Text.line(
                    "Levels",
                    Words.count(chances, "chance constraint") + ", " + Words.count(means, "constraint")
                            + " on expectations"));
        }
        int factors = problem.random().factors().size();
        json.addProperty("randomFactors", factors);
        text.append(Text.line("Randomness", factors == 0 ? "none" : Words.count(factors, "independent factor")));
        return new Report(Exit.DONE, text.toString(), json);
    }

    /** Adds the sizes of many stages to a document, and returns their lines. */
    private static String sizes(MultistageProblem problem, JsonObject json) {
        int[] variables = new int[problem.stages() + 1];
        int[] constraints = new int[problem.stages() + 1];
        IntStream.range(0, problem.variables().size()).forEach(index -> variables[problem.stageOfVariable(index)]++);
        problem.flat().constraints().forEach(row -> constraints[problem.stageOf(row)]++);
        List<Size> sizes = IntStream.rangeClosed(1, problem.stages())
                .mapToObj(stage -> new Size(variables[stage], constraints[stage]))
                .toList();
        Size largest = Collections.max(sizes, Comparator.comparingInt(size -> size.variables + size.constraints));
        Size all = new Size(
                problem.variables().size(), problem.flat().constraints().size());
        json.add("firstStage", sizes.get(0).json());
        json.add("secondStage", sizes.get(1).json());
        json.add("largestStage", largest.json());
        json.add("allStages", all.json());
        return Text.line("First stage", sizes.get(0).text())
                + Text.line("Largest", largest.text() + " in stage " + (sizes.indexOf(largest) + 1))
                + Text.line("All stages", all.text());
    }
}
