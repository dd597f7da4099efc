package org.sdapprox.engine.format.sp;

import static org.sdapprox.engine.format.sp.SpText.number;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.sdapprox.engine.random.Affine;
import org.sdapprox.engine.random.ContinuousFactor;
import org.sdapprox.engine.random.Factor;
import org.sdapprox.engine.random.FiniteFactor;
import org.sdapprox.engine.random.RandomValue;
import org.sdapprox.engine.random.RandomVector;
import org.sdapprox.engine.random.distribution.BetaLaw;
import org.sdapprox.engine.random.distribution.ExponentialLaw;
import org.sdapprox.engine.random.distribution.GammaLaw;
import org.sdapprox.engine.random.distribution.Law;
import org.sdapprox.engine.random.distribution.LogNormalLaw;
import org.sdapprox.engine.random.distribution.NormalLaw;
import org.sdapprox.engine.random.distribution.UniformLaw;

/** States the distributions of a stoch file in the {@code .sp} language, and spells the data that depend on them. */
final class SpLaws {
    /** Hides the rounding that comes from dividing probabilities by their sum. */
    private static final MathContext PROBABILITY_DIGITS = new MathContext(15);

    private static final int WIDEST_ALIGNED_CELL = 24;

    /** The names under which the data section lists a joint distribution: a set, the probabilities, then each datum. */
    private record Table(FiniteFactor factor, List<String> header) {}

    private final RandomVector random;
    private final Identifiers identifiers;
    private final Staging staging;
    private final SpText text;
    /** For each coordinate, its identifier, and the datum that it is if there is one. */
    private final String[] coordinates;

    private final String[] sources;
    private final List<RandomValue> transforms = new ArrayList<>();
    /** Two data of the same distribution are told apart by identity, so that each keeps its own name. */
    private final IdentityHashMap<Affine, String> named = new IdentityHashMap<>();

    private final List<Table> tables = new ArrayList<>();

    /** Takes the problem's random data as a set of identities; a transform that is none of them needs no name. */
    SpLaws(RandomVector random, Set<Affine> data, Identifiers identifiers, Staging staging, SpText text) {
        this.staging = staging;
        this.random = random;
        this.identifiers = identifiers;
        this.text = text;
        coordinates = new String[random.dimension()];
        sources = new String[random.dimension()];
        Arrays.fill(coordinates, "");
        Arrays.fill(sources, "");
        for (RandomValue value : random.values()) {
            Affine function = value.value();
            if (function.terms() == 1 && function.constant() == 0 && function.coefficient(0) == 1 && owns(value)) {
                sources[function.coordinate(0)] = value.name();
                coordinates[function.coordinate(0)] = identifiers.take(value.name(), "value");
            } else if (data.contains(function) && !named.containsKey(function)) {
                transforms.add(value);
                named.put(function, identifiers.take(value.name(), "value"));
            }
        }
    }

    /** A variable of LINTR keeps its own name, even where a datum equals it. */
    private boolean owns(RandomValue value) {
        Factor factor = random.factors().get(random.factorOf(value.value().coordinate(0)));
        return factor instanceof FiniteFactor || factor.name().equals(value.name());
    }

    /** Returns the terms of a datum's formula, once the distributions are declared. */
    List<String> terms(Affine datum) {
        String name = named.get(datum);
        return name == null ? expand(datum) : List.of(name);
    }

    private List<String> expand(Affine datum) {
        List<String> terms = new ArrayList<>();
        if (datum.constant() != 0 || !datum.isRandom()) {
            SpText.addTerm(terms, datum.constant(), "");
        }
        for (int term = 0; term < datum.terms(); term++) {
            SpText.addTerm(terms, datum.coefficient(term), coordinates[datum.coordinate(term)]);
        }
        return terms;
    }

    void declare() throws IOException {
        List<Factor> single =
                random.factors().stream().filter(factor -> factor.width() == 1).toList();
        if (!single.isEmpty()) {
            text.heading("Independent random values.");
        }
        for (Factor factor : single) {
            String name = nameOf(factor, 0);
            List<String> pieces = new ArrayList<>(List.of("random " + name + " ~"));
            pieces.addAll(
                    factor instanceof ContinuousFactor continuous
                            ? List.of(density(continuous.law()))
                            : outcomes((FiniteFactor) factor));
            text.statement(staging.withSuffix(pieces, factor), name, sources[factor.coordinate(0)]);
        }
        for (FiniteFactor factor : random.finite()) {
            if (factor.width() > 1) {
                declareJoint(factor);
            }
        }
        if (!transforms.isEmpty()) {
            text.heading("Random values that follow from those above.");
        }
        for (RandomValue transform : transforms) {
            String name = terms(transform.value()).get(0);
            List<String> pieces = new ArrayList<>(List.of("random " + name + " ="));
            pieces.addAll(expand(transform.value()));
            text.statement(pieces, name, transform.name());
        }
    }

    private String nameOf(Factor factor, int index) {
        int coordinate = factor.coordinate(index);
        if (coordinates[coordinate].isEmpty()) {
            sources[coordinate] = factor.name();
            coordinates[coordinate] = identifiers.take(factor.name(), "noise");
        }
        return coordinates[coordinate];
    }

    private static String density(Law law) {
        if (law instanceof UniformLaw) {
            return call("Uniform", law.lower(), law.upper());
        } else if (law instanceof NormalLaw) {
            return call("Normal", law.mean(), law.deviation());
        } else if (law instanceof ExponentialLaw) {
            return call("Exponential", law.mean());
        } else if (law instanceof GammaLaw gamma) {
            return call("Gamma", gamma.shape(), gamma.scaleParameter());
        } else if (law instanceof BetaLaw beta) {
            return call("Beta", beta.alpha(), beta.beta());
        } else if (law instanceof LogNormalLaw log) {
            return call("LogNormal", log.mu(), log.sigma());
        }
        throw new IllegalArgumentException("no stoch file has the distribution " + law.getClass());
    }

    private static String call(String family, double... arguments) {
        return Arrays.stream(arguments).mapToObj(SpText::number).collect(Collectors.joining(", ", family + "(", ")"));
    }

    private static List<String> outcomes(FiniteFactor factor) {
        List<String> pieces = new ArrayList<>();
        for (int outcome = 0; outcome < factor.outcomes(); outcome++) {
            pieces.add((outcome == 0 ? "Discrete(" : "") + number(factor.value(outcome, 0)) + ": "
                    + probability(factor, outcome) + (outcome == factor.outcomes() - 1 ? ")" : ","));
        }
        return pieces;
    }

    private static String probability(FiniteFactor factor, int outcome) {
        return number(new BigDecimal(factor.probability(outcome), PROBABILITY_DIGITS).doubleValue());
    }

    private void declareJoint(FiniteFactor factor) throws IOException {
        String name = identifiers.take(factor.name(), "block");
        String set = identifiers.take(name + "_outcomes", "set");
        String chance = identifiers.take(name + "_probability", "param");
        String index = identifiers.take(name + "_outcome", "index");
        List<String> header = new ArrayList<>(List.of(set, chance));
        text.heading("Random values that occur together. Their table is in the data section.");
        text.line("set " + set + ";");
        text.line("param " + chance + "{" + set + "};");
        text.statement(
                staging.withSuffix(
                        List.of(
                                "random " + name + " ~",
                                "Discrete({" + index + " in " + set + "}",
                                index + ": " + chance + "[" + index + "])"),
                        factor),
                name,
                factor.name());
        for (int member = 0; member < factor.width(); member++) {
            String datum = nameOf(factor, member);
            String column = identifiers.take(datum + "_in", "param");
            header.add(column);
            text.line("param " + column + "{" + set + "};");
            text.statement(
                    List.of("random " + datum + " =", column + "[" + name + "]"),
                    datum,
                    sources[factor.coordinate(member)]);
        }
        tables.add(new Table(factor, header));
    }

    /** Writes the data section, if a joint distribution needs one. */
    void writeData() throws IOException {
        if (tables.isEmpty()) {
            return;
        }
        text.line("");
        text.line("data;");
        for (Table table : tables) {
            writeTable(table.factor(), table.header());
        }
        text.line("");
        text.line("end;");
    }

    private void writeTable(FiniteFactor factor, List<String> header) throws IOException {
        List<String> opening = new ArrayList<>(header);
        opening.set(0, "param: " + header.get(0) + ":");
        opening.add(":=");
        text.line("");
        text.wrap("", opening);
        Identifiers labels = new Identifiers();
        String[] names = new String[factor.outcomes()];
        int[] widths = new int[header.size()];
        for (int outcome = 0; outcome < names.length; outcome++) {
            names[outcome] = labels.take(factor.label(outcome), "outcome");
            List<String> cells = cells(factor, outcome, names[outcome]);
            Arrays.setAll(widths, cell -> Math.max(widths[cell], cells.get(cell).length()));
        }
        for (int outcome = 0; outcome < names.length; outcome++) {
            List<String> cells = cells(factor, outcome, names[outcome]);
            for (int cell = 0; cell < widths.length; cell++) {
                int room = Math.min(widths[cell], WIDEST_ALIGNED_CELL)
                        - cells.get(cell).length();
                String blanks = " ".repeat(Math.max(0, room));
                cells.set(cell, cell == 0 ? cells.get(cell) + blanks : " " + blanks + cells.get(cell));
            }
            if (outcome == names.length - 1) {
                cells.set(widths.length - 1, cells.get(widths.length - 1) + ";");
            }
            text.wrap("  ", cells);
        }
    }

    private static List<String> cells(FiniteFactor factor, int outcome, String label) {
        List<String> cells = new ArrayList<>(List.of(label, probability(factor, outcome)));
        for (int member = 0; member < factor.width(); member++) {
            cells.add(number(factor.value(outcome, member)));
        }
        return cells;
    }
}
