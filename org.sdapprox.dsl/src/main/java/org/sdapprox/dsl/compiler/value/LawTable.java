package org.sdapprox.dsl.compiler.value;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.sp.SpPackage;
import org.sdapprox.engine.random.distribution.CountFamily;
import org.sdapprox.engine.random.distribution.Family;

/** The distributions that may follow {@code ~}. Most are the engine's {@link Family} and {@link CountFamily}. */
public final class LawTable {
    /** The name of the distribution with finitely many outcomes. */
    public static final String DISCRETE = "Discrete";

    /** The name of the distribution of equally likely observations. */
    public static final String EMPIRICAL = "Empirical";

    public static final String MULTI_NORMAL = "MultiNormal";

    private LawTable() {}

    /** Returns the names of each distribution's parameters, by the name of the distribution. */
    public static Map<String, List<String>> parameters() {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        Family.ALL.forEach(family -> parameters.put(family.name(), family.parameters()));
        CountFamily.ALL.forEach(family -> parameters.put(family.name(), family.parameters()));
        parameters.put(EMPIRICAL, List.of("{s in S} value[s]"));
        parameters.put(MULTI_NORMAL, List.of("mean", "covariance"));
        parameters.put(DISCRETE, List.of("value: probability", "..."));
        return parameters;
    }

    /** Returns whether a distribution's arguments are any number of outcomes, each of which may be indexed. */
    public static boolean listsOutcomes(String family) {
        return family.equals(DISCRETE) || family.equals(EMPIRICAL);
    }

    /** Returns whether a reference stands where a distribution takes a parameter as a whole, without subscripts. */
    public static boolean takesWhole(Reference reference) {
        return reference.getTarget() instanceof ParameterDeclaration
                && reference.getSubscripts().isEmpty()
                && (reference.eContainingFeature().equals(SpPackage.Literals.RANDOM_DECLARATION__CORRELATION)
                        || (reference.eContainer() instanceof LawArgument argument
                                && ((Distribution) argument.eContainer())
                                        .getFamily()
                                        .equals(MULTI_NORMAL)));
    }
}
