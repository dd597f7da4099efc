package org.sdapprox.dsl.scoping;

import java.util.IdentityHashMap;
import java.util.List;
import org.eclipse.emf.ecore.EObject;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Conditional;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.IteratedOperator;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Parentheses;
import org.sdapprox.dsl.sp.Range;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SetOperation;
import org.sdapprox.dsl.sp.SetOperator;

/** Works out the dimensions of sets and the number of subscripts of declarations, without any data. */
public final class Shapes {
    /** The most components that a tuple may have. */
    public static final int DIMENSION_LIMIT = 20;

    private final IdentityHashMap<EObject, Integer> dimensions = new IdentityHashMap<>();

    /** Returns the number of subscripts that the members of a declaration have. */
    public int arity(Declaration declaration) {
        return declaration.getDomain() == null ? 0 : dimension(declaration.getDomain());
    }

    /** Returns the length of the tuples in a declared set. */
    public int dimension(SetDeclaration set) {
        Integer known = dimensions.get(set);
        if (known != null) {
            return known;
        }
        // A recursive set that gives no other clue has dimension 1.
        dimensions.put(set, 1);
        int dimension = Attributes.value(set, AttributeKind.DIMEN)
                .map(value -> value instanceof NumberLiteral number ? (int) Double.parseDouble(number.getText()) : 1)
                .or(() -> Attributes.value(set, AttributeKind.WITHIN)
                        .or(() -> Attributes.order(set))
                        .or(() -> Attributes.definition(set))
                        .or(() -> Attributes.value(set, AttributeKind.DEFAULT))
                        .map(this::dimension))
                .orElse(1);
        dimensions.put(set, Math.max(1, Math.min(dimension, DIMENSION_LIMIT)));
        return dimension(set);
    }

    /** Returns the length of the tuples in a set expression, or 0 for an expression that is no set. */
    public int dimension(Expression expression) {
        if (expression instanceof Reference reference) {
            return reference.getTarget() instanceof SetDeclaration set ? dimension(set) : 0;
        } else if (expression instanceof Braces braces) {
            Integer known = dimensions.get(braces);
            if (known == null) {
                known = dimensionOfBraces(braces);
                dimensions.put(braces, known);
            }
            return known;
        } else if (expression instanceof SetOperation operation) {
            int left = dimension(operation.getLeft());
            int right = dimension(operation.getRight());
            return operation.getOperator() == SetOperator.CROSS ? left + right : Math.max(left, right);
        } else if (expression instanceof Iterated iterated && iterated.getOperator() == IteratedOperator.SETOF) {
            return length(iterated.getBody());
        } else if (expression instanceof Iterated iterated && givesSet(iterated)) {
            return dimension(iterated.getBody());
        } else if (expression instanceof Conditional conditional) {
            Expression other = conditional.getWhenFalse();
            return Math.max(dimension(conditional.getWhenTrue()), other == null ? 0 : dimension(other));
        } else if (expression instanceof Parentheses group && group.getItems().size() == 1) {
            return dimension(group.getItems().get(0));
        }
        return expression instanceof Range ? 1 : 0;
    }

    /** Returns whether an iterated operator is {@code setof}, {@code union} or {@code inter}. */
    public static boolean givesSet(Iterated iterated) {
        IteratedOperator operator = iterated.getOperator();
        return operator == IteratedOperator.SETOF
                || operator == IteratedOperator.UNION
                || operator == IteratedOperator.INTER;
    }

    /** Returns whether braces list members, as in {@code {1, 2}}, and do not run over sets. */
    public boolean isLiteral(Braces braces) {
        return braces.getEntries().isEmpty()
                ? braces.getCondition() == null
                : isMember(braces.getEntries().get(0));
    }

    private boolean isMember(Expression entry) {
        return Indexing.slots(entry).isEmpty() && !isSet(entry);
    }

    private boolean isSet(Expression expression) {
        return expression instanceof Braces || expression instanceof SetOperation || dimension(expression) > 0;
    }

    private int dimensionOfBraces(Braces braces) {
        if (isLiteral(braces)) {
            return braces.getEntries().isEmpty()
                    ? 1
                    : length(braces.getEntries().get(0));
        }
        int dimension = 0;
        for (Expression entry : braces.getEntries()) {
            List<Expression> slots = Indexing.slots(entry);
            dimension += slots.isEmpty()
                    ? Math.max(1, dimension(entry))
                    : (int) slots.stream()
                            .filter(slot -> Indexing.introducedBy(slot) != null)
                            .count();
        }
        return dimension;
    }

    private static int length(Expression member) {
        return member instanceof Parentheses tuple ? tuple.getItems().size() : 1;
    }
}
