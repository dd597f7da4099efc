package org.sdapprox.dsl.syntax;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.core.Detail;

/**
 * The end of a message on an unknown word: the word that was probably meant, or else some advice.
 *
 * @param text starts with its semicolon, unless it is empty
 */
public record Hint(String text, Detail detail) {
    private static final String SUGGESTION = "suggestion";

    /** Returns a hint that suggests no word. Empty advice adds nothing to the message. */
    public static Hint advice(String advice) {
        return new Hint(advice.isEmpty() ? "" : "; " + advice, Detail.NONE);
    }

    /** Returns a hint that suggests the closest candidate, if one is close, and otherwise gives the advice. */
    public static Hint nearest(String word, Iterable<String> candidates, String advice) {
        return of(Spelling.nearest(word, candidates), advice);
    }

    static Hint of(Optional<String> meant, String advice) {
        return meant.map(word -> new Hint("; did you mean '" + word + "'?", new Detail.Suggestion(word)))
                .orElseGet(() -> advice(advice));
    }

    /** Returns the detail as the strings that an Xtext issue can carry. */
    public String[] issueData() {
        return detail instanceof Detail.Suggestion meant ? new String[] {SUGGESTION, meant.word()} : new String[0];
    }

    /** Returns the detail that {@link #issueData} gave to an issue. */
    public static Detail detailOf(String @Nullable [] issueData) {
        return issueData != null && issueData.length == 2 && issueData[0].equals(SUGGESTION)
                ? new Detail.Suggestion(issueData[1])
                : Detail.NONE;
    }
}
