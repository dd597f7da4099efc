package org.sdapprox.dsl.fixes;

import java.util.List;

/**
 * A change that removes a diagnostic.
 *
 * @param safe whether it may be applied unasked, because it takes no decision about what the model means
 * @param edits all on the same unchanged texts; they do not overlap, and no two start at one place
 */
public record QuickFix(String title, boolean safe, List<TextEdit> edits) {
    /** Copies the edits. */
    public QuickFix {
        edits = List.copyOf(edits);
    }
}
