package org.sdapprox.engine.format.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;

/** Steers the names of an SMPS core clear of what readers of the stoch file would take for something else. */
final class CoreNames {

    /** What a stoch file has in the place of a column. */
    static final List<String> STOCH_WORDS = List.of("RHS", "BL", "SC", "RV", "LO", "UP", "FX", "LI", "UI");

    /** SCIP takes a row for the objective if, and only if, its name holds one of these. */
    private static final Pattern OBJECTIVE = Pattern.compile("OBJ|obj|MINI");

    /** SCIP takes such a column for the right-hand side. */
    private static final Pattern RIGHT_HAND_SIDE = Pattern.compile("(RHS|rhs).*|RIGHT", Pattern.DOTALL);

    /** The rows of a group stand alone on their lines, where these would pass for headers. */
    private static final Pattern HEADERS =
            Pattern.compile("(?i)ROWS|COLUMNS|RHS|RANGES|BOUNDS|ENDATA|SOS|QUADOBJ|QMATRIX"
                    + "|PERIODS|INDEP|BLOCKS|SCENARIOS|NODES|DISTRIB|CHANCE|ICC");

    private CoreNames() {}

    static String objective(TwoStageProblem problem) {
        String name = SafeNames.clean(problem.objective().name());
        boolean random = problem.variables(Stage.SECOND).stream()
                .anyMatch(own -> own.cost().isRandom());
        return random && !OBJECTIVE.matcher(name).find() ? "OBJ_" + name : name;
    }

    static String row(Constraint row) {
        boolean random = row.isRandom()
                && row.terms().stream().anyMatch(term -> term.coefficient().isRandom());
        return random
                ? OBJECTIVE
                        .matcher(SafeNames.clean(row.name()))
                        .replaceAll(word -> word.group().equals("MINI") ? "Mini" : "Obj")
                : row.name();
    }

    /** Returns the name for a row of a service level. */
    static String inLevel(String name) {
        return HEADERS.matcher(SafeNames.clean(name)).matches() ? "_" + name : name;
    }

    static List<String> columns(TwoStageProblem problem) {
        Set<Integer> random = problem.constraints().stream()
                .filter(Constraint::isRandom)
                .flatMap(row -> row.terms().stream())
                .filter(term -> term.coefficient().isRandom())
                .map(Constraint.Term::variable)
                .collect(Collectors.toSet());
        List<String> names = new ArrayList<>();
        for (Variable own : problem.variables()) {
            boolean named = random.contains(names.size())
                    || (own.stage() == Stage.SECOND && own.cost().isRandom());
            names.add(
                    named
                                    && RIGHT_HAND_SIDE
                                            .matcher(SafeNames.clean(own.name()))
                                            .matches()
                            ? "_" + own.name()
                            : own.name());
        }
        return names;
    }
}
