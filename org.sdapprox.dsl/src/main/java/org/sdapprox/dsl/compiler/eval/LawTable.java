package org.sdapprox.dsl.compiler.eval;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.ParameterDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.engine.random.distribution.Family;

/** The distributions that may follow {@code ~}. Those with a density are the engine's {@link Family#ALL}. */
public final class LawTable {
    /** The name of the distribution with finitely many outcomes. */
    public static final String DISCRETE = "Discrete";

    public static final String MULTI_NORMAL = "MultiNormal";

    private LawTable() {}

    /** Returns the names of each distribution's parameters, by the name of the distribution. */
    public static Map<String, List<String>> parameters() {
        Map<String, List<String>> parameters = new LinkedHashMap<>();
        Family.ALL.forEach(family -> parameters.put(family.name(), family.parameters()));
        parameters.put(MULTI_NORMAL, List.of("mean", "covariance"));
        parameters.put(DISCRETE, List.of("value: probability", "..."));
        return parameters;
    }

    /** Returns whether a reference stands where a distribution takes a parameter as a whole, without subscripts. */
    public static boolean takesWhole(Reference reference) {
        return reference.getTarget() instanceof ParameterDeclaration
                && reference.getSubscripts().isEmpty()
                && reference.eContainer() instanceof LawArgument argument
                && ((Distribution) argument.eContainer()).getFamily().equals(MULTI_NORMAL);
    }
}
