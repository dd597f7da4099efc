package org.sdapprox.dsl.fixes;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.eclipse.xtext.EcoreUtil2;
import org.sdapprox.dsl.compiler.value.LawTable;
import org.sdapprox.dsl.scoping.Indexing;
import org.sdapprox.dsl.scoping.Shapes;
import org.sdapprox.dsl.sp.Braces;
import org.sdapprox.dsl.sp.Distribution;
import org.sdapprox.dsl.sp.Expression;
import org.sdapprox.dsl.sp.LawArgument;
import org.sdapprox.dsl.sp.RandomDeclaration;
import org.sdapprox.dsl.sp.Reference;
import org.sdapprox.dsl.syntax.Places;
import org.sdapprox.engine.core.Detail;

/** Fixes for the arguments of distributions. None is safe, because each chooses a distribution. */
final class LawFixes {
    /** A normal distribution has 3.2e-5 of its mass beyond this many deviations on each side. */
    static final BigDecimal DEVIATIONS = BigDecimal.valueOf(4);

    private LawFixes() {}

    /** Swaps {@code low} and {@code high} if their values are reversed. */
    static List<QuickFix> swapEnds(EditableFile source, Distribution law, Detail detail) {
        if (!(detail instanceof Detail.ReversedEnds)) {
            return List.of();
        }
        List<String> parameters = LawTable.parameters().getOrDefault(law.getFamily(), List.of());
        Expression low = argument(law, parameters.indexOf("low"));
        Expression high = argument(law, parameters.indexOf("high"));
        return List.of(DeclarationFixes.unsafe("Swap the bounds", source.swap(low, high)));
    }

    static List<QuickFix> normalise(EditableFile source, Distribution law, Detail detail) {
        if (!(detail instanceof Detail.ProbabilitySum given)
                || given.total() == 0
                || Double.isInfinite(given.total())) {
            return List.of();
        }
        List<LawArgument> outcomes = law.getArguments();
        List<BigDecimal> written = outcomes.stream()
                .filter(outcome -> outcome.getDomain() == null)
                .flatMap(outcome -> Formulas.literal(outcome.getProbability()).stream())
                .toList();
        List<TextEdit> edits = new ArrayList<>();
        if (written.size() == outcomes.size()) {
            BigDecimal total = written.stream().reduce(BigDecimal.ZERO, BigDecimal::add);
            for (int index = 0; index < written.size(); index++) {
                BigDecimal share = written.get(index).divide(total, MathContext.DECIMAL64);
                String text = share.multiply(total).compareTo(written.get(index)) == 0
                        ? Formulas.text(share)
                        : Formulas.text(written.get(index)) + " / " + Formulas.text(total);
                edits.add(source.replace(outcomes.get(index).getProbability(), text));
            }
        } else {
            RandomDeclaration random = (RandomDeclaration) law.eContainer();
            NamedIndexing domain = NamedIndexing.of(source, random);
            String total = source.freshName(random.getName() + "_total", List.of());
            String sum = outcomes.stream()
                    .map(outcome -> (outcome.getDomain() == null ? "" : "sum" + Places.text(outcome.getDomain()) + " ")
                            + Formulas.operand(outcome.getProbability()))
                    .collect(Collectors.joining(" + "));
            edits.add(source.insertBefore(random, List.of("param " + total + domain.braces() + " := " + sum + ";")));
            edits.addAll(domain.edits());
            outcomes.stream()
                    .map(LawArgument::getProbability)
                    .forEach(chance -> edits.add(
                            source.replace(chance, Formulas.operand(chance) + " / " + total + domain.subscripts())));
        }
        return List.of(DeclarationFixes.unsafe("Divide the probabilities by their sum", edits));
    }

    /** Derives a new parameter, which works wherever the data come from. */
    static List<QuickFix> symmetrise(EditableFile source, Distribution law, Detail detail) {
        if (!(detail instanceof Detail.Asymmetry)) {
            return List.of();
        }
        RandomDeclaration random = (RandomDeclaration) law.eContainer();
        Braces domain = random.getDomain();
        Shapes shapes = new Shapes();
        int arity = shapes.arity(random);
        Expression first = domain.getEntries().get(0);
        boolean plain = domain.getEntries().size() == 1
                && domain.getCondition() == null
                && !shapes.isLiteral(domain)
                && shapes.dimension(Indexing.setOf(first)) == arity;
        String set = Places.text(plain ? Indexing.setOf(first) : domain);
        List<String> indices = new ArrayList<>();
        String braces = "{" + NamedIndexing.entry(source, set, arity, indices) + ", "
                + NamedIndexing.entry(source, set, arity, indices) + "}";
        String row = String.join(", ", indices.subList(0, arity));
        String column = String.join(", ", indices.subList(arity, 2 * arity));
        Expression whole = random.getCorrelation() != null ? random.getCorrelation() : argument(law, 1);
        String matrix = Places.text(whole);
        String name = source.freshName(matrix + "_symmetric", List.of());
        String given = matrix + "[" + row + ", " + column + "]";
        String mirrored = matrix + "[" + column + ", " + row + "]";
        String mean = "(" + given + " + " + mirrored + ") / 2";
        Map<String, String> formulas = new LinkedHashMap<>();
        formulas.put("Average '" + matrix + "' with its transpose", mean);
        formulas.put(
                "Mirror the entries of '" + matrix + "' into its zeros, and average the others",
                "if " + given + " = 0 or " + mirrored + " = 0 then " + given + " + " + mirrored + " else " + mean);
        return formulas.entrySet().stream()
                .map(formula -> DeclarationFixes.unsafe(
                        formula.getKey(),
                        List.of(
                                source.insertBefore(
                                        random, List.of("param " + name + braces + " := " + formula.getValue() + ";")),
                                source.replace(whole, name))))
                .toList();
    }

    /**
     * Returns whether a declaration may be that of a positive quantity, whose negative values could be taken as zero.
     */
    static boolean mayBeCensored(RandomDeclaration random) {
        Distribution law = random.getLaw();
        return law != null
                && law.getFamily().matches("(Multi)?Normal|StudentT")
                && Formulas.literal(argument(law, law.getFamily().equals("StudentT") ? 1 : 0))
                        .map(mean -> mean.signum() > 0)
                        .orElse(true)
                && EcoreUtil2.eAllOfType(law, Reference.class).stream()
                        .noneMatch(reference -> random.equals(reference.getTarget()));
    }

    /** Returns the edits that give a declaration's distribution to a new value, of which it is the positive part. */
    static List<TextEdit> censor(EditableFile source, RandomDeclaration random) {
        NamedIndexing domain = NamedIndexing.of(source, random);
        String raw = source.freshName(random.getName() + "_raw", List.of());
        int name = source.offset(Places.of(random));
        List<TextEdit> edits = new ArrayList<>(domain.edits());
        edits.add(source.replace(name, name + random.getName().length(), raw));
        edits.add(source.insert(
                EditableFile.end(random),
                "\nrandom " + random.getName() + domain.braces() + " = max(0, " + raw + domain.subscripts() + ");"));
        return edits;
    }

    static boolean isNormal(Distribution law) {
        return law.getFamily().matches("(Truncated)?Normal");
    }

    /** Returns the edit that cuts the tails of a normal distribution. */
    static TextEdit truncate(EditableFile source, Distribution law, boolean below, boolean above, boolean atZero) {
        boolean whole = law.getFamily().equals("Normal");
        String low = whole ? "-Infinity" : source.text(argument(law, 2));
        String high = whole ? "Infinity" : source.text(argument(law, 3));
        if (below) {
            low = atZero ? "0" : cut(law, false);
        }
        return source.replace(
                law,
                "TruncatedNormal(" + source.text(argument(law, 0)) + ", " + source.text(argument(law, 1)) + ", " + low
                        + ", " + (above ? cut(law, true) : high) + ")");
    }

    /**
     * Returns whether a normal distribution may be one of a positive quantity that a cut by deviations leaves negative.
     */
    static boolean mayNeedCutAtZero(Distribution law) {
        return Formulas.literal(argument(law, 0))
                .map(mean -> mean.signum() > 0
                        && Formulas.literal(argument(law, 1))
                                .map(deviation -> deviation.multiply(DEVIATIONS).compareTo(mean) > 0)
                                .orElse(true))
                .orElse(true);
    }

    private static String cut(Distribution law, boolean above) {
        Expression mean = argument(law, 0);
        Expression deviation = argument(law, 1);
        BigDecimal steps = above ? DEVIATIONS : DEVIATIONS.negate();
        return Formulas.literal(mean)
                .flatMap(centre -> Formulas.literal(deviation).map(step -> centre.add(step.multiply(steps))))
                .map(Formulas::text)
                .orElseGet(() -> Formulas.operand(mean) + (above ? " + " : " - ") + DEVIATIONS + " * "
                        + Formulas.operand(deviation));
    }

    private static Expression argument(Distribution law, int position) {
        return law.getArguments().get(position).getValue();
    }
}
