package org.sdapprox.engine.solve.measures;

/**
 * What randomness costs. The first three are in the model's sense, and the last two are never negative.
 *
 * @param ev the optimum with every random value at its mean
 * @param eev the expected objective of the decision that attains it
 * @param ws the expected optimum if the outcome were known before the first stage
 * @param evpi by how much that is better than the model's optimum
 * @param vss by how much the model's optimum is better than the EEV
 * @param complete false if a limit or a cancellation cut some of the work short
 */
public record Measures(Measure ev, Measure eev, Measure ws, Measure evpi, Measure vss, boolean complete) {}
