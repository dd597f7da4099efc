package org.sdapprox.engine.random;

import org.sdapprox.engine.core.Location;
import org.sdapprox.engine.random.distribution.Law;

/** A factor that is one coordinate with a density. */
public record ContinuousFactor(String name, Law law, int coordinate, Location location) implements Factor {
    @Override
    public int width() {
        return 1;
    }

    @Override
    public int coordinate(int index) {
        return coordinate;
    }

    @Override
    public void placeQuantile(double probability, double[] point) {
        point[coordinate] = law.quantile(probability);
    }

    @Override
    public void placeDraw(double probability, double[] point) {
        point[coordinate] = law.draw(probability);
    }

    @Override
    public void placeMean(double[] point) {
        point[coordinate] = law.mean();
    }
}
