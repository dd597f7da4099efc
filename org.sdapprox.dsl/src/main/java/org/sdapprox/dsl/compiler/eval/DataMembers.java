package org.sdapprox.dsl.compiler.eval;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.xtext.EcoreUtil2;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.sp.Attribute;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Call;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.Iterated;
import org.sdapprox.dsl.sp.NumberLiteral;
import org.sdapprox.dsl.sp.Ordering;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.Restriction;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SetOperation;
import org.sdapprox.dsl.syntax.Places;

/** The members of sets and parameters, checked against their declarations. Formulas are evaluated only on demand. */
public final class DataMembers {
    private final Interpreter evaluator;
    private final GivenData data;
    private final Map<Declaration, Table> tables = new HashMap<>();

    DataMembers(Interpreter evaluator, GivenData data) {
        this.evaluator = evaluator;
        this.data = data;
    }

    /** Checks all values that were given for a declaration, whether or not the model uses them. */
    public void check(Declaration declaration) {
        Table table = tables.computeIfAbsent(declaration, Table::new);
        table.given.forEach((key, datum) -> {
            Bindings bindings = evaluator.domains().bind(declaration, key, Bindings.NONE);
            if (bindings == null) {
                throw datum.error("outside-domain", Domains.outside(declaration, key));
            }
            table.checked(key, datum, bindings);
        });
    }

    /** Drops what has been computed for some declarations. */
    void forget(Set<Declaration> stale) {
        tables.keySet().removeAll(stale);
    }

    /** Returns the value that {@code let} gives to a member. Its restrictions are checked with the final data. */
    public Datum assigned(Declaration declaration, Expression formula, Bindings bindings) {
        return new Datum(tables.computeIfAbsent(declaration, Table::new).evaluate(formula, bindings), formula, null, 0);
    }

    /** Returns whether a formula or a default gives a value to the members that have no data. */
    public boolean isComplete(Declaration declaration) {
        return tables.computeIfAbsent(declaration, Table::new).formula != null || data.defaultOf(declaration) != null;
    }

    /** Returns a symbol for a parameter and a {@link TupleSet} for a set. */
    public Object member(Declaration declaration, Tuple key, EObject source) {
        Table table = tables.computeIfAbsent(declaration, Table::new);
        Datum given = table.given.get(key);
        if (given != null) {
            return table.order == null
                    ? table.valueOf(key, given)
                    : table.memo.get(key, Bindings.NONE, source, bindings -> table.checked(key, given, bindings));
        }
        return table.cheap
                ? table.compute(key, evaluator.domains().require(declaration, key, Bindings.NONE, source), source)
                : table.memo.get(key, Bindings.NONE, source, bindings -> table.compute(key, bindings, source));
    }

    /** Returns whether a parameter's members take less to compute again than to keep: no loop, draw or recursion. */
    private static boolean isCheap(Declaration declaration) {
        return declaration instanceof ParameterDeclaration
                && declaration.getDomain() != null
                && EcoreUtil2.eAllOfType(declaration, Expression.class).stream()
                        .noneMatch(part -> part instanceof Iterated
                                || part instanceof SetOperation
                                || (part instanceof Braces && !part.equals(declaration.getDomain()))
                                || (part instanceof Call call && Functions.isDraw(call))
                                || (part instanceof Reference reference && mayCompute(reference, declaration)));
    }

    private static boolean mayCompute(Reference reference, Declaration user) {
        return reference.getTarget() instanceof Declaration target
                && target.getDomain() != null
                && (target.equals(user)
                        || !(target instanceof ParameterDeclaration)
                        || !Attributes.of(target).stream()
                                .allMatch(attribute ->
                                        attribute.getValue() == null || attribute.getValue() instanceof NumberLiteral));
    }

    private final class Table {
        private final Declaration declaration;
        private final Memo memo;
        private final Map<Tuple, Datum> given;
        private final boolean symbolic;
        private final boolean cheap;
        private final @Nullable Expression formula;
        private final @Nullable Expression order;

        Table(Declaration declaration) {
            this.declaration = declaration;
            memo = new Memo(declaration, evaluator);
            given = data.of(declaration);
            cheap = isCheap(declaration);
            symbolic = Attributes.has(declaration, AttributeKind.SYMBOLIC);
            formula = Attributes.formula(declaration).orElse(null);
            order = declaration instanceof SetDeclaration set
                    ? Attributes.order(set).orElse(null)
                    : null;
        }

        Object compute(Tuple key, Bindings bindings, EObject source) {
            data.checkNoGap(declaration, key);
            Datum datum = data.defaultOf(declaration);
            if (datum == null) {
                if (formula == null) {
                    throw new CompileError(
                            source,
                            "missing-data",
                            key.nameIn(declaration)
                                    + " has no value; give it in a data section or with --data, or declare a default");
                }
                datum = new Datum(evaluate(formula, bindings), formula, null, 0);
            }
            return checked(key, datum, bindings);
        }

        Object checked(Tuple key, Datum datum, Bindings bindings) {
            return declaration instanceof SetDeclaration set
                    ? checkedSet(set, key, datum, bindings)
                    : checkedSymbol(key, datum, bindings);
        }

        Object valueOf(Tuple key, Datum datum) {
            Object value =
                    symbolic || datum.value() instanceof TupleSet ? datum.value() : Symbols.asNumber(datum.value());
            if (value == null) {
                throw datum.error(
                        "malformed-data",
                        key.nameIn(declaration) + " needs a number, not '" + datum.value()
                                + "'; or declare it 'symbolic'");
            }
            return value;
        }

        private Object evaluate(Expression expression, Bindings bindings) {
            if (declaration instanceof SetDeclaration set) {
                TupleSet members = evaluator.set(expression, bindings);
                SetExpressions.checkDimension(members, evaluator.shapes().dimension(set), expression);
                return members;
            }
            return symbolic ? evaluator.symbol(expression, bindings) : (Object) evaluator.number(expression, bindings);
        }

        private TupleSet checkedSet(SetDeclaration set, Tuple key, Datum datum, Bindings bindings) {
            TupleSet members = (TupleSet) datum.value();
            for (Attribute attribute : set.getAttributes()) {
                if (Attributes.is(attribute, AttributeKind.WITHIN)
                        || (order != null && attribute instanceof Ordering)) {
                    Tuple stray = SetExpressions.firstOutside(
                            members, evaluator.set(attribute.getValue(), bindings), attribute.getValue());
                    if (stray != null) {
                        throw broken(datum, "the member " + stray + " of " + key.nameIn(set), attribute);
                    }
                }
            }
            return order == null ? members : OrderedSets.sorted(members, evaluator.set(order, bindings), order);
        }

        private Object checkedSymbol(Tuple key, Datum datum, Bindings bindings) {
            Object value = valueOf(key, datum);
            for (Attribute attribute : Attributes.of(declaration)) {
                // The formula that gave the value might draw another one the second time.
                if (!datum.source().equals(attribute.getValue()) && !satisfies(value, attribute, bindings)) {
                    throw broken(datum, key.nameIn(declaration) + " = " + Symbols.written(value), attribute);
                }
            }
            return value;
        }

        private boolean satisfies(Object value, Attribute attribute, Bindings bindings) {
            if (attribute instanceof Restriction restriction) {
                return Symbols.holds(value, restriction.getRelation(), evaluate(attribute.getValue(), bindings));
            }
            return switch (attribute.getKind()) {
                case INTEGER -> (Double) value == Math.rint((Double) value);
                case BINARY -> (Double) value == 0 || (Double) value == 1;
                case WITHIN ->
                    SetExpressions.firstOutside(
                                    TupleSet.of(1, Set.of(new Tuple(value))),
                                    evaluator.set(attribute.getValue(), bindings),
                                    attribute.getValue())
                            == null;
                default -> true;
            };
        }

        private CompileError broken(Datum datum, String subject, Attribute attribute) {
            return datum.error(
                    "restriction-broken",
                    subject + " violates " + Places.excerpt(attribute) + " in its declaration; correct one of them");
        }
    }
}
