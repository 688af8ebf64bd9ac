package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.SeparationResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.ScenarioCostPass;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.model.ScenarioCostVector;
import dev.recourse.stochastic.recourse.CostsTask;
import dev.recourse.stochastic.task.ScenarioScope;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.CompletableFuture;

/**
 * Finds the true objective of whole plans from the cost of each scenario, and offers them. It makes
 * no cut, so it serves heuristics, and integer recourse under CVaR, whose cuts are not exact.
 */
final class PlanEvaluator {
  private final ModelViews views;
  private final TaskDispatcher dispatcher;
  private final SolveProgress progress;
  private final MasterProblem master;
  private final int variables;
  private final BitSet links;

  /** The objective of the recourse, by the values of the linking variables. */
  private final Map<SparseVector, Double> known = new HashMap<>();

  private final Map<SparseVector, CompletableFuture<?>> pending = new HashMap<>();

  PlanEvaluator(
      ModelViews views, MasterProblem master, TaskDispatcher dispatcher, SolveProgress progress) {
    this.views = views;
    this.dispatcher = dispatcher;
    this.progress = progress;
    this.master = master;
    variables = views.plain().core().firstVariables();
    links = views.plain().linkingVariables();
  }

  /**
   * Returns whether all links are integers, so that a plan's cost holds for all that share those.
   */
  boolean hasIntegerLinksOnly() {
    return links.stream().allMatch(master.integers::get);
  }

  /** Returns whether {@link #settle} would answer at once. */
  boolean knows(SparseVector plan) {
    return known.containsKey(linksOf(plan));
  }

  /** Offers the plan and returns its cost, or else has that worked out and then offers it. */
  SeparationResult settle(SparseVector plan, SearchContext search) {
    SparseVector values = SparseVector.of(plan.dense(variables));
    SparseVector candidate = linksOf(values);
    Double recourse = known.get(candidate);
    if (recourse != null) {
      double cost = master.firstStageCost(values::at) + recourse;
      master.offer(values, cost, search);
      return new SeparationResult.Settled(cost, links::get);
    }
    CompletableFuture<?> underWay = pending.get(candidate);
    if (underWay != null) {
      return new SeparationResult.Wait(underWay);
    }
    ScenarioCostPass pass =
        new ScenarioCostPass(
            new CostsTask(), candidate, ScenarioScope.WHOLE, 0, views.plain().scenarios());
    pending.put(candidate, pass.done);
    pass.whenEnded(
        cancelled -> {
          pending.remove(candidate);
          if (!cancelled) {
            known.put(
                candidate,
                new ScenarioCostVector(pass.costs(0), views.plain().distribution()::probability)
                    .under(views.risk()));
            settle(values, search);
          }
        });
    progress.countCandidate();
    dispatcher.start(pass);
    return new SeparationResult.Wait(pass.done);
  }

  private SparseVector linksOf(SparseVector plan) {
    SparseVector.Builder candidate = new SparseVector.Builder();
    links.stream().forEach(link -> candidate.add(link, plan.at(link)));
    return candidate.build();
  }
}
