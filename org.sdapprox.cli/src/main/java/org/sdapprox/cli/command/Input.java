package org.sdapprox.cli.command;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.sdapprox.dsl.compiler.script.Script;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.scheme.SchemeSpec;

/**
 * A model from any format.
 *
 * @param scheme the one that the model asks for, or else {@code auto}
 * @param script the statements that print, of which those before {@code solve} have run
 * @param files all that were read
 * @param seconds the time that reading took
 * @param command the name of the one that has read it
 */
record Input(
        StochasticProblem whole,
        SchemeSpec scheme,
        Optional<Script> script,
        List<Path> files,
        double seconds,
        String command) {
    /** Returns the problem for a command that takes at most two stages, and refuses one that has more. */
    TwoStageProblem problem() {
        return whole.twoStage("'" + command + "'");
    }

    Input with(StochasticProblem changed) {
        return new Input(changed, scheme, script, files, seconds, command);
    }
}
