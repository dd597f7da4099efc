package org.sdapprox.engine.multistage.path;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.sdapprox.engine.multistage.policy.Policy;
import org.sdapprox.engine.solve.rows.Layout;
import org.sdapprox.engine.solve.rows.OutcomeReader;
import org.sdapprox.engine.solve.rows.RandomColumns;

/** The columns of a policy's paths: the random values, the variables after the first stage, and the objective. */
public final class PathColumns implements Layout {
    final Policy policy;

    /** The indices of those variables. */
    final int[] variables;

    private final RandomColumns random;

    /** Takes a policy. Its distribution is that of the draws. */
    public PathColumns(Policy policy) {
        this.policy = policy;
        random = new RandomColumns(policy.random().numbered());
        variables = IntStream.range(0, policy.problem().variables().size())
                .filter(variable -> policy.problem().stageOfVariable(variable) > 1)
                .toArray();
    }

    @Override
    public RandomColumns random() {
        return random;
    }

    @Override
    public List<String> names() {
        List<String> names = new ArrayList<>(random.names());
        IntStream.of(variables)
                .forEach(variable ->
                        names.add(policy.problem().variables().get(variable).name()));
        names.add(policy.problem().flat().objective().name());
        return names;
    }

    /** As with two stages, a record from the past may hold a continuous value that its distribution cannot take. */
    @Override
    public OutcomeReader reader(int[] given) {
        return new Observations(
                new Knowledge(policy.problem(), random.random()),
                random,
                given,
                policy.problem().stages(),
                false);
    }
}
