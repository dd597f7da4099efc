package org.sdapprox.engine.format;

/**
 * The size of a deterministic equivalent, or of an SMPS core.
 *
 * @param rows without the objective
 * @param entries of the matrix; a random one that is zero in some scenario still counts
 * @param scenarios of the independent part that has most; where the distributions are kept, their joint outcomes, or 0
 *     if those are continuous or beyond counting
 * @param parts the independent parts of the second stage, each repeated for its own scenarios
 */
public record ExportSize(long rows, long columns, long entries, long scenarios, int parts) {

    /** Returns the size of the same matrix over other scenarios. */
    public ExportSize over(long otherScenarios, int otherParts) {
        return new ExportSize(rows, columns, entries, otherScenarios, otherParts);
    }
}
