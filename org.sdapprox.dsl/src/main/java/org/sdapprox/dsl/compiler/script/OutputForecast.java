package org.sdapprox.dsl.compiler.script;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Domains;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Concatenation;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.For;
import org.sdapprox.dsl.sp.If;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.OutputTable;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Printf;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Repeat;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.ModelException;

/**
 * Finds, without a solution, the statements that write outside the model's and the working folder. Where the solution
 * decides a condition, both ways count. A number that it decides cannot change the folder, and stands as a star.
 */
final class OutputForecast {
    /** Each open condition in a name doubles its spellings; with more than these it counts as unknown. */
    private static final int MOST_SPELLINGS = 256;

    private static final Set<String> TEXT_FUNCTIONS = Set.of("substr", "time2str");

    private final Interpreter evaluator;
    private final EarlyEvaluation foresight;
    private final Destinations destinations;
    private final Map<Statement, Set<Path>> outside = new LinkedHashMap<>();
    private final Set<Statement> unknown = new LinkedHashSet<>();
    private final Map<EObject, Boolean> covered = new HashMap<>();

    /** The statements from which another turn of a loop can show nothing new. */
    private final Set<Statement> settled = new HashSet<>();

    private OutputForecast(Interpreter evaluator, EarlyEvaluation foresight, Destinations destinations) {
        this.evaluator = evaluator;
        this.foresight = foresight;
        this.destinations = destinations;
    }

    static List<Diagnostic> warnings(List<Statement> statements, Interpreter evaluator, Destinations destinations) {
        OutputForecast forecast = new OutputForecast(evaluator, new EarlyEvaluation(statements), destinations);
        statements.stream()
                .filter(OutputForecast::redirects)
                .forEach(statement -> evaluator.limits().uncounted(() -> forecast.visit(statement, Bindings.NONE)));
        List<Diagnostic> warnings = new ArrayList<>();
        forecast.outside.forEach((statement, files) -> warnings.add(Destinations.warning(statement, files)));
        forecast.unknown.forEach(statement -> warnings.add(Destinations.warningOnUnknown(statement)));
        return warnings;
    }

    /** Returns whether a statement, or one within it, names a file for its output. */
    static boolean redirects(Statement statement) {
        return nameIn(statement) != null
                || EcoreUtil2.typeSelect(statement.eContents(), Statement.class).stream()
                        .anyMatch(OutputForecast::redirects);
    }

    private static @Nullable Expression nameIn(Statement statement) {
        if (statement instanceof OutputTable table && table.getArguments().size() >= 2) {
            return table.getArguments().get(1);
        }
        return statement instanceof Printf printf ? printf.getFile() : null;
    }

    /** Returns whether the statement is settled. */
    private boolean visit(Statement statement, Bindings bindings) {
        if (settled.contains(statement)) {
            return true;
        }
        Expression name = nameIn(statement);
        boolean done;
        try {
            if (statement instanceof For loop) {
                done = !redirects(loop) || visitLoop(loop, bindings);
            } else if (statement instanceof If || statement instanceof Repeat) {
                done = true;
                for (Statement inner : EcoreUtil2.typeSelect(statement.eContents(), Statement.class)) {
                    done &= visit(inner, bindings);
                }
            } else {
                done = name == null || visitName(statement, name, bindings);
            }
        } catch (CompileError error) {
            // A run either fails here too, and reports it, or does not come this way.
            done = error.finding().code().equals(Limits.CODE);
        } catch (ModelException failure) {
            failure.rethrowUnless(ModelException.Kind.INPUT);
            done = false;
        } catch (StackOverflowError overflow) {
            done = false;
        }
        if (done) {
            settled.add(statement);
        }
        return done;
    }

    private boolean visitLoop(For loop, Bindings outer) {
        Braces domain = loop.getDomain();
        Domains.Visitor body = (key, inner) -> {
            boolean done = true;
            for (Statement statement : loop.getBody()) {
                done &= visit(statement, inner);
            }
            return !done;
        };
        if (!domain.getEntries().stream().allMatch(this::isKnown)) {
            EcoreUtil2.eAllOfType(domain, Index.class).forEach(foresight::exclude);
            return !body.visit(Tuple.EMPTY, outer);
        }
        evaluator.limits().expect(evaluator.domains().candidates(domain).orElse(0), domain);
        return !(isKnown(domain)
                ? evaluator.domains().visit(domain, outer, body)
                : evaluator.domains().visitCandidates(domain, outer, body));
    }

    private boolean visitName(Statement statement, Expression name, Bindings bindings) {
        Optional<List<String>> spellings = spellings(name, bindings);
        if (spellings.isEmpty()) {
            unknown.add(statement);
            outside.remove(statement);
            return true;
        }
        spellings.get().stream()
                .filter(Destinations::isFile)
                .map(spelling -> destinations.of(statement, spelling))
                .filter(Destinations.Destination::outside)
                .forEach(file -> outside.computeIfAbsent(statement, first -> new LinkedHashSet<>())
                        .add(file.target()));
        return evaluator.isClosed(name);
    }

    /** Returns the texts that an expression can give, or nothing if it could give any. */
    private Optional<List<String>> spellings(@Nullable Expression part, Bindings bindings) {
        if (part == null) {
            return Optional.of(List.of("0"));
        } else if (isKnown(part)) {
            return Optional.of(List.of(Symbols.text(evaluator.symbol(part, bindings))));
        } else if (part instanceof Parentheses group) {
            return spellings(group.getItems().get(0), bindings);
        } else if (part instanceof Concatenation both) {
            return spellings(both.getLeft(), bindings)
                    .flatMap(heads -> spellings(both.getRight(), bindings)
                            .map(tails -> heads.stream()
                                    .flatMap(head -> tails.stream().map(head::concat))
                                    .toList()))
                    .filter(all -> all.size() <= MOST_SPELLINGS);
        } else if (part instanceof Conditional choice) {
            return spellingsOfChoice(choice, bindings);
        }
        return mayBeText(part) ? Optional.empty() : Optional.of(List.of("*"));
    }

    private Optional<List<String>> spellingsOfChoice(Conditional choice, Bindings bindings) {
        if (isKnown(choice.getCondition())) {
            boolean holds = evaluator.truth(choice.getCondition(), bindings);
            return spellings(holds ? choice.getWhenTrue() : choice.getWhenFalse(), bindings);
        }
        return spellings(choice.getWhenTrue(), bindings)
                .flatMap(first -> spellings(choice.getWhenFalse(), bindings)
                        .map(second ->
                                Stream.concat(first.stream(), second.stream()).toList()));
    }

    private static boolean mayBeText(Expression part) {
        if (part instanceof Reference reference) {
            return reference.getTarget() instanceof Index
                    || reference.getTarget() instanceof RandomDeclaration
                    || (reference.getTarget() instanceof ParameterDeclaration parameter
                            && Attributes.has(parameter, AttributeKind.SYMBOLIC));
        }
        return part instanceof Call call && TEXT_FUNCTIONS.contains(call.getFunction());
    }

    private boolean isKnown(EObject part) {
        return covered.computeIfAbsent(part, foresight::covers);
    }
}
