package org.sdapprox.engine.recourse.geometry;

import java.io.Serializable;

/**
 * What integration tells of a set.
 *
 * @param mass its probability
 * @param mean the conditional mean
 * @param error an estimate of the absolute error in the mass and in the standardised first moments
 */
public record Moments(double mass, double[] mean, double error) implements Serializable {}
