package dev.recourse.stochastic.method;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.Grounding;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Pricing;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.model.Core;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Statistics;
import dev.recourse.stochastic.solve.Status;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;

/** One solve by one method, from grounding the master to the verdict. */
final class Solve {
  private final Method method;
  private Run run;

  Solve(Method method, Run run) {
    this.method = method;
    this.run = run;
  }

  Result result() {
    try {
      if (run.plain.formulation().isPresent()) {
        Formulation own = run.plain.formulation().get();
        return own.whyInfeasible().isPresent()
            ? withoutPlan(Status.INFEASIBLE, StopReason.CONVERGED, OptionalInt.empty())
            : verdict(run.search(own.setUp(run.limits, run.ownThreads())));
      }
      Grounding.Ground ground = Grounding.of(run);
      return ground instanceof Grounding.Bounded bounded
          ? verdict(method.search(run, bounded.master()))
          : infeasibleOrUnbounded(((Grounding.Descending) ground).scenario());
    } catch (CancellationException stopped) {
      return asSaved();
    } finally {
      run.dispatcher.cancelAll();
    }
  }

  /** Returns what was known before this solve, which has added nothing. */
  private Result asSaved() {
    SearchState saved = run.bookmark.saved();
    return result(
        saved.incumbent().isPresent() ? Status.FEASIBLE : Status.UNKNOWN,
        new TreeResult(
            run.limits.raisedReason(),
            saved.incumbent(),
            saved.progress(),
            saved.rootBound(),
            Map.of(),
            Map.of(),
            0),
        OptionalInt.empty());
  }

  private Result verdict(TreeResult tree) {
    if (tree.reason() == StopReason.UNBOUNDED_RELAXATION) {
      throw new SolverFailure("a master that had an optimum was then called unbounded");
    }
    boolean proven = tree.reason() == StopReason.CONVERGED;
    if (tree.incumbent().isPresent()) {
      return result(proven ? Status.OPTIMAL : Status.FEASIBLE, tree, OptionalInt.empty());
    }
    return proven
        ? result(Status.INFEASIBLE, tree, infeasibleScenario())
        : result(Status.UNKNOWN, tree, OptionalInt.empty());
  }

  /**
   * Decides a model whose relaxation has a ray of descent. With rational data the ray serves every
   * plan, so any feasible plan shows the model unbounded.
   */
  private Result infeasibleOrUnbounded(OptionalInt scenario) {
    run = run.withoutCosts();
    TreeResult tree = method.search(run, costlessMaster());
    if (tree.incumbent().isPresent()) {
      return withoutPlan(Status.UNBOUNDED, StopReason.CONVERGED, scenario);
    }
    return tree.reason() == StopReason.CONVERGED
        ? withoutPlan(Status.INFEASIBLE, tree.reason(), infeasibleScenario())
        : withoutPlan(Status.UNKNOWN, tree.reason(), OptionalInt.empty());
  }

  /** Looks for a scenario that no plan serves, though the first stage by itself is feasible. */
  private OptionalInt infeasibleScenario() {
    if (run.model.oracle().isPresent() || run.model.formulation().isPresent()) {
      return OptionalInt.empty();
    }
    run = run.withoutCosts();
    Pricing each = new Pricing(run, List.of(), List.of(), true, (scenario, point) -> {});
    try {
      if (run.search(costlessMaster(), List.of()).incumbent().isPresent()) {
        run.complete(each);
      }
    } catch (CancellationException stopped) {
      // The verdict stands without a scenario.
    }
    return each.infeasible();
  }

  private MasterProblem costlessMaster() {
    return new MasterProblem(run.model, new double[run.groups.count()], true);
  }

  private Result withoutPlan(Status status, StopReason reason, OptionalInt scenario) {
    return result(
        status,
        new TreeResult(
            reason,
            Optional.empty(),
            Progress.START,
            Double.NEGATIVE_INFINITY,
            Map.of(),
            Map.of(),
            0),
        scenario);
  }

  private Result result(Status status, TreeResult tree, OptionalInt scenario) {
    Core core = run.plain.core();
    SparseVector plan = tree.incumbent().map(Solution::values).orElse(SparseVector.EMPTY);

    Optional<Result.Witness> witness =
        scenario.stream()
            .mapToObj(index -> new Result.Witness(index + 1, run.model.distribution().name(index)))
            .findFirst();
    Statistics statistics =
        new Statistics(
            Standing.ifFinite(core.sense().orient(tree.rootBound())),
            run.iterations(),
            run.dispatcher.abandoned(),
            tree.lpFallbacks(),
            tree.cuts(),
            run.dispatcher.tasksByWorker(),
            tree.pluginSeconds());
    return new Result(
        status,
        tree.reason(),
        core.sense(),
        method.word(),
        run.standing(tree.progress()),
        core.named(plan),
        witness,
        statistics);
  }
}
