package org.sdapprox.dsl.compiler;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.eclipse.emf.ecore.EObject;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.eval.Bindings;
import org.sdapprox.dsl.compiler.eval.Interpreter;
import org.sdapprox.dsl.compiler.script.EarlyEvaluation;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Arithmetic;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Signed;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.Sum;
import org.sdapprox.dsl.sp.VariableDeclaration;

/**
 * Counts a problem before any of it is built, so that one beyond the {@link Limits} is refused at once. Every count is
 * a lower bound; what it misses is still refused while it is built.
 */
final class SizeCheck {
    /** The first declaration with which a limit is certain to be passed. */
    record Excess(Declaration declaration, CompileError error) {}

    /** Of searching for members that do not turn up: some tenths of a second. */
    private static final long SPARE_STEPS = 3_000_000;

    /** A sparser domain runs out of steps before it has too many members. */
    private static final long STEPS_PER_MEMBER = Limits.STEPS / Limits.MEMBERS;

    private final Interpreter evaluator;
    private final EarlyEvaluation foresight;
    private final boolean searching;
    private double variables;
    private double constraints;
    private double steps;
    private double candidates;
    private long spareSteps = SPARE_STEPS;

    /** Only a searching census runs over domains, which it must where there is a condition or a dependent set. */
    private SizeCheck(Interpreter evaluator, EarlyEvaluation foresight, boolean searching) {
        this.evaluator = evaluator;
        this.foresight = foresight;
        this.searching = searching;
    }

    /** Returns whether a statement builds a part of the problem. */
    static boolean builds(Statement statement) {
        return statement instanceof VariableDeclaration
                || statement instanceof RandomDeclaration
                || statement instanceof ConstraintDeclaration
                || statement instanceof ObjectiveDeclaration;
    }

    /** Counts valid declarations, each of which {@link #builds}. */
    static Optional<Excess> excess(List<Declaration> declarations, Interpreter evaluator, EarlyEvaluation foresight) {
        SizeCheck quick = new SizeCheck(evaluator, foresight, false);
        return evaluator
                .limits()
                .uncounted(() -> quick.count(declarations)
                        .or(() -> quick.candidates > Limits.MEMBERS
                                ? new SizeCheck(evaluator, foresight, true).count(declarations)
                                : Optional.empty()));
    }

    private Optional<Excess> count(List<Declaration> declarations) {
        boolean objectiveSeen = false;
        for (Declaration declaration : declarations) {
            try {
                if (!(declaration instanceof ObjectiveDeclaration objective)) {
                    add(declaration);
                } else if (!objectiveSeen) {
                    objectiveSeen = true;
                    addSums(
                            objective.getValue(),
                            objective.getDomain() == null
                                            && !evaluator.adjustments().leavesOut(objective, Tuple.EMPTY)
                                    ? 1
                                    : 0);
                }
            } catch (CompileError error) {
                // Any other error is reported in its turn.
                if (error.finding().code().equals(Limits.CODE)) {
                    return Optional.of(new Excess(declaration, error));
                }
            }
        }
        return Optional.empty();
    }

    private void add(Declaration declaration) {
        if (declaration instanceof ConstraintDeclaration constraint) {
            double members = members(constraint.getDomain());
            constraints += members;
            Limits.checkMembers(constraints, declaration);
            constraint.getSides().forEach(side -> addSums(side, members));
        } else if (isColumn(declaration)) {
            variables += members(declaration.getDomain());
            Limits.checkMembers(variables, declaration);
        } else if (declaration instanceof RandomDeclaration random) {
            double members = members(random.getDomain());
            if (isMultiNormal(random)) {
                Limits.checkCorrelated(members, random);
            }
        }
    }

    private double members(@Nullable Braces domain) {
        if (domain == null) {
            return 1;
        } else if (!foresight.covers(domain)) {
            return 0;
        }
        OptionalDouble product = evaluator.domains().candidates(domain);
        candidates += product.orElse(Double.POSITIVE_INFINITY);
        if (product.isPresent() && domain.getCondition() == null) {
            Limits.checkMembers(product.getAsDouble(), domain);
            spend(product.getAsDouble(), domain);
            return product.getAsDouble();
        }
        spend(product.orElse(0), domain);
        long found = searching ? search(domain) : 0;
        Limits.checkMembers((double) found, domain);
        return (double) found;
    }

    private static boolean isColumn(Named name) {
        return name instanceof VariableDeclaration variable
                && Attributes.definition(variable).isEmpty();
    }

    private static boolean isMultiNormal(RandomDeclaration random) {
        return random.getCorrelation() != null
                || (random.getLaw() != null && random.getLaw().getFamily().equals(LawTable.MULTI_NORMAL));
    }

    /** Counts members until there are too many, or until they are too rare to be worth it. */
    private long search(Braces domain) {
        Limits limits = evaluator.limits();
        long end = limits.steps() + spareSteps;
        long[] found = {0};
        evaluator.domains().visitCandidates(domain, Bindings.NONE, (key, candidate) -> {
            found[0] += evaluator.domains().admits(domain, candidate) ? 1 : 0;
            return found[0] <= Limits.MEMBERS && limits.steps() < end + STEPS_PER_MEMBER * found[0];
        });
        spareSteps = Math.min(spareSteps, end + STEPS_PER_MEMBER * found[0] - limits.steps());
        return found[0];
    }

    /** Adds the steps of the sums that are certain to run when a formula is evaluated so many times. */
    private void addSums(EObject formula, double times) {
        if (times > 0 && formula instanceof Iterated sum && sum.getOperator() == IteratedOperator.SUM) {
            Braces domain = sum.getDomain();
            if (foresight.covers(domain)) {
                // A sum of plain numbers is evaluated only once, unless an index around it matters.
                boolean once =
                        evaluator.isClosed(sum) && !(domain.getCondition() == null && holdsColumn(sum.getBody()));
                double terms = (once ? 1 : times)
                        * evaluator.domains().candidates(domain).orElse(0);
                spend(terms, domain);
                addSums(sum.getBody(), domain.getCondition() == null ? terms : 0);
            }
        } else if (needsAllOperands(formula)) {
            formula.eContents().forEach(operand -> addSums(operand, times));
        }
    }

    private static boolean holdsColumn(EObject term) {
        return term instanceof Reference reference
                ? reference.getSuffix() == null && isColumn(reference.getTarget())
                : needsAllOperands(term) && term.eContents().stream().anyMatch(SizeCheck::holdsColumn);
    }

    private static boolean needsAllOperands(EObject formula) {
        return formula instanceof Sum
                || formula instanceof Arithmetic
                || formula instanceof Signed
                || formula instanceof Parentheses;
    }

    private void spend(double count, EObject source) {
        steps += count;
        if (steps > Limits.STEPS) {
            throw Limits.exceeded(source, Limits.STEPS, "steps");
        }
    }
}
