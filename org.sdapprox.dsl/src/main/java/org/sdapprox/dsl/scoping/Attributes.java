package org.sdapprox.dsl.scoping;

import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.sp.Attribute;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Ordering;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Relation;
import org.sdapprox.dsl.sp.Restriction;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.SuffixValue;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.model.Stage;

/** Reads what the attributes of a set, parameter or variable say. */
public final class Attributes {
    private Attributes() {}

    /** Returns all attributes of a declaration. */
    public static List<Attribute> of(Declaration declaration) {
        if (declaration instanceof SetDeclaration set) {
            return set.getAttributes();
        } else if (declaration instanceof ParameterDeclaration parameter) {
            return parameter.getAttributes();
        } else if (declaration instanceof RandomDeclaration random) {
            return random.getAttributes();
        }
        return declaration instanceof VariableDeclaration variable ? variable.getAttributes() : List.of();
    }

    /** Returns whether an attribute is of a kind. Restrictions, suffixes and AMPL's phrases are of none. */
    public static boolean is(Attribute attribute, AttributeKind kind) {
        return attribute.eClass().equals(SpPackage.Literals.ATTRIBUTE) && attribute.getKind() == kind;
    }

    /** Returns whether a declaration has an attribute of a kind. */
    public static boolean has(Declaration declaration, AttributeKind kind) {
        return of(declaration).stream().anyMatch(attribute -> is(attribute, kind));
    }

    /** Returns the expression of the first attribute of a kind. */
    public static Optional<Expression> value(Declaration declaration, AttributeKind kind) {
        return of(declaration).stream()
                .filter(attribute -> is(attribute, kind))
                .findFirst()
                .map(Attribute::getValue);
    }

    /** Returns the right side of the first restriction by a relation. */
    public static Optional<Expression> bound(Declaration declaration, Relation relation) {
        return of(declaration).stream()
                .filter(attribute ->
                        attribute instanceof Restriction restriction && restriction.getRelation() == relation)
                .findFirst()
                .map(Attribute::getValue);
    }

    /** Returns the expression that gives a value to the members of a set or parameter that have no data. */
    public static Optional<Expression> formula(Declaration declaration) {
        return value(declaration, AttributeKind.ASSIGN)
                .or(() -> value(declaration, AttributeKind.DEFAULT))
                .or(() -> bound(declaration, Relation.EQUAL));
    }

    /** Returns the expression that computes a set, after {@code :=} or AMPL's {@code =}. */
    public static Optional<Expression> definition(SetDeclaration set) {
        return value(set, AttributeKind.ASSIGN).or(() -> bound(set, Relation.EQUAL));
    }

    /** Returns the formula for which a defined variable stands. Equating a variable to data only fixes it. */
    public static Optional<Expression> definition(VariableDeclaration variable) {
        return bound(variable, Relation.EQUAL)
                .filter(value -> EcoreUtil2.eAllOfType(value, Reference.class).stream()
                        .anyMatch(reference ->
                                reference.getTarget() instanceof VariableDeclaration && reference.getSuffix() == null));
    }

    /** Returns the set after {@code ordered by} or {@code circular by}. */
    public static Optional<Expression> order(SetDeclaration set) {
        return of(set).stream().filter(Ordering.class::isInstance).findFirst().map(Attribute::getValue);
    }

    /** Returns the expression after {@code suffix stage}. */
    public static Optional<Expression> stageSuffix(Declaration declaration) {
        return of(declaration).stream()
                .filter(SuffixValue.class::isInstance)
                .findFirst()
                .map(Attribute::getValue);
    }

    /** Returns the second stage for a variable that may have members after the first, and else the first. */
    public static Stage stage(VariableDeclaration variable) {
        boolean second = variable.isRecourse()
                || stageSuffix(variable).filter(stage -> !isNumber(stage, 1)).isPresent();
        return second ? Stage.SECOND : Stage.FIRST;
    }

    /** Returns whether an expression is a literal of a given value. */
    public static boolean isNumber(Expression expression, int value) {
        return expression instanceof NumberLiteral number && Double.parseDouble(number.getText()) == value;
    }
}
