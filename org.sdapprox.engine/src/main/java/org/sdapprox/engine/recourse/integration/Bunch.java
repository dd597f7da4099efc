package org.sdapprox.engine.recourse.integration;

import org.sdapprox.engine.lp.Vectors;
import org.sdapprox.engine.recourse.block.Region;

/** The scenarios that lie in one region. Millions are tested, so the region's walls are laid out in one array. */
final class Bunch {
    private final Region region;

    /** For each wall its normal, and then the most that the product with a point may be. */
    private final double[] walls;

    private final double[] moment;
    private double mass;

    /** Takes the costs of the block's columns. */
    Bunch(Region region, double[] costs) {
        this.region = region;
        moment = new double[region.slope().length];
        walls = new double[region.walls().size() * (moment.length + 1)];
        int at = 0;
        for (Region.Wall wall : region.walls()) {
            System.arraycopy(wall.side().normal(), 0, walls, at, moment.length);
            at += moment.length;
            // Just beyond the wall of a penalised variable, the region's value would count the penalty as a gain.
            boolean priced = wall.variable() < costs.length && costs[wall.variable()] != 0;
            walls[at++] = wall.side().limit() + (priced ? 0 : wall.tolerance());
        }
    }

    /** Takes a scenario in if it lies in the region, and returns whether it does. */
    boolean admit(double probability, double[] point) {
        // One loop, because starting another costs more than a product of a few coordinates does.
        double product = 0;
        int coordinate = 0;
        for (double number : walls) {
            if (coordinate < point.length) {
                product += number * point[coordinate++];
            } else if (product > number) {
                return false;
            } else {
                product = 0;
                coordinate = 0;
            }
        }
        mass += probability;
        Vectors.add(probability, point, moment);
        return true;
    }

    void addTo(WeightedSum tally) {
        if (mass > 0) {
            tally.add(mass, Vectors.times(1 / mass, moment), region);
        }
    }

    boolean outweighs(Bunch other) {
        return mass > other.mass;
    }
}
