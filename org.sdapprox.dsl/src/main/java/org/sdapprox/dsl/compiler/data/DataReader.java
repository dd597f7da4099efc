package org.sdapprox.dsl.compiler.data;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.eclipse.emf.ecore.EStructuralFeature;
import org.jspecify.annotations.Nullable;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.compiler.value.TupleSet;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.DataBlock;
import org.sdapprox.dsl.sp.DataRecord;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ParameterData;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.SetData;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.sp.TabbingData;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.engine.core.Words;

/** Reads data blocks in all of MathProg's formats. */
public final class DataReader {

    private final Shapes shapes;
    private final GivenData data;

    public DataReader(Shapes shapes, GivenData data) {
        this.shapes = shapes;
        this.data = data;
    }

    public void read(DataBlock block) {
        if (block instanceof SetData set) {
            readSet(set);
        } else if (block instanceof ParameterData parameter) {
            readParameter(parameter);
        } else {
            readTabbing((TabbingData) block);
        }
    }

    private void readSet(SetData block) {
        Datum name = new Datum(block.getTarget(), block, SpPackage.Literals.SET_DATA__TARGET, 0);
        SetDeclaration set = target(name, SetDeclaration.class);
        Tuple key = new Tuple(block.getSubscripts().stream().map(Symbols::parse).toArray());
        checkArity(set, key.size(), name);
        Set<Tuple> members = new LinkedHashSet<>();
        new DataRecords(shapes.dimension(set), false) {
            @Override
            void take(Tuple member, Datum token, boolean inTable) {
                if (inTable && !token.value().equals("+") && !token.value().equals("-")) {
                    throw token.error(MALFORMED, "the table of a set holds only + and -; check the length of the rows");
                } else if (!inTable || token.value().equals("+")) {
                    addMember(members, member, token);
                }
            }
        }.read(block.getRecords());
        data.add(set, key, new Datum(TupleSet.of(shapes.dimension(set), members), block, name.feature(), 0));
    }

    private void readParameter(ParameterData block) {
        Declaration parameter =
                numbers(new Datum(block.getTarget(), block, SpPackage.Literals.PARAMETER_DATA__TARGET, 0));
        addDefault(parameter, block.getFallback(), block, SpPackage.Literals.PARAMETER_DATA__FALLBACK);
        new DataRecords(shapes.arity(parameter), true) {
            @Override
            void take(Tuple key, Datum token, boolean inTable) {
                addValue(parameter, key, token);
            }
        }.read(block.getRecords());
    }

    /** Returns a parameter, or else a variable, whose data are its starting values. */
    private Declaration numbers(Datum name) {
        return name.value() instanceof VariableDeclaration variable
                ? variable
                : target(name, ParameterDeclaration.class);
    }

    private void readTabbing(TabbingData block) {
        List<Declaration> parameters = new ArrayList<>();
        for (Named named : block.getParameters()) {
            Datum name = new Datum(named, block, SpPackage.Literals.TABBING_DATA__PARAMETERS, parameters.size());
            Declaration parameter = numbers(name);
            parameters.add(parameter);
            checkArity(parameter, shapes.arity(parameters.get(0)), name);
            addDefault(parameter, block.getFallback(), block, SpPackage.Literals.TABBING_DATA__FALLBACK);
        }
        int arity = shapes.arity(parameters.get(0));
        Set<Tuple> keys = new LinkedHashSet<>();
        DataRecords.Chunks rows = new DataRecords.Chunks(arity + parameters.size(), row -> {
            Object[] symbols = new Object[arity];
            Arrays.setAll(symbols, index -> row.get(index).value());
            Tuple key = new Tuple(symbols);
            if (block.getSet() != null) {
                addMember(keys, key, row.get(0));
            }
            for (int column = 0; column < parameters.size(); column++) {
                addValue(parameters.get(column), key, row.get(arity + column));
            }
        });
        block.getRecords().forEach(values -> DataRecords.split(values, rows::add));
        rows.finish();
        if (block.getSet() != null) {
            Datum name = new Datum(block.getSet(), block, SpPackage.Literals.TABBING_DATA__SET, 0);
            data.add(keySet(name, arity), Tuple.EMPTY, new Datum(TupleSet.of(arity, keys), block, name.feature(), 0));
        }
    }

    /** Returns the set that is to take the subscripts of some rows of data. */
    SetDeclaration keySet(Datum name, int arity) {
        SetDeclaration set = target(name, SetDeclaration.class);
        checkArity(set, 0, name);
        if (shapes.dimension(set) != arity) {
            throw name.error(
                    "set-dimension",
                    "the members of '" + set.getName() + "' have " + Words.count(shapes.dimension(set), "component")
                            + ", but the rows have " + Words.count(arity, "subscript"));
        }
        return set;
    }

    <T extends Declaration> T target(Datum name, Class<T> kind) {
        Declaration declaration = (Declaration) name.value();
        String quoted = "'" + declaration.getName() + "'";
        if (!kind.isInstance(declaration)) {
            throw name.error(
                    "misplaced-data",
                    quoted
                            + (declaration instanceof RandomDeclaration
                                    ? " is random and takes no data;"
                                            + " remove this block, or give the data to the parameters of"
                                            + " its distribution"
                                    : " is not declared as a " + (kind == SetDeclaration.class ? "set" : "parameter")
                                            + ", so this block cannot give it data"));
        } else if (Attributes.has(declaration, AttributeKind.ASSIGN)
                || (declaration instanceof SetDeclaration set
                        && Attributes.definition(set).isPresent())) {
            throw name.error(
                    "misplaced-data",
                    quoted + " is computed in the model and takes no data; declare it with 'default' to allow both");
        }
        // Even a block without records replaces the model's own.
        data.of(declaration);
        return kind.cast(declaration);
    }

    void checkArity(Declaration declaration, int given, Datum name) {
        if (shapes.arity(declaration) != given) {
            throw name.error(
                    "subscript-count",
                    "'" + declaration.getName() + "' takes " + Words.count(shapes.arity(declaration), "subscript")
                            + ", not " + given);
        }
    }

    private void addDefault(
            Declaration parameter, @Nullable String token, DataBlock block, EStructuralFeature feature) {
        if (token != null) {
            data.addDefault(parameter, new Datum(Symbols.parse(token), block, feature, 0));
        }
    }

    private void addValue(Declaration parameter, Tuple key, Datum token) {
        if (token.value().equals(".")
                && (token.text() != null
                        || ((DataRecord) token.source())
                                .getItems()
                                .get(token.index())
                                .equals("."))) {
            return;
        }
        // Caught here, a row that is too short is reported where it slips, and not at the end of the block.
        if (Symbols.asNumber(token.value()) == null && !Attributes.has(parameter, AttributeKind.SYMBOLIC)) {
            throw token.error(
                    DataRecords.MALFORMED,
                    key.nameIn(parameter) + " needs a number, not '" + token.value()
                            + "'; check for a missing value or ';' before it");
        }
        data.add(parameter, key, token);
    }

    private static void addMember(Set<Tuple> members, Tuple member, Datum token) {
        if (!members.add(member)) {
            throw token.error("duplicate-member", member + " is listed twice; remove one");
        }
    }
}
