package dev.recourse.stochastic.work;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.recourse.ScenarioBases;
import dev.recourse.stochastic.recourse.ScenarioTask;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** Runs the tasks of one job, on one thread at a time. It keeps its last evaluators warm. */
public final class TaskSolver implements AutoCloseable {
  /** A search under CVaR takes turns between two scopes. */
  private static final int MOST_EVALUATORS = 2;

  private record Evaluator(RecourseEvaluator scaled, Units toScaled, Units toUsers) {
    TaskResult evaluate(Task task, String worker, StopSignal stop) {
      return scaled.evaluate(task.in(toScaled), worker, stop).in(toUsers);
    }
  }

  final ModelCache models;
  private final Map<ScenarioScope, Evaluator> evaluators =
      new LinkedHashMap<>(MOST_EVALUATORS, 1, true);

  public TaskSolver(ModelCache models) {
    this.models = models;
  }

  /**
   * Returns the task's result, signed by {@code worker}.
   *
   * @param hurry has a whole problem answered at once, with what is known of it
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult solve(Task task, String worker, StopSignal stop, StopSignal hurry) {
    if (task.kind() instanceof SearchTask search) {
      return search.solve(task, this, worker, stop, hurry);
    }
    try {
      return evaluator(task.scope()).evaluate(task, worker, stop);
    } catch (NumericalFailure doubt) {
      // The bases that earlier tasks left may be the cause.
      close();
      return evaluator(task.scope()).evaluate(task, worker, stop);
    }
  }

  /** Returns the bases of the scenarios that a task is about, unless it is a search of its own. */
  public Optional<ScenarioBases> bases(Task task) {
    return task.kind() instanceof ScenarioTask
        ? Optional.of(models.in(task.scope()).cache().bases)
        : Optional.empty();
  }

  @Override
  public void close() {
    evaluators.values().forEach(known -> known.scaled().close());
    evaluators.clear();
  }

  private Evaluator evaluator(ScenarioScope scope) {
    Evaluator known = evaluators.get(scope);
    if (known == null) {
      if (evaluators.size() == MOST_EVALUATORS) {
        requireNonNull(evaluators.remove(evaluators.keySet().iterator().next())).scaled().close();
      }
      ModelCache.ScopedModel scoped = models.in(scope);
      RecourseEvaluator scaled =
          new RecourseEvaluator(scoped.model(), scoped.cache(), models.backEnd);
      known = new Evaluator(scaled, scoped.units().inverse(), scoped.units());
      evaluators.put(scope, known);
    }
    return known;
  }
}
