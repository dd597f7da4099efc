package org.sdapprox.engine.format;

import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The real programs that exports are meant for. A test that needs an absent one is skipped, except in CI. */
public enum OtherSolver {
    GLPSOL("glpk-utils", "(?m)^s (?:bas \\d+ \\d+ f f|mip \\d+ \\d+ o) (\\S+)"),
    /** Solves the relaxation of a problem with integers. */
    CLP("coinor-clp", "Optimal objective (\\S+)");

    private final String debianPackage;
    private final Pattern optimum;

    OtherSolver(String debianPackage, String optimum) {
        this.debianPackage = debianPackage;
        this.optimum = Pattern.compile(optimum);
    }

    /** Returns the optimal objective of an MPS or an LP file. */
    public double solve(Path file) throws IOException {
        String output = run(file);
        Matcher found = optimum.matcher(output);
        assertTrue(found.find(), output);
        return Double.parseDouble(found.group(1));
    }

    /** Returns all that the program prints and writes. An MPS file with a map of names is read as fixed. */
    public String run(Path file) throws IOException {
        Path solution = Files.writeString(file.resolveSibling("solution.txt"), "");
        boolean fixed = Files.exists(Dialect.FIXED_MPS.files(file).get(1));
        String layout = fixed ? "--mps" : "--freemps";
        List<String> command = this == GLPSOL
                ? List.of(
                        "glpsol",
                        file.toString().endsWith(".lp") ? "--lp" : layout,
                        file.toString(),
                        "--write",
                        solution.toString())
                : List.of("clp", file.toString(), "-solve");
        Process process;
        try {
            process = new ProcessBuilder(command).redirectErrorStream(true).start();
        } catch (IOException absent) {
            String message = command.get(0) + " is not installed; it comes with the package " + debianPackage;
            assertNotEquals("true", System.getenv("CI"), message);
            return abort(message);
        }
        process.getOutputStream().close();
        return new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8) + Files.readString(solution);
    }
}
