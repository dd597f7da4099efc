package org.sdapprox.dsl.fixes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Optional;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Index;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Signed;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.syntax.Places;

/** Reads and extends the text of expressions. */
final class Formulas {
    private Formulas() {}

    /** Returns the value of a finite number that is written out, with or without a sign. */
    static Optional<BigDecimal> literal(Expression expression) {
        if (expression instanceof Signed signed) {
            return literal(signed.getOperand()).map(value -> signed.isNegative() ? value.negate() : value);
        }
        return expression instanceof NumberLiteral number
                ? Optional.of(Double.parseDouble(number.getText()))
                        .filter(Double::isFinite)
                        .map(BigDecimal::valueOf)
                : Optional.empty();
    }

    static String text(BigDecimal number) {
        return number.round(MathContext.DECIMAL64).stripTrailingZeros().toPlainString();
    }

    /** Returns an expression in a form that can be the operand of any operator. */
    static String operand(Expression expression) {
        boolean closed = expression instanceof NumberLiteral
                || expression instanceof Reference
                || expression instanceof Parentheses
                || expression instanceof Call;
        return closed ? Places.text(expression) : "(" + Places.text(expression) + ")";
    }

    /** Returns an expression with more terms after it. An {@code if} at its end would swallow them. */
    static String extended(EditableFile source, Expression expression, String terms) {
        boolean open = EcoreUtil2.eAllOfType(expression, Conditional.class).stream()
                .anyMatch(conditional -> EditableFile.end(conditional) == EditableFile.end(expression));
        return (open ? "(" + source.text(expression) + ")" : source.text(expression)) + terms;
    }

    static boolean usesIndex(EObject element) {
        return EcoreUtil2.eAllOfType(element, Reference.class).stream()
                .anyMatch(reference -> reference.getTarget() instanceof Index);
    }

    /** Returns whether all that an element names, apart from its own statement, is declared before a statement. */
    static boolean isKnownAt(EObject element, Statement statement) {
        List<Statement> order = Declarations.around(statement).statements();
        return EcoreUtil2.eAllOfType(element, Reference.class).stream()
                .map(Reference::getTarget)
                .allMatch(target -> !target.eIsProxy()
                        && (target instanceof Index
                                || target.equals(element)
                                || order.indexOf(target) < order.indexOf(statement)));
    }
}
