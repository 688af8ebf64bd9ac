package dev.recourse.stochastic.study;

import java.util.List;
import java.util.OptionalDouble;

/**
 * How far the values of a sampled run can be trusted.
 *
 * @param replications those that answered, in order
 * @param gapLimit with a confidence of 95%, the plan is at most this far from the optimum, in the
 *     objective's units
 */
public record Estimate(
    Sampling sampling,
    List<Replication> replications,
    OptionalDouble boundError,
    OptionalDouble gapLimit) {}
