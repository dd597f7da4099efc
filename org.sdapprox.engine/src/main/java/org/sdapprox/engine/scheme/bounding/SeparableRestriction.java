package org.sdapprox.engine.scheme.bounding;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.sdapprox.engine.lp.LinearProgram;
import org.sdapprox.engine.lp.SparseMatrix;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.recourse.block.BlockNames;
import org.sdapprox.engine.recourse.block.Scenarios;
import org.sdapprox.engine.recourse.geometry.Moments;
import org.sdapprox.engine.scheme.Restriction;

/** The linear program of a {@link SeparableBound}, written in the terms of the problem. */
public final class SeparableRestriction implements Restriction {
    private final SeparableBound bound;
    private final double weight;
    private final Scenarios origins;

    public SeparableRestriction(SeparableBound bound, double weight, Scenarios origins) {
        this.bound = bound;
        this.weight = weight;
        this.origins = origins;
    }

    @Override
    public Scenarios origins() {
        return origins;
    }

    @Override
    public void addTo(List<Variable> variables, List<Constraint> constraints, Sense sense) {
        int first = variables.size();
        LinearProgram program = bound.program();
        BlockNames names = bound.block().names();
        for (int column = 0; column < program.columns(); column++) {
            variables.add(new Variable(
                    bound.columnName(column),
                    Stage.SECOND,
                    Affine.of(program.lower()[column]),
                    Affine.of(program.upper()[column]),
                    Affine.of(sense.sign() * weight * program.cost()[column]),
                    false,
                    names.location()));
        }
        List<UnaryOperator<Affine>> parts = new ArrayList<>(List.of(datum -> datum));
        for (Moments knot : bound.knots()) {
            double[] point = names.inProblem(knot.mean());
            parts.add(datum -> Affine.of(randomPart(datum).at(point)));
        }
        SparseMatrix byRows = program.matrix().transpose();
        for (int row = 0; row < program.rows(); row++) {
            List<Constraint.Term> terms = new ArrayList<>();
            for (int entry = byRows.start(row); entry < byRows.start(row + 1); entry++) {
                terms.add(new Constraint.Term(first + byRows.row(entry), Affine.of(byRows.value(entry))));
            }
            Affine shift = Affine.ZERO;
            if (bound.blockRow(row) >= 0) {
                Constraint stated = names.constraint(bound.blockRow(row));
                UnaryOperator<Affine> part = parts.get(bound.part(row));
                shift = part.apply(randomPart(stated.lower().isRandom() ? stated.lower() : stated.upper()));
                stated.terms().stream()
                        .filter(term -> variables.get(term.variable()).stage() == Stage.FIRST)
                        .map(term -> new Constraint.Term(term.variable(), part.apply(term.coefficient())))
                        .filter(term -> !term.coefficient().isZero())
                        .forEach(terms::add);
            }
            constraints.add(new Constraint(
                    bound.rowName(row),
                    terms,
                    shift.plus(Affine.of(program.rowLower()[row])),
                    shift.plus(Affine.of(program.rowUpper()[row])),
                    names.location()));
        }
    }

    private static Affine randomPart(Affine datum) {
        return datum.isRandom() ? datum.plus(-datum.constant()) : Affine.ZERO;
    }
}
