package org.sdapprox.dsl.validation;

import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.eclipse.xtext.validation.Check;
import org.sdapprox.dsl.scoping.Attributes;
import org.sdapprox.dsl.scoping.Columnwise;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Attribute;
import org.sdapprox.dsl.sp.AttributeKind;
import org.sdapprox.dsl.sp.ConstraintDeclaration;
import org.sdapprox.dsl.sp.Contribution;
import org.sdapprox.dsl.sp.ContributionRole;
import org.sdapprox.dsl.sp.Declaration;
import org.sdapprox.dsl.sp.Named;
import org.sdapprox.dsl.sp.ObjectiveDeclaration;
import org.sdapprox.dsl.sp.Ordering;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Restriction;
import org.sdapprox.dsl.sp.SetDeclaration;
import org.sdapprox.dsl.sp.Statement;
import org.sdapprox.dsl.sp.SuffixValue;
import org.sdapprox.dsl.sp.VariableDeclaration;
import org.sdapprox.dsl.syntax.Places;

/** Sets, parameters and variables have only the attributes that suit them, and none that contradict each other. */
final class AttributeValidator extends Concern {
    private static final String CODE = "invalid-attribute";
    private static final Set<String> OF_SETS = Set.of("dimen", "within", ":=", "=", "default", "ordered");
    private static final Set<String> OF_VARIABLES =
            Set.of("integer", "binary", ">=", "<=", "=", ":=", "default", "suffix", "coeff");
    private static final Set<String> NOT_OF_PARAMETERS = Set.of("dimen", "suffix", "ordered");

    @Check
    void set(SetDeclaration set) {
        allow(set, OF_SETS::contains, "a set");
        atMostOne(set, ":=", "=", "default");
        atMostOne(set, "dimen");
        atMostOne(set, "ordered");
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
        atMostOne(variable, ":=", "default");
    }

    @Check
    void contribution(Contribution phrase) {
        Named target = phrase.getRow().getTarget();
        boolean flow = phrase.getRole() == ContributionRole.FROM || phrase.getRole() == ContributionRole.TO;
        boolean cost = phrase.getRole() == ContributionRole.OBJ;
        boolean fits = (cost
                        ? target instanceof ObjectiveDeclaration
                        : target instanceof ConstraintDeclaration && Columnwise.isNode(target) == flow)
                && Columnwise.isOpen((Statement) target)
                && phrase.getRow().getSuffix() == null;
        if (!fits && !target.eIsProxy()) {
            String wanted = flow
                    ? "a node that holds net_in, net_out or no formula"
                    : cost ? "an objective that holds to_come or no formula" : "a constraint that holds to_come";
            refuse(
                    phrase.getRow(),
                    CODE,
                    "'" + phrase.getRole() + "' must name " + wanted + "; correct it, or the declaration of '"
                            + target.getName() + "'");
        } else if (!flow && phrase.getValue() == null) {
            refuse(phrase, CODE, Places.excerpt(phrase) + " has no coefficient; add one after it");
        }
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
        } else if (attribute instanceof Ordering || attribute instanceof Contribution) {
            return attribute instanceof Ordering ? "ordered" : "coeff";
        }
        return attribute instanceof SuffixValue ? "suffix" : attribute.getKind().getLiteral();
    }
}
