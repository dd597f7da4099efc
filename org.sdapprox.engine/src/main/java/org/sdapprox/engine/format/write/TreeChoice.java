package org.sdapprox.engine.format.write;

import java.util.List;
import org.sdapprox.engine.core.Diagnostic;
import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.core.ModelException;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.model.MultistageProblem;
import org.sdapprox.engine.multistage.tree.ScenarioTree;
import org.sdapprox.engine.multistage.tree.TreeProgram;
import org.sdapprox.engine.random.points.Sequence;
import org.sdapprox.engine.scheme.ErrorStatement;
import org.sdapprox.engine.scheme.SchemeChoice;
import org.sdapprox.engine.scheme.SchemeSpec;
import org.sdapprox.engine.scheme.auto.Auto;
import org.sdapprox.engine.scheme.exact.ExactScheme;
import org.sdapprox.engine.scheme.sample.SampleScheme;
import org.sdapprox.engine.solve.Bounds;
import org.sdapprox.engine.solve.discretize.ExportError;

/**
 * The tree that stands for a multistage problem in an export, and what the export says of it.
 *
 * @param branches the most that a node may have
 */
record TreeChoice(
        ScenarioTree tree,
        int branches,
        long scenarios,
        ExportError appraisal,
        SchemeChoice scheme,
        List<Diagnostic> warnings) {

    /** Of rows, columns and entries together. The program is built in memory, where this takes about 3 GB. */
    private static final double LARGEST = 1.2e7;

    /** Likewise for a sample of no given size, which solvers should take in seconds. */
    private static final double USUAL = 1e6;

    /** More branches than these add little to a sample. */
    private static final int MOST_USUAL_BRANCHES = 1024;

    /**
     * Takes the whole tree under {@code exact}, so many branches a node under {@code sample}, and under {@code auto}
     * the whole tree if it can be written.
     *
     * @param preface goes before the reason
     */
    static TreeChoice of(MultistageProblem problem, SchemeSpec scheme, long seed, String preface) {
        boolean sampling = scheme.isOf(SampleScheme.ENTRY);
        if (!sampling && !scheme.isOf(Auto.ENTRY) && !scheme.isOf(ExactScheme.ENTRY)) {
            throw ModelException.input(
                    "multistage",
                    "an export of " + problem.stages() + " stages cannot use the scheme " + scheme.name()
                            + "; use auto, exact or sample",
                    scheme.location());
        }
        int branches = sampling ? scheme.get(SampleScheme.COUNT) : ScenarioTree.WHOLE;
        if (scheme.isOf(Auto.ENTRY) && !fits(problem, branches, LARGEST)) {
            branches = Math.max(2, mostBranches(problem, USUAL));
        }
        if (!fits(problem, branches, LARGEST)) {
            throw tooLarge(problem, branches);
        }
        Sequence sequence = sampling ? scheme.get(SampleScheme.SEQUENCE) : Sequence.SOBOL;
        ScenarioTree tree = ScenarioTree.of(problem, branches, sequence, seed);
        long scenarios = (long) tree.size() - tree.firstOf(problem.stages());
        String shape = " of " + problem.stages() + " stages, with " + Words.count(tree.size(), "node") + " and "
                + Words.count(scenarios, "scenario");
        if (!tree.isSample()) {
            SchemeChoice whole = new SchemeChoice("exact", "exact", preface + "This is the whole tree" + shape + ".");
            return new TreeChoice(tree, branches, scenarios, ExportError.EXACT, whole, List.of());
        }
        String reason = preface + "This is a sampled tree" + shape + ". Each node has at most "
                + Words.count(branches, "branch", "branches") + ", drawn for it alone from the seed " + seed + ".";
        Diagnostic warning = Diagnostic.warning(
                "sampled-tree",
                "the file holds a sample of the model's scenario tree, so its optimum is the sample's and on average"
                        + " better than the model's; take the model's from solve",
                problem.flat().objective().location());
        return new TreeChoice(
                tree,
                branches,
                scenarios,
                new ExportError(ErrorStatement.UNKNOWN, Bounds.NONE, "the tree is a sample"),
                new SchemeChoice(
                        "sample",
                        sampling ? scheme.toString() : "sample(n = " + branches + ", sequence = sobol)",
                        reason),
                List.of(warning));
    }

    private static boolean fits(MultistageProblem problem, int branches, double limit) {
        return TreeProgram.size(problem, branches).total() <= limit;
    }

    /** Returns the largest power of two that fits, or 1. */
    private static int mostBranches(MultistageProblem problem, double limit) {
        int branches = 1;
        while (branches < MOST_USUAL_BRANCHES && fits(problem, 2 * branches, limit)) {
            branches *= 2;
        }
        return branches;
    }

    private static ModelException tooLarge(MultistageProblem problem, int branches) {
        double size = TreeProgram.size(problem, branches).total();
        String finding = branches == ScenarioTree.WHOLE
                        && !problem.flat().random().continuous().isEmpty()
                ? "a continuous distribution has no whole tree"
                : (branches == ScenarioTree.WHOLE ? "the whole tree" : "a tree with " + branches + " branches a node")
                        + " over " + problem.stages() + " stages would have "
                        + (Double.isFinite(size) ? Words.number(size, 3) : "countless")
                        + " rows, columns and entries, above the limit of " + Words.number(LARGEST, 3);
        int fitting = mostBranches(problem, LARGEST);
        return new ModelException(
                ModelException.Kind.LIMIT,
                "export-too-large",
                finding + "; "
                        + (fitting > 1
                                ? "export a sample, as with --scheme 'sample(n = " + fitting + ")'"
                                : "export fewer stages, or to .cor if SMPS can state the distributions"),
                Location.NONE);
    }
}
