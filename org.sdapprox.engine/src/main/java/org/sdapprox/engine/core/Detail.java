package org.sdapprox.engine.core;

import java.io.Serializable;

/** What a diagnostic tells a program beyond its code and place, so that nothing has to read its message. */
public sealed interface Detail extends Serializable {
    /** The detail of a diagnostic whose code and place say it all. */
    Detail NONE = new None();

    /** See {@link #NONE}. */
    record None() implements Detail {}

    /** The known word that is closest to a misspelt one. */
    record Suggestion(String word) implements Detail {}

    /** The value of a scheme's option that keeps the scheme from applying. */
    record OptionValue(String option, String value) implements Detail {}

    /** A distribution's parameter {@code low} is above its {@code high}. */
    record ReversedEnds() implements Detail {}

    /** What the probabilities of a distribution add up to, in place of 1. */
    record ProbabilitySum(double total) implements Detail {}

    /** A covariance matrix differs from its transpose. */
    record Asymmetry() implements Detail {}

    /** A number that should be a probability looks like a percentage. */
    record Percentage() implements Detail {}

    /** By how many stages a random value is used before it is seen. */
    record TooEarly(int stages) implements Detail {}

    /** A formula for the stage of a declaration's members: the texts around its index at a place, counted from 0. */
    record StageOf(String before, int subscript, String after) implements Detail {}
}
