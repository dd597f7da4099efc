package org.sdapprox.engine.format.write;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.sdapprox.engine.core.AtomicFile;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.format.Dialect;
import org.sdapprox.engine.model.Objective;
import org.sdapprox.engine.model.Sense;
import org.sdapprox.engine.scheme.Assurance;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.solve.discretize.Discretization;

/** What an export says about its files: the comments at their head, and its warnings. */
record Preamble(
        Discretization discretization, ExtensiveForm equivalent, Optional<StochPlan> stoch, SchemeChoice scheme) {

    /** Some readers refuse a long line even if it is a comment. */
    private static final int COMMENT_WIDTH = 78;

    /** Returns a file's content with the header before it. */
    AtomicFile.Content before(AtomicFile.Content body) {
        return out -> {
            for (String line : header().stream()
                    .flatMap(sentence -> wrap(sentence).stream())
                    .toList()) {
                out.write((equivalent.dialect == Dialect.LP ? "\\ " : "* ") + line + "\n");
            }
            body.writeTo(out);
        };
    }

    private boolean negated() {
        return (equivalent.dialect == Dialect.MPS || equivalent.dialect == Dialect.FIXED_MPS)
                && discretization.problem().objective().sense() == Sense.MAXIMIZE;
    }

    List<Diagnostic> warnings() {
        Objective objective = discretization.problem().objective();
        List<Diagnostic> warnings = new ArrayList<>(discretization.warnings());
        if (negated()) {
            warnings.add(Diagnostic.warning(
                    "negated-objective",
                    "MPS has no portable way to maximise, so the file minimises the negated objective;"
                            + " change the sign of the optimum that a solver reports, or export to .lp",
                    objective.location()));
        }
        if (equivalent.maximizes) {
            warnings.add(Diagnostic.warning(
                    "objective-sense",
                    "the core file maximises by OBJSENSE, which some solvers ignore; check that yours reads it",
                    objective.location()));
        }
        List<String> rare = stoch.map(this::uncommon).orElse(List.of());
        if (!rare.isEmpty()) {
            warnings.add(Diagnostic.warning(
                    "uncommon-smps",
                    "these files have " + Words.list(rare)
                            + ", which common readers of SMPS refuse or misread; check that yours does not, or export "
                            + (equivalent.stages.count() == 2
                                            && equivalent.levels.isEmpty()
                                            && stoch.orElseThrow().list().isEmpty()
                                    ? "a sample with --scheme 'sample(n = 1024)', or "
                                    : "")
                            + "to .mps",
                    objective.location()));
        }
        return List.copyOf(warnings);
    }

    /** Returns what the files need beyond a list of scenarios in two stages. */
    private List<String> uncommon(StochPlan plan) {
        List<String> needs = new ArrayList<>();
        if (equivalent.stages.count() > 2) {
            needs.add("more than two stages");
        }
        if (!plan.combinations().isEmpty()) {
            needs.add("continuous distributions");
        } else if (plan.list().isEmpty()) {
            needs.add("independent distributions in place of scenarios");
        }
        if (!equivalent.levels.isEmpty()) {
            needs.add("service levels");
        }
        if (!new TimeWriter(equivalent).isImplicit()) {
            needs.add("a stage without variables");
        }
        return needs;
    }

    private List<String> header() {
        List<String> lines = new ArrayList<>();
        int stages = equivalent.stages.count();
        String smps = stages > 2 ? "SMPS of " + stages + " stages" : "Two-stage SMPS";
        lines.add((equivalent.isCore() ? smps : "Deterministic equivalent") + ", written by sdapprox.");
        lines.add("Scheme: " + scheme.spec());
        lines.add("Why: " + scheme.reason());
        String approximation = discretization.appraisal().approximation();
        lines.add(
                discretization.exact()
                        ? "Nothing is approximated."
                        : Character.toUpperCase(approximation.charAt(0)) + approximation.substring(1) + ".");
        if (!equivalent.levels.isEmpty()) {
            lines.add("The rows that the stoch file names under CHANCE or ICC need not hold in every outcome.");
        }
        if (discretization.restricted()) {
            lines.add("The recourse is restricted to a sum of piecewise linear responses, one to each factor. y.i.k is"
                    + " the response of y to factor i at its knot k, and r.share.i is that factor's share of row r.");
        }
        lines.add("Error: " + discretization.appraisal().summary() + ".");
        discretization.appraisal().trueOptimum().ifPresent(lines::add);
        if (discretization.appraisal().statement().kind() == Assurance.NONE) {
            lines.add("To bound the error, compare this file's optimum with the bounds that sdapprox solve gives.");
        }
        if (stoch.filter(plan -> !plan.combinations().isEmpty()).isPresent()) {
            lines.add("NORMAL takes mean and variance, LOGNORM those of the logarithm, and GAMMA scale and shape.");
        }
        if (equivalent.offset != 0) {
            lines.add("The objective's right-hand side is its constant, negated.");
        }
        if (!equivalent.isCore() && !equivalent.blocks.isEmpty()) {
            lines.add("A name that ends in " + SafeNames.SCENARIO_MARK + "k belongs to scenario k.");
        }
        if (equivalent.blocks.size() > 1 && stages == 2) {
            lines.add("The second stage has " + equivalent.blocks.size() + " independent parts, "
                    + (equivalent.isCore()
                            ? "whose joint distribution does not bear on the expectation."
                            : "and each numbers its own scenarios."));
        }
        if (!discretization.induced().isEmpty()) {
            lines.add("Feasibility cuts, which keep the recourse feasible for outcomes beyond the scenarios: "
                    + discretization.induced().size() + ".");
        }
        if (equivalent.dialect == Dialect.FIXED_MPS) {
            lines.add(FixedLayout.NOTE);
        }
        if (negated()) {
            lines.add("The model maximises. This file minimises the negated objective.");
        }
        if (!equivalent.constantColumn.isEmpty()) {
            lines.add("The column " + equivalent.constantColumn + ", fixed at 1, carries the objective's constant.");
        }
        return lines;
    }

    private static List<String> wrap(String sentence) {
        List<String> lines = new ArrayList<>();
        String rest = sentence.replaceAll("[\\s\\p{Cntrl}]+", " ");
        while (rest.length() > COMMENT_WIDTH) {
            int blank = rest.lastIndexOf(' ', COMMENT_WIDTH);
            int end = blank > 0 ? blank : rest.offsetByCodePoints(COMMENT_WIDTH, -1);
            lines.add(rest.substring(0, end));
            rest = rest.substring(end).strip();
        }
        lines.add(rest);
        return lines;
    }
}
