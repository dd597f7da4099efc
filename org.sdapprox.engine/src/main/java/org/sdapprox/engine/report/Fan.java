package org.sdapprox.engine.report;

import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Tolerances;
import org.sdapprox.engine.core.Words;
import org.sdapprox.engine.multistage.path.PathSummary.Member;

/**
 * The distribution of one series over the stages, as a fan chart shows it.
 *
 * @param name with {@code t} for the subscript that runs with the stage, as in {@code stored[north,t]}
 * @param ribs at least two, in the order of time
 */
public record Fan(String name, List<Rib> ribs) {
    /** The levels of the quantiles: the outer band, the inner band and the median. */
    public static final List<Double> LEVELS = List.of(0.05, 0.25, 0.5, 0.75, 0.95);

    /**
     * One member of a series.
     *
     * @param time its stage; several members of one stage divide the way to the next
     * @param quantiles at the {@link #LEVELS}
     */
    public record Rib(String name, double time, double mean, List<Double> quantiles) {
        /** Returns its numbers in words. */
        public String hint() {
            return name + ": mean " + Words.number(mean, 4) + ", median " + Words.number(quantiles.get(2), 4)
                    + ", 5% to 95% from " + Words.number(quantiles.get(0), 4) + " to "
                    + Words.number(quantiles.get(4), 4);
        }
    }

    /** Returns the fan of members that are in the order of their stages. */
    static Fan of(String name, List<Member> members) {
        Map<Integer, Long> sharing =
                members.stream().collect(Collectors.groupingBy(Member::stage, Collectors.counting()));
        Map<Integer, Integer> placed = new HashMap<>();
        List<Rib> ribs = new ArrayList<>();
        for (Member member : members) {
            double before = placed.merge(member.stage(), 1, Integer::sum) - 1;
            ribs.add(new Rib(
                    member.entry().name(),
                    member.stage() + before / sharing.getOrDefault(member.stage(), 1L),
                    member.entry().mean().value(),
                    LEVELS.stream()
                            .map(level -> member.entry().quantile(level).value())
                            .toList()));
        }
        return new Fan(name, List.copyOf(ribs));
    }

    /** Returns the axis of time, with ticks at whole stages. */
    public Scale across() {
        Scale scale = Scale.linear(ribs.get(0).time, ribs.get(ribs.size() - 1).time, false);
        return new Scale(
                false,
                scale.from(),
                scale.to(),
                scale.ticks().stream().filter(tick -> tick == Math.rint(tick)).toList());
    }

    /** Returns the axis of the values. */
    public Scale up() {
        DoubleSummaryStatistics shown = shown();
        double margin = isFlat() ? Math.max(1, Math.abs(shown.getMax())) / 10 : 0;
        return Scale.linear(shown.getMin() - margin, shown.getMax() + margin, true);
    }

    /** Returns whether all its means and quantiles are one number, so that a chart would show nothing. */
    public boolean isFlat() {
        DoubleSummaryStatistics shown = shown();
        return shown.getMax() - shown.getMin() <= Tolerances.FEASIBLE * Math.abs(shown.getMax());
    }

    private DoubleSummaryStatistics shown() {
        return ribs.stream()
                .flatMap(rib -> Stream.concat(Stream.of(rib.mean), rib.quantiles.stream()))
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
    }
}
