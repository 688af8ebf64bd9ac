package dev.recourse.stochastic.study;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.solve.SolveResult;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * What the main part of a study has found.
 *
 * @param result without the work that its {@link StudyTasks} has counted
 * @param costSample the plan's costs, if it was evaluated scenario by scenario
 */
record Finding(
    SolveResult result,
    Optional<SparseVector> plan,
    OptionalDouble objectiveError,
    Optional<CostSample> costSample,
    Optional<SaaEstimate> estimate) {}
