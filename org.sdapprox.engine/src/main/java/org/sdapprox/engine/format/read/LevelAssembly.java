package org.sdapprox.engine.format.read;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.sdapprox.engine.format.read.LevelReader.Kind;
import org.sdapprox.engine.format.read.LevelReader.Stated;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;

/**
 * Gives a problem the service levels of its stoch file. A row of a chance constraint leaves the ordinary constraints. A
 * row with a limit on its expected violation stays, relaxed by a recourse variable without cost for each of its sides.
 */
final class LevelAssembly {
    private final List<Variable> variables;
    private final Set<String> taken;
    private final Map<String, Constraint> rows = new HashMap<>();
    private final Map<String, Constraint> relaxed = new HashMap<>();

    private LevelAssembly(TwoStageProblem plain) {
        variables = new ArrayList<>(plain.variables());
        taken = plain.names();
        plain.constraints().forEach(row -> rows.put(row.name(), row));
    }

    /** Takes the problem in which every row must always hold. */
    static TwoStageProblem apply(List<Stated> stated, TwoStageProblem plain) {
        if (stated.isEmpty()) {
            return plain;
        }
        LevelAssembly assembly = new LevelAssembly(plain);
        List<ServiceLevel> levels = stated.stream().map(assembly::level).toList();
        Set<String> named = new HashSet<>();
        stated.forEach(level -> level.rows().forEach(row -> named.add(row.name)));
        List<Constraint> constraints = plain.constraints().stream()
                .flatMap(row -> named.contains(row.name())
                        ? Stream.ofNullable(assembly.relaxed.get(row.name()))
                        : Stream.of(row))
                .toList();
        return new TwoStageProblem(
                plain.name(),
                plain.objective(),
                assembly.variables,
                constraints,
                plain.random(),
                Optional.empty(),
                levels);
    }

    private ServiceLevel level(Stated stated) {
        List<Constraint> own = stated.rows().stream()
                .map(row -> Objects.requireNonNull(rows.get(row.name)))
                .toList();
        if (stated.kind() == Kind.VIOLATION) {
            return violation(stated, own.get(0));
        }
        String name = stated.kind() == Kind.SINGLE ? stated.name() : fresh(stated.name());
        return new ChanceConstraint(name, own, stated.required(), stated.location());
    }

    private MeanConstraint violation(Stated stated, Constraint row) {
        List<Constraint.Term> terms = new ArrayList<>(row.terms());
        List<Constraint.Term> sum = new ArrayList<>();
        for (int sign : new int[] {1, -1}) {
            if (Double.isFinite((sign > 0 ? row.lower() : row.upper()).constant())) {
                terms.add(new Constraint.Term(variables.size(), Affine.of(sign)));
                sum.add(new Constraint.Term(variables.size(), Affine.ONE));
                String name = fresh(row.name() + (sign > 0 ? ".shortfall" : ".excess"));
                variables.add(new Variable(
                        name, Stage.SECOND, Affine.ZERO, Affine.NO_UPPER, Affine.ZERO, false, stated.location()));
            }
        }
        relaxed.put(
                row.name(),
                new Constraint(fresh(row.name() + ".relaxed"), terms, row.lower(), row.upper(), row.location()));
        return new MeanConstraint(
                fresh(row.name() + ".violation"), sum, Affine.ZERO, true, stated.required(), stated.location());
    }

    private String fresh(String wish) {
        String name = wish;
        for (int number = 2; !taken.add(name); number++) {
            name = wish + "~" + number;
        }
        return name;
    }
}
