package org.sdapprox.cli.command;

import org.jspecify.annotations.Nullable;
import org.sdapprox.engine.scheme.SchemeSpec;
import picocli.CommandLine.Option;

/** The options of every command that runs one scheme. */
final class SchemeOptions extends RunOptions {
    @Option(
            names = "--scheme",
            paramLabel = "SPEC",
            converter = Converters.ToScheme.class,
            description = "The scheme that computes or approximates the expected recourse."
                    + " Default: the model's 'approximate using', else auto.")
    private @Nullable SchemeSpec scheme;

    SchemeSpec scheme(Input input) {
        return scheme(input.scheme());
    }

    /** Returns the scheme of {@code --scheme}, or else the model's own. */
    SchemeSpec scheme(SchemeSpec own) {
        return scheme == null ? own : scheme;
    }
}
