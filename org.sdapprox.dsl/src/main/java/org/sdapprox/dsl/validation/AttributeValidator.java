package org.sdapprox.dsl.validation;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Attribute;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Restriction;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.SuffixValue;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;

/** Sets, parameters and variables have only the attributes that suit them, and none that contradict each other. */
final class AttributeValidator extends Concern {
    private static final String CODE = "invalid-attribute";
    private static final Set<String> OF_SETS = Set.of("dimen", "within", ":=", "=", "default");
    private static final Set<String> OF_VARIABLES = Set.of("integer", "binary", ">=", "<=", "=", "suffix");
    private static final Set<String> NOT_OF_PARAMETERS = Set.of("dimen", "suffix");

    @Check
    void set(SetDeclaration set) {
        allow(set, OF_SETS::contains, "a set");
        atMostOne(set, ":=", "=", "default");
        atMostOne(set, "dimen");
        Attributes.value(set, AttributeKind.DIMEN)
                .filter(value -> IntStream.rangeClosed(1, Shapes.DIMENSION_LIMIT)
                        .noneMatch(size -> Attributes.isNumber(value, size)))
                .ifPresent(
                        value -> refuse(value, CODE, "'dimen' takes an integer from 1 to " + Shapes.DIMENSION_LIMIT));
    }

    @Check
    void parameter(ParameterDeclaration parameter) {
        allow(parameter, word -> !NOT_OF_PARAMETERS.contains(word), "a parameter");
        atMostOne(parameter, ":=", "default");
        atMostOne(parameter, "symbolic", "integer");
        atMostOne(parameter, "symbolic", "binary");
    }

    @Check
    void variable(VariableDeclaration variable) {
        if (Attributes.definition(variable).isPresent()) {
            allow(variable, Set.of("=", "suffix")::contains, "a variable that is defined by a formula");
        } else {
            allow(variable, OF_VARIABLES::contains, "a variable, whose attributes are >=, <=, =, integer and binary");
        }
        atMostOne(variable, ">=", "=");
        atMostOne(variable, "<=", "=");
        atMostOne(variable, "suffix");
    }

    @Check
    void random(RandomDeclaration random) {
        atMostOne(random, "suffix");
    }

    @Check
    void stage(SuffixValue suffix) {
        boolean first = Attributes.isNumber(suffix.getValue(), 1);
        if (!suffix.getSuffix().equals("stage")) {
            refuse(suffix, "unsupported", "the suffix '" + suffix.getSuffix() + "' is not supported; only 'stage' is");

        } else if (first && suffix.eContainer() instanceof VariableDeclaration variable && variable.isRecourse()) {
            refuse(suffix, CODE, "a recourse variable is in stage 2; remove 'recourse' or the suffix");
        }
    }

    private void allow(Declaration declaration, Predicate<String> allowed, String what) {
        for (Attribute attribute : Attributes.of(declaration)) {
            if (!allowed.test(word(attribute))) {
                refuse(attribute, CODE, Places.excerpt(attribute) + " does not apply to " + what);
            }
        }
    }

    private void atMostOne(Declaration declaration, String... words) {
        List<Attribute> found = Attributes.of(declaration).stream()
                .filter(attribute -> List.of(words).contains(word(attribute)))
                .toList();
        if (found.size() > 1) {
            refuse(
                    found.get(1),
                    CODE,
                    Places.excerpt(found.get(1)) + " conflicts with " + Places.excerpt(found.get(0))
                            + "; keep one of them");
        }
    }

    private static String word(Attribute attribute) {
        if (attribute instanceof Restriction restriction) {
            return restriction.getRelation().getLiteral();
        }
        return attribute instanceof SuffixValue ? "suffix" : attribute.getKind().getLiteral();
    }
}
