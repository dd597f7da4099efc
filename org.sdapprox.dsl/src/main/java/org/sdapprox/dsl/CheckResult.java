package org.sdapprox.dsl;

import java.util.List;
import java.util.Optional;
import org.sdapprox.dsl.fixes.FixableProblem;

/**
 * What a check found.
 *
 * @param problems in the order of their places
 * @param model present if the model compiles, even if the engine then objects to it
 */
public record CheckResult(List<FixableProblem> problems, Optional<LoadedModel> model) {
    /** Copies the problems. */
    public CheckResult {
        problems = List.copyOf(problems);
    }
}
