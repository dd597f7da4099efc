package org.sdapprox.dsl;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.sdapprox.dsl.fixes.FixableProblem;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Progress;

/** Runs the examples of docs/diagnostics.md. */
class DiagnosticsPageTest extends ModelTest {
    private static final Path PAGE = Path.of("../docs/diagnostics.md");

    static Stream<String> rows() throws IOException {
        return Files.readString(PAGE).lines().filter(line -> line.startsWith("| `"));
    }

    @ParameterizedTest
    @MethodSource("rows")
    void anExampleGivesItsCodeSeverityAndFixes(String row) throws IOException {
        String[] cells = row.split("\\|", -1);
        String example = cells[3].strip();
        List<String> parts = Pattern.compile("`([^`]*)`")
                .matcher(example)
                .results()
                .map(part -> part.group(1))
                .toList();
        String text = example.startsWith("alone:")
                ? ""
                : Files.readString(PAGE).split("```ampl\n", -1)[1].split("```", -1)[0];
        Map<String, String> overrides = Map.of();
        if (parts.get(0).startsWith("--set ")) {
            String[] setting = parts.get(0).split("[ =]", -1);
            overrides = Map.of(setting[1], setting[2]);
        } else {
            text += parts.get(0);
        }
        List<Path> data = parts.size() == 2 ? List.of(write("more.dat", parts.get(1))) : List.of();
        if (parts.size() == 3) {
            write(parts.get(1), parts.get(2).replace("\\n", "\n"));
        }
        CheckResult result = ModelChecker.check(write("model.sp", text), data, overrides, Map.of(), Progress.SILENT);
        List<FixableProblem> problems = new ArrayList<>(result.problems());
        result.model().flatMap(LoadedModel::script).stream()
                .flatMap(script -> script.beforeSolve().warnings().stream())
                .forEach(warning -> problems.add(new FixableProblem(warning, List.of())));
        FixableProblem problem = problems.stream()
                .filter(found -> cells[1].contains("`" + found.diagnostic().code() + "`"))
                .findFirst()
                .orElseThrow(() -> new AssertionError(problems.toString()));
        assertEquals(cells[2].contains("*W*:"), problem.diagnostic().severity() == Diagnostic.Severity.WARNING);
        assertEquals(cells[4].isBlank(), problem.fixes().isEmpty(), problem.toString());
    }
}
