package org.sdapprox.dsl.compiler.data;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.sdapprox.dsl.compiler.value.CompileError;
import org.sdapprox.dsl.compiler.value.Datum;
import org.sdapprox.dsl.compiler.value.GivenData;
import org.sdapprox.dsl.compiler.value.Symbols;
import org.sdapprox.dsl.compiler.value.Tuple;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Declarations;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Model;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.dsl.syntax.Hint;
import org.sdapprox.engine.core.Words;

/** Applies {@code --set name=value}, which replaces a parameter's data, default or formula. */
public final class Overrides {
    private static final String CODE = "invalid-override";
    private static final Pattern MEMBER = Pattern.compile("([^\\[]*)\\[(.*)]");
    private static final Pattern SUBSCRIPT = Pattern.compile("\\s*('(?:''|[^'])*+'|\"(?:\"\"|[^\"])*+\"|[^,]+)");

    private Overrides() {}

    public static void apply(Model model, String member, String text, Shapes shapes, GivenData data) {
        Matcher parts = MEMBER.matcher(member.strip());
        boolean subscripted = parts.matches();
        String name = (subscripted ? parts.group(1) : member).strip();
        String option = "--set " + member + "=" + text + ": ";
        Declarations declarations = Declarations.around(model);
        Declaration declaration = declarations.named(name);
        if (declaration == null) {
            Hint hint = Hint.nearest(name, declarations.names(), "check its declarations");
            throw new CompileError(model, CODE, option + "the model has no parameter '" + name + "'" + hint.text());
        } else if (!(declaration instanceof ParameterDeclaration)) {
            throw new CompileError(
                    declaration, CODE, option + "'" + name + "' is not a parameter, and only those can be set");
        }
        Tuple key = new Tuple(SUBSCRIPT
                .matcher(subscripted ? parts.group(2) : "")
                .results()
                .map(found -> Symbols.parse(found.group(1).strip()))
                .toArray());
        if (key.size() != shapes.arity(declaration)) {
            throw new CompileError(
                    declaration,
                    CODE,
                    option + "'" + name + "' takes " + Words.count(shapes.arity(declaration), "subscript")
                            + "; a member is set as in 'name[1,2]=3'");
        }
        Object value = Symbols.parse(text.strip());
        if (Symbols.asNumber(value) == null && !Attributes.has(declaration, AttributeKind.SYMBOLIC)) {
            throw new CompileError(declaration, CODE, option + "'" + name + "' needs a number, such as 2.5");
        }
        data.of(declaration).put(key, new Datum(value, declaration, SpPackage.Literals.NAMED__NAME, 0));
    }
}
