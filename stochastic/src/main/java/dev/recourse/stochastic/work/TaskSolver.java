package dev.recourse.stochastic.work;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.StopSignal;
import dev.recourse.stochastic.recourse.RecourseEvaluator;
import dev.recourse.stochastic.task.Frame;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.LinkedHashMap;
import java.util.Map;

/** Runs the tasks of one job, on one thread at a time. It keeps its last evaluators warm. */
public final class TaskSolver implements AutoCloseable {
  /** A search under CVaR takes turns between two frames. */
  private static final int MOST_EVALUATORS = 2;

  private final Workbench bench;
  private final Map<Frame, RecourseEvaluator> evaluators =
      new LinkedHashMap<>(MOST_EVALUATORS, 1, true);

  public TaskSolver(Workbench bench) {
    this.bench = bench;
  }

  /**
   * Returns the task's result, signed by {@code worker}.
   *
   * @param hurry has a whole problem answered at once, with what is known of it
   * @throws CancellationException if {@code stop} is raised first
   */
  public TaskResult solve(Task task, String worker, StopSignal stop, StopSignal hurry) {
    if (task.kind() == Task.Kind.WHOLE_PROBLEM) {
      return new WholeProblems(bench, stop).solve(task, worker, hurry);
    }
    if (task.kind() == Task.Kind.FORESIGHT
        && (bench.model.oracle().isPresent() || bench.model.routes().isPresent())) {
      return new WholeProblems(bench, stop).foresee(task, worker);
    }
    return evaluator(task.frame()).evaluate(task, worker, stop);
  }

  @Override
  public void close() {
    evaluators.values().forEach(RecourseEvaluator::close);
    evaluators.clear();
  }

  private RecourseEvaluator evaluator(Frame frame) {
    RecourseEvaluator known = evaluators.get(frame);
    if (known == null) {
      if (evaluators.size() == MOST_EVALUATORS) {
        requireNonNull(evaluators.remove(evaluators.keySet().iterator().next())).close();
      }
      Workbench.Framed framed = bench.in(frame);
      known = new RecourseEvaluator(framed.model(), framed.memory(), bench.backEnd);
      evaluators.put(frame, known);
    }
    return known;
  }
}
