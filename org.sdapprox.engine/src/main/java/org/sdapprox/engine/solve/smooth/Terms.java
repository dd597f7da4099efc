package org.sdapprox.engine.solve.smooth;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.sdapprox.engine.core.Workers;
import org.sdapprox.engine.solve.Answer;
import org.sdapprox.engine.solve.Attainment;

/** What follows a decision in the objective, as a sum: the terms of the recourse, and then the premiums of events. */
public final class Terms {
    final PricedRecourse priced;
    final List<PremiumTerm> premiums;

    /** The places of the decisions that each term reads. */
    final List<int[]> decisions;

    private final Workers workers;

    /** Takes the parts of the sum. */
    public Terms(PricedRecourse priced, List<PremiumTerm> premiums, Workers workers) {
        this.priced = priced;
        this.premiums = premiums;
        this.workers = workers;
        decisions = Stream.concat(
                        priced.decisions.stream(),
                        premiums.stream().map(term -> term.premium.block().decisions()))
                .toList();
    }

    /** Counts the changes of the terms, each of which makes their earlier readings void. */
    int version() {
        return priced.version + premiums.stream().mapToInt(term -> term.version).sum();
    }

    Answer<List<Reading>> read(double[] decision) {
        return priced.read(decision)
                .map(readings -> Stream.concat(
                                readings.stream(),
                                workers
                                        .map(
                                                premiums.size(),
                                                index -> premiums.get(index).read(decision))
                                        .stream())
                        .toList());
    }

    /** Checks a decision, with errors that hold for all of so many sampled constraints at once. */
    Answer<Check> check(double[] decision, int among) {
        return priced.check(decision, among)
                .map(own -> workers
                        .map(premiums.size(), index -> premiums.get(index).check(decision))
                        .stream()
                        .reduce(own, Check::plus));
    }

    /** Returns whether a term is convex. One that is not is a premium, and so never negative. */
    boolean isConvex(int term) {
        return term < priced.decisions.size()
                || premiums.get(term - priced.decisions.size()).isConvex();
    }

    boolean isSampled() {
        return priced.isSampled() || premiums.stream().anyMatch(PremiumTerm::isSampled);
    }

    /** Raises the effort so that the error falls by a factor, and returns whether it could at all. */
    boolean refine(double factor, boolean auto) {
        boolean raised = priced.refine(factor, auto);
        for (PremiumTerm term : premiums) {
            raised |= term.refine();
        }
        return raised;
    }

    /**
     * Returns what the terms add to the prices of levels, by name. Where several constraints share a recourse, the
     * optimum is at a kink between multipliers, and the lower bound says how they mix.
     */
    Map<String, Double> prices(List<Bundle> terms) {
        Map<String, Double> prices = priced.multipliers();
        for (int term = 0; term < priced.decisions.size(); term++) {
            double[] mixed = terms.get(term).mixed;
            for (int index = 0; mixed.length > 1 && index < mixed.length; index++) {
                prices.put(priced.pricingOf(term).means.get(index).name(), mixed[index]);
            }
        }
        premiums.forEach(term -> prices.put(term.chance.name(), Attainment.POINT * term.threshold()));
        return prices;
    }
}
