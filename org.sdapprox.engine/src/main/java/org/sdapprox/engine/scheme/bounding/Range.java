package org.sdapprox.engine.scheme.bounding;

import java.io.Serializable;
import java.util.List;
import org.sdapprox.engine.recourse.geometry.Moments;

/** A part of the values of one independent source of randomness, each of which adds a vector to a block's point. */
sealed interface Range extends Serializable permits AxisRange, OutcomeRange {
    /** Returns the probability of the part, and the conditional mean of what it adds. */
    Moments moments();

    /** Returns, for each coordinate, the conditional mean distance from that mean. */
    double[] distances();

    /** Returns the two parts on either side of the middle, or none if the range is too short to divide. */
    List<Range> halves();

    /**
     * Returns a distribution on the extreme points, under which no convex function has a smaller mean than over the
     * range.
     *
     * @param inset the fraction of the way to the mean by which an end moves inward, unless it ends the support
     */
    List<Moments> corners(double inset);

    /** Returns the conditional probability that lies beyond such corners. */
    double outside(double inset);
}
