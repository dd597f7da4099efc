package org.sdapprox.dsl.compiler.eval;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Limits;
import org.sdapprox.dsl.compiler.value.LinearForm;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.random.Affine;

/** Turns the members of constraint declarations into the engine's rows. */
public final class Rows {
    private final Interpreter evaluator;
    private final List<Constraint> constraints = new ArrayList<>();
    private final BitSet inLevels = new BitSet();
    private boolean mayBeLevel;

    public Rows(Interpreter evaluator) {
        this.evaluator = evaluator;
        evaluator.suffixes().watch(constraints);
    }

    public List<Constraint> constraints() {
        return constraints;
    }

    /** Returns the columns that may stand in a service level. */
    public BitSet inLevels() {
        return inLevels;
    }

    public void declare(ConstraintDeclaration declaration) {
        Location location = Places.of(declaration);
        mayBeLevel = ServiceLevels.mayBeIn(declaration);
        ServiceLevels levels = evaluator.serviceLevels();
        evaluator.domains().forEachKept(declaration.getDomain(), Bindings.NONE, (key, indices) -> {
            String name = key.nameIn(declaration);
            Bindings bindings = evaluator.columnTerms().bind(declaration, key, indices, terms -> terms);
            if (evaluator.adjustments().leavesOut(declaration, key)) {
                return;
            } else if (Columnwise.isBare(declaration)) {
                constraints.add(
                        balance(declaration, name, evaluator.columnTerms().sum(declaration, key)));
            } else if (mayBeLevel) {
                levels.declare(this, declaration, name, () -> row(declaration, name, bindings, location))
                        .ifPresent(constraints::add);
            } else {
                constraints.add(row(declaration, name, bindings, location));
            }
            Limits.checkMembers(constraints.size() + levels.all().size(), declaration);
        });
        mayBeLevel = false;
    }

    /** Returns the row of a node without a formula: as much must leave it as enters it. */
    private Constraint balance(ConstraintDeclaration node, String name, LinearForm inflow) {
        Affine side = Affine.ZERO.minus(inflow.constant());
        checkSides(name, side, side, node);
        return new Constraint(name, finiteTerms(inflow, name, node), side, side, Places.of(node));
    }

    private Constraint row(ConstraintDeclaration declaration, String name, Bindings bindings, Location location) {
        List<Expression> sides = declaration.getSides();
        Relation relation = declaration.getRelations().get(0);
        LinearForm form;
        Affine lower;
        Affine upper;
        if (sides.size() == 2) {
            form = LinearForm.of(evaluator.wholeFormula(sides.get(0), bindings))
                    .add(Operators.negate(evaluator.wholeFormula(sides.get(1), bindings)));
            Affine side = Affine.ZERO.minus(form.constant());
            lower = relation == Relation.AT_MOST ? Affine.NO_LOWER : side;
            upper = relation == Relation.AT_LEAST ? Affine.NO_UPPER : side;
        } else {
            form = LinearForm.of(evaluator.wholeFormula(sides.get(1), bindings));
            lower = end(sides.get(relation == Relation.AT_MOST ? 0 : 2), bindings)
                    .minus(form.constant());
            upper = end(sides.get(relation == Relation.AT_MOST ? 2 : 0), bindings)
                    .minus(form.constant());
        }
        if (form.isAveraged()) {
            throw LinearForm.misplacedExpectation(declaration);
        }
        checkSides(name, lower, upper, declaration);
        return new Constraint(name, finiteTerms(form, name, declaration), lower, upper, location);
    }

    private Affine end(Expression side, Bindings bindings) {
        Object value = evaluator.wholeFormula(side, bindings);
        if (value instanceof LinearForm) {
            throw new CompileError(
                    side, "invalid-constraint", "the ends of a range cannot hold variables; write two constraints");
        }
        return Operators.datum(value);
    }

    /** Returns a form's terms, none of which may be infinite. */
    public List<Constraint.Term> finiteTerms(LinearForm form, String name, Declaration source) {
        List<Constraint.Term> terms = form.terms();
        for (Constraint.Term term : terms) {
            if (mayBeLevel && !ServiceLevels.isPart(term)) {
                inLevels.set(term.variable());
            }
            if (!term.coefficient().isFinite()) {
                String factor = ServiceLevels.isPart(term)
                        ? "a function"
                        : evaluator.variables().columns().get(term.variable()).name();
                throw new CompileError(
                        source,
                        "undefined-value",
                        "the coefficient of " + factor + " in " + name + " is not finite; check its data");
            }
        }
        return terms;
    }

    /** Refuses sides that are undefined, or infinite in the direction that no number can meet. */
    static void checkSides(String name, Affine lower, Affine upper, Declaration source) {
        boolean noLower = lower.constant() == Double.NEGATIVE_INFINITY && !lower.isRandom();
        boolean noUpper = upper.constant() == Double.POSITIVE_INFINITY && !upper.isRandom();
        if (!((noLower || lower.isFinite()) && (noUpper || upper.isFinite()))) {
            throw new CompileError(
                    source,
                    "undefined-value",
                    name + " has an infinite or undefined bound that no number can meet; check its data");
        }
    }
}
