package org.sdapprox.engine.solve;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.sdapprox.engine.recourse.feasibility.FeasibilityCut;

/**
 * The answer to a question about a decision. Where there is no result, either the decision breaks some feasibility
 * cuts, or the value function has changed and the question must be asked anew.
 */
public record Answer<T>(Optional<T> result, List<FeasibilityCut> broken) {
    /** Returns the answer that is a result. */
    public static <T> Answer<T> of(T result) {
        return new Answer<>(Optional.of(result), List.of());
    }

    /** Returns the answer that a decision breaks some cuts or, with none, that the question is out of date. */
    public static <T> Answer<T> none(List<FeasibilityCut> broken) {
        return new Answer<>(Optional.empty(), broken);
    }

    /** Returns the answer whose result is a function of this one's. */
    public <U> Answer<U> map(Function<T, U> function) {
        return new Answer<>(result.map(function), broken);
    }

    /** Returns the answer to a question that follows from this one's result. */
    public <U> Answer<U> flatMap(Function<T, Answer<U>> question) {
        return result.map(question).orElseGet(() -> none(broken));
    }

    /**
     * Returns the result for a decision that the user has given, unless the question is out of date.
     *
     * @throws ModelException if the decision's recourse is infeasible
     */
    public Optional<T> orRefuse(NamedProgram firstStage) {
        if (!broken.isEmpty()) {
            throw Explanations.infeasiblePoint(broken.get(0), firstStage.columns());
        }
        return result;
    }
}
