package org.sdapprox.engine.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.path.PathSummary;
import org.sdapprox.engine.multistage.path.PathSummary.Member;
import org.sdapprox.engine.report.OutcomeWording.Table;
import org.sdapprox.engine.scheme.Assurance;

/** The words and numbers of what a policy does. */
public final class PathWording {
    /** What a marginal value is. */
    public static final String MARGINAL = "the change of the expected objective for one more unit of a state, as the"
            + " policy's cuts estimate it; the bounds do not cover it";

    /** Why there are none. */
    public static final String NO_MARGINAL =
            "none, as the stages hand nothing on, or the whole tree was solved as one program";

    private PathWording() {}

    /** Returns the table of the later variables and that of the marginal values, without one that has no rows. */
    public static List<Table> tables(PathSummary summary) {
        List<Table> tables = new ArrayList<>(OutcomeWording.tables(summary.later()));
        if (!summary.marginals().isEmpty()) {
            tables.add(table("Marginal value of", summary.marginals()));
        }
        return tables;
    }

    /** Returns the table of some members, each with its stage. */
    public static Table table(String subject, List<Member> members) {
        return new Table(
                List.of(subject, "Mean", "Deviation", "5%", "50%", "95%"),
                members.stream()
                        .map(member -> OutcomeWording.row(
                                member.entry().name() + " in stage " + member.stage(),
                                List.of(
                                        member.entry().mean(),
                                        member.entry().deviation(),
                                        member.entry().quantile(0.05),
                                        member.entry().quantile(0.5),
                                        member.entry().quantile(0.95))))
                        .toList());
    }

    /** Returns the labelled lines that say where the numbers come from. */
    public static List<Map.Entry<String, String>> facts(PathSummary summary) {
        List<Map.Entry<String, String>> facts = new ArrayList<>();
        facts.add(Map.entry(
                "Outcomes",
                "those of the policy that was found, "
                        + (summary.exact()
                                ? "exact over all " + Words.count(summary.paths(), "path")
                                : "simulated on " + Words.count(summary.paths(), "path") + "; the errors hold "
                                        + Wording.assurance(Assurance.STATISTICAL))
                        + ". Another policy that is as good may decide otherwise"));
        facts.add(Map.entry("Marginal", summary.marginals().isEmpty() ? NO_MARGINAL : MARGINAL));
        OutcomeWording.doubts(Stream.concat(summary.variables().stream(), summary.marginals().stream())
                        .flatMap(member -> member.entry().all().stream())
                        .toList())
                .ifPresent(facts::add);
        if (summary.infeasible() > 0) {
            facts.add(Map.entry(
                    "Infeasible",
                    Words.number(100 * summary.infeasible(), 2) + "% of the paths come to a stage in which the policy"
                            + " has no feasible decision; from there on the numbers leave them out"));
        }
        return facts;
    }
}
