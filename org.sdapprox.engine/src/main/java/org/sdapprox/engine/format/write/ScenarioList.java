package org.sdapprox.engine.format.write;

import java.util.List;

/** The content of a SCENARIOS section, made one scenario at a time. */
interface ScenarioList {

    /** The parent that stands for the core file. */
    long ROOT = -1;

    /**
     * A scenario, which states all data from its stage on, because readers differ on what it inherits.
     *
     * @param stage the first in which it differs from its parent
     * @param values one for each item
     */
    record Scenario(long parent, int stage, double probability, List<StochPlan.Item> items, double[] values) {}

    long count();

    /** Returns a scenario, using a point of the random vector as it likes. */
    Scenario get(long index, double[] point);
}
