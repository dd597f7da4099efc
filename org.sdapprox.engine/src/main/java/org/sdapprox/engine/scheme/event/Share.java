package org.sdapprox.engine.scheme.event;

/**
 * The probability that some sides all hold, with its derivatives.
 *
 * @param rates for each side, how fast the probability falls as its excess rises
 * @param gradient by the event's decisions
 * @param doubt the absolute error of the arithmetic, but not that of a sample
 */
record Share(double probability, double[] rates, double[] gradient, double doubt) {}
