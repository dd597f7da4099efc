package org.sdapprox.dsl.compiler.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.data.TableReader;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.DiscreteFactor;
import org.sdapprox.dsl.compiler.eval.Domains;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.eval.Operators;
import org.sdapprox.dsl.compiler.outcome.OutcomeFunctions;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Formats;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.sp.Change;
import org.sdapprox.dsl.sp.ChangeAction;
import org.sdapprox.dsl.sp.Check;
import org.sdapprox.dsl.sp.Command;
import org.sdapprox.dsl.sp.Directive;
import org.sdapprox.dsl.sp.Display;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.For;
import org.sdapprox.dsl.sp.If;
import org.sdapprox.dsl.sp.InputTable;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.OutputTable;
import org.sdapprox.dsl.sp.Printf;
import org.sdapprox.dsl.sp.Repeat;
import org.sdapprox.dsl.sp.Solve;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.solve.Solution;
import org.sdapprox.engine.solve.outcomes.Statistics;

/**
 * The statements that report: {@code display}, {@code printf}, {@code table ... OUT} and whatever follows {@code
 * solve}. The problem does not depend on them, so one that fails is skipped as a whole, with a warning. Run {@link
 * #beforeSolve} first, and each part once. Their {@link #files} are for the caller to write.
 */
public final class Script {
    private static final int CHARACTER_LIMIT = 50_000_000;

    /** The codes of too much text, of an impossible name and of a table that does not fit its file. */
    private static final Set<String> WRITE_FAILURES = Set.of(Limits.CODE, "missing-file", TableWriter.UNWRITABLE);

    /** What a part of the script printed, and the statements that it skipped. */
    public record Output(String text, List<Diagnostic> warnings) {}

    /**
     * What the whole script has to write.
     *
     * @param errors on the files that could not be made, for a reason other than a value that is missing
     */
    public record Files(List<OutputFile> ready, List<Diagnostic> errors) {}

    private final Interpreter evaluator;
    private final GivenData data;
    private final List<Statement> statements;
    private final Destinations destinations;
    private final Changes changes;
    private final int solvePosition;
    private final Loops loops;
    private final OutcomeFunctions outcomeFunctions;
    private boolean solved;
    private boolean checking;
    private int prepared;
    private final StringBuilder printed = new StringBuilder();
    private final Map<Path, OutputFile> drafts = new LinkedHashMap<>();
    private final List<Diagnostic> warnings = new ArrayList<>();
    private final List<Diagnostic> errors = new ArrayList<>();
    private boolean redirectionSkipped;
    private long characters;

    public Script(Interpreter evaluator, GivenData data, Model model, List<Statement> statements) {
        this.evaluator = evaluator;
        this.data = data;
        this.statements = statements;
        this.destinations = new Destinations(model);
        this.changes = new Changes(evaluator, data, statements);
        this.outcomeFunctions = new OutcomeFunctions(evaluator);
        this.loops = new Loops(evaluator, this::run);
        this.solvePosition = (int) statements.stream()
                .takeWhile(Predicate.not(Solve.class::isInstance))
                .count();
    }

    /** Returns whether a model has a statement for a script to run. */
    public static boolean isNeeded(List<Statement> statements) {
        return statements.stream()
                .anyMatch(each -> (each instanceof Command && !(each instanceof Change || each instanceof Directive))
                        || each instanceof OutputTable);
    }

    /**
     * Runs the statements up to the last that changes the problem, which is built from the data as they leave them.
     * What they print is kept for {@link #beforeSolve}.
     *
     * @throws CompileError if a statement with such a change fails
     */
    public void prepare() {
        prepared = IntStream.range(0, solvePosition)
                .filter(position -> Changes.areIn(statements.get(position)))
                .reduce(0, (earlier, position) -> position + 1);
        for (Statement statement : statements.subList(0, prepared)) {
            if (Changes.areIn(statement)) {
                checking = true;
                run(statement, Bindings.NONE);
                checking = false;
            } else {
                run(List.of(statement));
            }
        }
    }

    /** Warns of the statements that may write outside the model's and the working folder, and runs none. */
    public List<Diagnostic> forecast() {
        return OutputForecast.warnings(statements, evaluator, destinations);
    }

    /** Runs the statements before {@code solve}. */
    public Output beforeSolve() {
        run(statements.subList(prepared, solvePosition));
        return output();
    }

    /** Runs the statements after {@code solve}. The statistics are asked for only if one of them needs them. */
    public Output afterSolve(Solution solution, Supplier<Statistics> statistics) {
        evaluator.suffixes().solved(solution);
        outcomeFunctions.solved(solution, statistics);
        solved = true;
        checking = true;
        run(statements.subList(solvePosition, statements.size()));
        for (OutputFile file : List.copyOf(drafts.values())) {
            if (redirectionSkipped && file.source() instanceof Printf) {
                drafts.remove(file.target());
                String message = "'" + file.name() + "' is not written: a skipped 'printf' may belong in it";
                warnings.add(Diagnostic.warning("not-run", message, place(file.source())));
            }
        }
        return output();
    }

    /** Returns false if a limit or a cancellation kept a statement from its statistics. */
    public boolean isComplete() {
        return outcomeFunctions.isComplete();
    }

    /** Returns the files of both parts, none of which is written yet. */
    public Files files() {
        return new Files(List.copyOf(drafts.values()), List.copyOf(errors));
    }

    private Output output() {
        Output output = new Output(printed.toString(), List.copyOf(warnings));
        printed.setLength(0);
        warnings.clear();
        return output;
    }

    private void run(List<Statement> part) {
        for (int position = 0; position < part.size(); position++) {
            Statement statement = part.get(position);
            int start = printed.length();
            Optional<Diagnostic> failure = attempt(statement);
            List<Diagnostic> remarks = outcomeFunctions.takeWarnings();
            if (failure.isEmpty()) {
                warnings.addAll(remarks);
            } else {
                printed.setLength(start);
                skip(statement, failure.get());
                if (statement instanceof InputTable || Changes.areIn(statement)) {
                    // The later statements would print old values or defaults in place of its values.
                    redirectionSkipped |= part.stream().skip(position).anyMatch(Script::printsToFile);
                    break;
                }
            }
        }
    }

    private void skip(Statement statement, Diagnostic cause) {
        redirectionSkipped |= printsToFile(statement);
        warnings.add(
                cause.code().equals("check-failed")
                        ? Diagnostic.warning(cause.code(), cause.message(), cause.location())
                        : Diagnostic.warning(
                                "not-run",
                                "the statement on line " + place(statement).line() + " is skipped: " + cause.message(),
                                cause.location()));
        if (WRITE_FAILURES.contains(cause.code()) && OutputForecast.redirects(statement)) {
            errors.add(Diagnostic.error(
                    "unwritable-file", "this statement's file is not written: " + cause.message(), place(statement)));
        }
    }

    private static boolean printsToFile(Statement statement) {
        return !(statement instanceof OutputTable) && OutputForecast.redirects(statement);
    }

    private Optional<Diagnostic> attempt(Statement statement) {
        try {
            run(statement, Bindings.NONE);
            return Optional.empty();
        } catch (CompileError error) {
            return Optional.of(error.finding().diagnostic());
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            return Optional.of(failure.diagnostics().get(0));
        } catch (DiscreteFactor.OutcomeNeeded need) {
            String message = "it depends on the outcome of '" + need.factor().name() + "'";
            return Optional.of(Diagnostic.warning("not-run", message, place(statement)));
        } catch (StackOverflowError overflow) {
            return Optional.of(Diagnostic.warning("not-run", "it is nested too deeply", place(statement)));
        } catch (OutOfMemoryError full) {
            String message = "the memory ran out; print less, or allow more, as with SDAPPROX_OPTS=-Xmx16g";
            return Optional.of(Diagnostic.warning(Limits.CODE, message, place(statement)));
        }
    }

    private void run(Statement statement, Bindings outer) {
        Domains domains = evaluator.domains();
        if (statement instanceof For loop && (checking || acts(loop))) {
            loops.run(loop, outer);
        } else if (statement instanceof Repeat loop) {
            loops.run(loop, outer);
        } else if (statement instanceof If choice && (checking || acts(choice))) {
            loops.run(branch(choice, outer, evaluator), outer);
        } else if (statement instanceof Change change && (!solved || change.getAction() == ChangeAction.LET)) {
            changes.run(change, outer);
        } else if (statement instanceof Directive directive) {
            Changes.relaxation(directive).ifPresent(evaluator.adjustments()::relax);
        } else if (statement instanceof Display display) {
            Displays displays = new Displays(evaluator, data, line -> append(printed, line + "\n", display));
            append(printed, "Display statement at line " + place(display).line() + "\n", display);
            domains.forEach(
                    display.getDomain(),
                    outer,
                    (key, inner) -> display.getItems().forEach(item -> displays.show(item, inner)));
        } else if (statement instanceof Printf printf) {
            print(printf, outer);
        } else if (statement instanceof OutputTable table) {
            new TableWriter(table, evaluator, this::symbol, (target, text) -> append(target, text, table))
                    .run(printed, destinations, drafts);
        } else if (checking && statement instanceof Check check) {
            CheckStatements.run(check, outer, evaluator);
        } else if (solved && statement instanceof InputTable table) {
            TableReader.read(table, evaluator, data, warning -> warnings.add(warning.diagnostic()));
        }
    }

    /** Returns whether a statement holds more than checks, which the compiler has run. */
    private static boolean acts(Statement statement) {
        return (statement instanceof For || statement instanceof If)
                ? EcoreUtil2.typeSelect(statement.eContents(), Statement.class).stream()
                        .anyMatch(Script::acts)
                : !(statement instanceof Check);
    }

    static List<Statement> branch(If choice, Bindings bindings, Interpreter evaluator) {
        return evaluator.truth(choice.getCondition(), bindings) ? choice.getBody() : choice.getOtherwise();
    }

    private void print(Printf printf, Bindings outer) {
        StringBuilder target = target(printf, outer);
        evaluator.domains().forEach(printf.getDomain(), outer, (key, inner) -> {
            List<Object> items =
                    printf.getItems().stream().map(item -> symbol(item, inner)).toList();
            append(
                    target,
                    printf.isPlain()
                            ? items.stream().map(Symbols::text).collect(Collectors.joining(" ", "", "\n"))
                            : Formats.printf(Symbols.text(items.get(0)), items.subList(1, items.size()), printf),
                    printf);
        });
    }

    private StringBuilder target(Printf printf, Bindings bindings) {
        String name = printf.getFile() == null ? null : Symbols.text(evaluator.symbol(printf.getFile(), bindings));
        if (name == null || Destinations.isTerminal(name)) {
            return printed;
        } else if (!Destinations.isFile(name)) {
            return new StringBuilder();
        }
        Destinations.Destination file = destinations.of(printf, name);
        return drafts.compute(
                        file.target(),
                        (target, draft) -> draft != null && printf.isAppend()
                                ? draft
                                : new OutputFile(file, new StringBuilder(), printf.isAppend(), printf))
                .text();
    }

    private Object symbol(Expression item, Bindings bindings) {
        Object value = known(evaluator.value(item, bindings), item);
        return value instanceof Boolean truth ? (Object) (truth ? 1.0 : 0.0) : evaluator.asSymbol(value, item);
    }

    /** Returns a value unless it is random. */
    static Object known(Object value, Expression source) {
        Object simplest = Operators.simplest(value);
        if (simplest instanceof Affine || simplest instanceof LinearForm) {
            throw new CompileError(
                    source, "unsupported", Places.excerpt(source) + " is random; expectation(...) gives its mean");
        }
        return simplest;
    }

    private void append(StringBuilder target, String text, Statement source) {
        characters += text.length();
        if (characters > CHARACTER_LIMIT) {
            throw Limits.exceeded(source, CHARACTER_LIMIT, "characters of output");
        }
        target.append(text);
    }

    private static Location place(Statement statement) {
        return Places.of(statement, null, 0);
    }
}
