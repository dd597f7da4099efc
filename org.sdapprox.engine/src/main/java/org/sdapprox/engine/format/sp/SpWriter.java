package org.sdapprox.engine.format.sp;

import static org.sdapprox.engine.format.sp.SpText.number;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Progress;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.format.Export;
import org.sdapprox.engine.format.ExportSize;
import org.sdapprox.engine.format.FileName;
import org.sdapprox.engine.model.ChanceConstraint;
import org.sdapprox.engine.model.Constraint;
import org.sdapprox.engine.model.MeanConstraint;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Risk;
import org.sdapprox.engine.model.RiskMeasure;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.model.ServiceLevel;
import org.sdapprox.engine.model.Stage;
import org.sdapprox.engine.model.StochasticProblem;
import org.sdapprox.engine.model.TwoStageProblem;
import org.sdapprox.engine.model.Variable;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.scheme.SchemeChoice;

/**
 * Writes a problem that came from MPS, SMPS or LP as a model in the {@code .sp} language, with all its distributions.
 */
public final class SpWriter {
    /** What such an export reports as its scheme. */
    public static final SchemeChoice LAWS_KEPT =
            new SchemeChoice("none", "none", "A .sp model can state all that MPS and SMPS can, so nothing changes.");

    private final TwoStageProblem problem;
    private final Staging staging;
    private final SpText text;
    private final List<String> columns;
    private final List<String> rows;
    private final List<String> levels;
    private final String objectiveName;
    private final SpLaws laws;

    private SpWriter(TwoStageProblem problem, Staging staging, SpText text) {
        this.staging = staging;
        this.problem = problem;
        this.text = text;
        Identifiers identifiers = new Identifiers();
        identifiers.promise(problem.objective().name());
        problem.variables().forEach(variable -> identifiers.promise(variable.name()));
        problem.constraints().forEach(constraint -> identifiers.promise(constraint.name()));
        problem.levels().forEach(level -> identifiers.promise(level.name()));
        columns = problem.variables().stream()
                .map(variable -> identifiers.take(variable.name(), "var"))
                .toList();
        objectiveName = identifiers.take(problem.objective().name(), "objective");
        rows = problem.constraints().stream()
                .map(constraint -> identifiers.take(constraint.name(), "row"))
                .toList();
        levels = problem.levels().stream()
                .map(level -> identifiers.take(level.name(), "level"))
                .toList();
        laws = new SpLaws(problem.random(), randomData(problem), identifiers, staging, text);
    }

    /** Returns whether a file's name asks for this format. */
    public static boolean writes(Path file) {
        FileName name = FileName.of(file);
        return name.extension().equals("sp") && !name.gzipped();
    }

    /**
     * Writes the model. The file is replaced only when it is complete.
     *
     * @param whole as {@link Importer} gave it, perhaps under a risk measure
     * @param inputs the files that the problem came from, none of which may be overwritten
     * @throws ModelException if the file cannot be written, the work is cancelled, or the problem's stages are not
     *     independent
     */
    public static Export write(StochasticProblem whole, Path file, List<Path> inputs, Progress progress) {
        TwoStageProblem problem = whole.flat();
        Staging staging = Staging.of(whole);
        AtomicFile.checkTarget(file, inputs);
        TwoStageProblem neutral = problem.risk().map(Risk::neutral).orElse(problem);
        Optional<RiskMeasure> measure = problem.risk().map(Risk::measure);

        progress.report("writing " + Words.count(neutral.constraints().size(), "constraint", "constraints"));
        AtomicFile.write(
                file, out -> new SpWriter(neutral, staging, new SpText(out, progress)).writeModel(inputs, measure));
        return new Export(List.of(file), size(neutral), List.of());
    }

    private static ExportSize size(TwoStageProblem problem) {
        double outcomes = problem.random().finite().stream()
                .filter(factor -> factor.width() > 0)
                .mapToDouble(FiniteFactor::outcomes)
                .reduce(1, (left, right) -> left * right);
        return new ExportSize(
                problem.constraints().size() + problem.levels().size(),
                problem.variables().size(),
                problem.constraints().stream()
                                .mapToLong(constraint -> constraint.terms().size())
                                .sum()
                        + problem.levels().stream()
                                .flatMap(ServiceLevel::allTerms)
                                .count(),
                problem.random().continuous().isEmpty() && outcomes < 1e15 ? (long) outcomes : 0,
                problem.variables(Stage.SECOND).isEmpty() ? 0 : 1);
    }

    private static Set<Affine> randomData(TwoStageProblem problem) {
        Set<Affine> data = Collections.newSetFromMap(new IdentityHashMap<>());
        Stream.concat(
                        problem.variables().stream()
                                .flatMap(column -> Stream.of(column.lower(), column.upper(), column.cost())),
                        Stream.concat(
                                        problem.constraints().stream(),
                                        problem.levels().stream()
                                                .flatMap(level -> level instanceof ChanceConstraint chance
                                                        ? chance.rows().stream()
                                                        : Stream.<Constraint>empty()))
                                .flatMap(row -> Stream.concat(
                                        Stream.of(row.lower(), row.upper()),
                                        row.terms().stream().map(Constraint.Term::coefficient))))
                .filter(Affine::isRandom)
                .forEach(data::add);
        return data;
    }

    private void writeModel(List<Path> inputs, Optional<RiskMeasure> measure) throws IOException {
        List<String> files =
                inputs.stream().map(file -> String.valueOf(file.getFileName())).toList();
        text.comment((problem.name().isEmpty() ? "A model" : problem.name()) + ", converted by sdapprox from "
                + Words.list(files) + ".");
        text.comment("Nothing is approximated. A comment after a statement gives its name in the source.");
        laws.declare();
        boolean staged = !problem.variables(Stage.SECOND).isEmpty();
        writeVariables(1, staged ? "Decided before the random values are seen." : "The decisions.");
        for (int stage = 2; stage <= staging.count(); stage++) {
            writeVariables(
                    stage, staging.isMany() ? "Decided in stage " + stage + "." : "Decided after they are seen.");
        }
        writeObjective();
        writeConstraints(1, staged ? "Constraints of the first stage." : "The constraints.");
        for (int stage = 2; stage <= staging.count(); stage++) {
            writeConstraints(
                    stage,
                    staging.isMany()
                            ? "Constraints of stage " + stage + "."
                            : "Constraints that hold in every outcome.");
        }
        writeLevels();
        if (measure.isPresent()) {
            text.line("");
            text.line(measure.get().parameters().entrySet().stream()
                    .map(parameter -> parameter.getKey() + " = " + number(parameter.getValue()))
                    .collect(Collectors.joining(", ", "risk " + measure.get().name() + "(", ");")));
        }
        laws.writeData();
    }

    private void writeVariables(int stage, String heading) throws IOException {
        int[] own = IntStream.range(0, columns.size())
                .filter(index -> staging.ofVariable(index) == stage)
                .toArray();
        if (own.length > 0) {
            text.heading(heading);
        }
        for (int index : own) {
            Variable variable = problem.variables().get(index);
            String opening = (stage > 1 && !staging.isMany() ? "recourse var " : "var ") + columns.get(index);
            String attributes = Stream.concat(attributes(variable).stream(), staging.suffix(stage).stream())
                    .collect(Collectors.joining(", "));
            text.statement(List.of((opening + " " + attributes).strip()), columns.get(index), variable.name());
        }
    }

    private List<String> attributes(Variable variable) {
        if (variable.integer() && variable.lower().isZero() && is(variable.upper(), 1)) {
            return List.of("binary");
        }
        List<String> attributes = new ArrayList<>();
        if (variable.integer()) {
            attributes.add("integer");
        }
        if (!is(variable.lower(), Double.NEGATIVE_INFINITY)) {
            attributes.add(">= " + formula(variable.lower()));
        }
        if (!is(variable.upper(), Double.POSITIVE_INFINITY)) {
            attributes.add("<= " + formula(variable.upper()));
        }
        return attributes;
    }

    private void writeObjective() throws IOException {
        Objective objective = problem.objective();
        List<String> pieces = new ArrayList<>();
        if (!objective.constant().isZero()) {
            pieces.addAll(laws.terms(objective.constant()));
        }
        for (int index = 0; index < columns.size(); index++) {
            addTerm(pieces, problem.variables().get(index).cost(), index);
        }
        if (pieces.isEmpty()) {
            pieces.add("0");
        }
        pieces.add(0, (objective.sense() == Sense.MAXIMIZE ? "maximize " : "minimize ") + objectiveName + ":");
        text.line("");
        text.statement(pieces, objectiveName, objective.name());
    }

    private void writeConstraints(int stage, String heading) throws IOException {
        int[] own = IntStream.range(0, rows.size())
                .filter(index -> staging.ofRow(index) == stage)
                .toArray();
        if (own.length > 0) {
            text.heading(heading);
        }
        for (int index : own) {
            Constraint constraint = problem.constraints().get(index);
            List<String> pieces = relation(constraint);
            pieces.add(0, "s.t. " + rows.get(index) + ":");
            text.statement(pieces, rows.get(index), constraint.name());
        }
    }

    private void writeLevels() throws IOException {
        if (!levels.isEmpty()) {
            text.heading("Service levels.");
        }
        for (int index = 0; index < levels.size(); index++) {
            ServiceLevel level = problem.levels().get(index);
            List<String> pieces = level instanceof ChanceConstraint chance
                    ? call("probability", event(chance), ">=")
                    : mean((MeanConstraint) level);
            pieces.add(0, "s.t. " + levels.get(index) + ":");
            pieces.add(number(level.required()));
            text.statement(pieces, levels.get(index), level.name());
        }
    }

    /** An imported expectation is a sum of violations, without a constant. */
    private List<String> mean(MeanConstraint mean) {
        return call("expectation", sum(mean.terms()), mean.atMost() ? "<=" : ">=");
    }

    private static List<String> call(String function, List<String> argument, String relation) {
        List<String> pieces = new ArrayList<>(argument);
        pieces.set(0, function + "(" + pieces.get(0));
        pieces.set(pieces.size() - 1, pieces.get(pieces.size() - 1) + ")");
        pieces.add(relation);
        return pieces;
    }

    /** A condition has one relation, so each side of a row is one. */
    private List<String> event(ChanceConstraint chance) {
        List<String> pieces = new ArrayList<>();
        for (Constraint row : chance.rows()) {
            if (!is(row.lower(), Double.NEGATIVE_INFINITY)) {
                addCondition(pieces, row, ">= " + formula(row.lower()));
            }
            if (!is(row.upper(), Double.POSITIVE_INFINITY)) {
                addCondition(pieces, row, "<= " + formula(row.upper()));
            }
        }
        return pieces.isEmpty() ? List.of("0 <= 0") : pieces;
    }

    private void addCondition(List<String> pieces, Constraint row, String side) {
        if (!pieces.isEmpty()) {
            pieces.add("and");
        }
        pieces.addAll(sum(row.terms()));
        pieces.add(side);
    }

    private List<String> sum(List<Constraint.Term> terms) {
        List<String> pieces = new ArrayList<>();
        terms.forEach(term -> addTerm(pieces, term.coefficient(), term.variable()));
        if (pieces.isEmpty()) {
            pieces.add("0");
        }
        return pieces;
    }

    private List<String> relation(Constraint constraint) {
        List<String> pieces = sum(constraint.terms());
        Affine lower = constraint.lower();
        Affine upper = constraint.upper();
        if (is(lower, Double.NEGATIVE_INFINITY)) {
            pieces.add("<= " + formula(upper));
        } else if (is(upper, Double.POSITIVE_INFINITY)) {
            pieces.add(">= " + formula(lower));
        } else if (lower.hasSameTerms(upper) && lower.constant() == upper.constant()) {
            pieces.add("= " + formula(lower));
        } else {
            pieces.add(0, formula(lower) + " <=");
            pieces.add("<= " + formula(upper));
        }
        return pieces;
    }

    private void addTerm(List<String> terms, Affine coefficient, int column) {
        if (coefficient.isRandom()) {
            String factor = formula(coefficient);
            boolean plain = laws.terms(coefficient).size() == 1 && !factor.startsWith("-");
            SpText.addTerm(terms, 1, (plain ? factor : "(" + factor + ")") + " * " + columns.get(column));
        } else if (!coefficient.isZero()) {
            SpText.addTerm(terms, coefficient.constant(), columns.get(column));
        }
    }

    private String formula(Affine datum) {
        return String.join(" ", laws.terms(datum));
    }

    private static boolean is(Affine datum, double value) {
        return !datum.isRandom() && datum.constant() == value;
    }
}
