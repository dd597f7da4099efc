package org.sdapprox.engine.multistage.policy;

import java.util.List;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.random.RandomVector;

/** A rule for the decisions of every stage, given what has been seen. It is immutable. */
public sealed interface Policy permits CutPolicy, TablePolicy {
    /** Follows a policy along one outcome after another. One thread uses it at a time. */
    interface Follower {
        /**
         * Returns the decisions of the first so many stages. They depend on no earlier call.
         *
         * @param point of the random vector, with the factors and formulas of those stages; the rest is not read
         */
        Course follow(double[] point, int stages);
    }

    /** Returns the problem that it is for. */
    MultistageProblem problem();

    /** Returns the distribution that it is for: the problem's, without any tails that the solve had to cut off. */
    RandomVector random();

    /** Returns the names of the states that a stage hands on, if the policy has a value for them. */
    List<String> states(int stage);

    /** Returns a measure of the work for one path; it is counted, so that every run takes the same paths. */
    double work();

    /** Returns a new follower. */
    Follower follower();
}
