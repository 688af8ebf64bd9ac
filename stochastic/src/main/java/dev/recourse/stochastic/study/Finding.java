package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.solve.Result;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the main part of a study has found.
 *
 * @param result without the work that its {@link Workload} has counted
 * @param measured the plan's costs, if it was evaluated scenario by scenario
 */
record Finding(
    Result result,
    Optional<SparseVector> plan,
    OptionalDouble objectiveError,
    Optional<Measured> measured,
    Optional<Estimate> estimate) {}
