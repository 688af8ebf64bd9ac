package dev.recourse.stochastic.method;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.CandidateEvaluation;
import dev.recourse.stochastic.decomposition.LagrangianPass;
import dev.recourse.stochastic.decomposition.MasterBounding;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.extensive.ExtensiveLp;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;

/** One solve by one method, from grounding the master to the verdict. */
final class MethodRun {
  private final SolutionMethod method;
  private final List<String> warnings = new ArrayList<>();
  private Run run;

  MethodRun(SolutionMethod method, Run run) {
    this.method = method;
    this.run = run;
  }

  SolveResult result() {
    try {
      if (run.plain.formulation().isPresent()) {
        Formulation own = run.plain.formulation().get();
        return own.whyInfeasible().isPresent()
            ? withoutPlan(SolveStatus.INFEASIBLE, StopReason.CONVERGED, OptionalInt.empty())
            : verdict(run.search(own.setUp(run.limits, run.ownThreads())));
      }
      MasterBounding.Ground ground = ground();
      if (ground instanceof MasterBounding.Bounded bounded) {
        costDoubtfulPlan(bounded.master());
        return verdict(search(bounded.master()));
      }
      return infeasibleOrUnbounded(((MasterBounding.Descending) ground).scenario());
    } catch (CancellationException stopped) {
      return verdict(asSaved(run.limits.raisedReason()));
    } catch (NumericalFailure doubt) {
      run.noteDoubt(String.valueOf(doubt.getMessage()));
      return verdict(asSaved(StopReason.NUMERICAL_LIMIT));
    } finally {
      run.dispatcher.cancelAll();
    }
  }

  /** Where the scenarios' cuts leave open whether the model is unbounded, asks the whole LP. */
  private MasterBounding.Ground ground() {
    try {
      return MasterBounding.of(run);
    } catch (NumericalFailure doubt) {
      run.dispatcher.cancelAll();
      if (SolutionMethod.EXTENSIVE.obstacle(run.model).isPresent()) {
        throw doubt;
      }
      try (ExtensiveLp whole = new ExtensiveLp(run)) {
        double[] unknown = new double[run.groups.count()];
        Arrays.fill(unknown, Double.NEGATIVE_INFINITY);
        return whole.isUnbounded(run.limits)
            ? new MasterBounding.Descending(OptionalInt.empty())
            : new MasterBounding.Bounded(new MasterProblem(run.model, unknown, false));
      }
    }
  }

  private void costDoubtfulPlan(MasterProblem master) {
    run.checkpointHandle
        .doubtfulPlan()
        .map(plan -> CandidateEvaluation.costed(run, master, master.plan(plan::at), run.limits))
        .filter(plan -> Double.isFinite(plan.objective()))
        .ifPresent(
            plan -> run.checkpointHandle.save(master.lp.columns(), SearchState.knowing(plan)));
  }

  /**
   * Searches by the method, and if rounding errors stop that, by another from its plan and bound.
   */
  private TreeResult search(MasterProblem master) {
    MasterProblem spare = master.copy();
    TreeResult tree = attempt(method, master);
    if (tree.reason() != StopReason.NUMERICAL_LIMIT || run.limits.isRaised()) {
      return tree;
    }
    SolutionMethod next = method.understudy(run.model);
    warnings.add(
        "Rounding errors stopped %s%s, so %s carried on from its plan and bound."
            .formatted(method.word(), cause(), next == method ? "a new search" : next.word()));
    run.checkpointHandle.handOver(next.word());
    return attempt(next, spare);
  }

  private TreeResult attempt(SolutionMethod by, MasterProblem master) {
    try {
      TreeResult tree = by.search(run, master);
      if (tree.reason() != StopReason.UNBOUNDED_RELAXATION) {
        return tree;
      }
      run.noteDoubt("the master's LP was called unbounded");
    } catch (NumericalFailure doubt) {
      run.noteDoubt(String.valueOf(doubt.getMessage()));
    }
    run.dispatcher.cancelAll();
    return asSaved(StopReason.NUMERICAL_LIMIT);
  }

  private String cause() {
    return run.takeDoubt().map(doubt -> " (" + doubt + ")").orElse("");
  }

  /** Returns what was known when the state was last saved. A search without costs saves none. */
  private TreeResult asSaved(StopReason reason) {
    SearchState saved =
        run.dispatcher.isFeasibilityOnly() ? SearchState.FRESH : run.checkpointHandle.saved();
    return new TreeResult(
        reason, saved.incumbent(), saved.progress(), saved.rootBound(), Map.of(), Map.of(), 0);
  }

  private SolveResult verdict(TreeResult tree) {
    if (tree.reason() == StopReason.UNBOUNDED_RELAXATION) {
      throw new NumericalFailure("a master that had an optimum was then called unbounded");
    }
    boolean proven = tree.reason() == StopReason.CONVERGED;
    if (tree.incumbent().isPresent()) {
      return result(proven ? SolveStatus.OPTIMAL : SolveStatus.FEASIBLE, tree, OptionalInt.empty());
    }
    return proven
        ? result(SolveStatus.INFEASIBLE, tree, infeasibleScenario())
        : result(SolveStatus.UNKNOWN, tree, OptionalInt.empty());
  }

  /**
   * Decides a model whose relaxation has a ray of descent. With rational data the ray serves every
   * plan, so any feasible plan shows the model unbounded.
   */
  private SolveResult infeasibleOrUnbounded(OptionalInt scenario) {
    run = run.withoutCosts();
    TreeResult tree = search(costlessMaster());
    if (tree.incumbent().isPresent()) {
      return withoutPlan(SolveStatus.UNBOUNDED, StopReason.CONVERGED, scenario);
    }
    return tree.reason() == StopReason.CONVERGED
        ? withoutPlan(SolveStatus.INFEASIBLE, tree.reason(), infeasibleScenario())
        : withoutPlan(SolveStatus.UNKNOWN, tree.reason(), OptionalInt.empty());
  }

  /** Looks for a scenario that no plan serves, though the first stage by itself is feasible. */
  private OptionalInt infeasibleScenario() {
    if (run.model.oracle().isPresent() || run.model.formulation().isPresent()) {
      return OptionalInt.empty();
    }
    run = run.withoutCosts();
    LagrangianPass each =
        new LagrangianPass(run, List.of(), List.of(), true, (scenario, point) -> {});
    try {
      if (run.search(costlessMaster(), List.of()).incumbent().isPresent()) {
        run.complete(each);
      }
    } catch (CancellationException | NumericalFailure noAnswer) {
      // The verdict stands without a scenario.
    }
    return each.infeasible();
  }

  private MasterProblem costlessMaster() {
    return new MasterProblem(run.model, new double[run.groups.count()], true);
  }

  private SolveResult withoutPlan(SolveStatus status, StopReason reason, OptionalInt scenario) {
    return result(
        status,
        new TreeResult(
            reason,
            Optional.empty(),
            SearchProgress.START,
            Double.NEGATIVE_INFINITY,
            Map.of(),
            Map.of(),
            0),
        scenario);
  }

  private SolveResult result(SolveStatus status, TreeResult tree, OptionalInt scenario) {
    if (tree.reason() == StopReason.NUMERICAL_LIMIT) {
      warnings.add(
          "Rounding errors keep the gap from closing%s. Any plan and bound that are given do hold."
              .formatted(cause()));
    }
    CoreModel core = run.plain.core();
    Units units = run.scaled.units();
    SparseVector plan = tree.incumbent().map(FeasibleSolution::values).orElse(SparseVector.EMPTY);

    Optional<SolveResult.Witness> witness =
        scenario.stream()
            .mapToObj(
                index -> new SolveResult.Witness(index + 1, run.model.distribution().name(index)))
            .findFirst();
    SolveStatistics statistics =
        new SolveStatistics(
            BoundsSnapshot.ifFinite(core.sense().orient(tree.rootBound() * units.objective())),
            run.iterations(),
            run.dispatcher.abandoned(),
            tree.lpFallbacks(),
            tree.cuts(),
            run.dispatcher.tasksByWorker(),
            tree.pluginSeconds());
    return new SolveResult(
        status,
        tree.reason(),
        core.sense(),
        method.word(),
        run.snapshot(tree.progress()),
        core.named(units.values(plan)),
        witness,
        statistics,
        warnings);
  }
}
