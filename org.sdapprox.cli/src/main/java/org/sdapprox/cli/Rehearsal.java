package org.sdapprox.cli;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.sdapprox.cli.output.Terminal;

/** Runs the usual commands on the examples, so that the launcher learns which classes are worth archiving. */
final class Rehearsal {
    /** Each is a command, an example and options. */
    private static final List<String> RUNS = List.of(
            "solve power.sp",
            "solve merit20.sp --tol 1e-3 --json",
            "solve smps/bakery.cor --json",
            "solve smps/bakery.cor --scheme sample(n=64)",
            "evaluate geometry-normal.sp --scheme lowerdim(n=16) --json",
            "check hedging.sp");

    private Rehearsal() {}

    /** Takes the folder of examples. A run that fails only leaves its classes out. */
    public static void main(String[] arguments) {
        PrintWriter unseen = new PrintWriter(Writer.nullWriter());
        for (String run : RUNS) {
            String[] words = run.split(" ", -1);
            words[1] = Path.of(arguments[0], words[1]).toString();
            Main.run(new Terminal(unseen, unseen, true, () -> false), words);
        }
    }
}
