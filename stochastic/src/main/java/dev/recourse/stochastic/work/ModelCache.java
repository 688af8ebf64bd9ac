package dev.recourse.stochastic.work;

import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.stochastic.model.CvarReformulation;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ScenarioCache;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.ScenarioScope;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A job's model in the scopes that tasks have named last. The threads of a process share it. */
public final class ModelCache {
  private static final int MOST_SCOPES = 3;

  /** A scaled model, its units, and what the threads remember of its scenarios. */
  record ScopedModel(TwoStageModel model, Units units, ScenarioCache cache) {}

  final TwoStageModel model;
  final Function<LpModel, LpSolver> backEnd;
  private final int sharers;
  private @Nullable ScaledModel scaled;
  private final Map<ScenarioScope, ScopedModel> recent = new LinkedHashMap<>(MOST_SCOPES, 1, true);

  public ModelCache(TwoStageModel model) {
    this(model, AutoLpSolver::new, 1);
  }

  /** Solves scenarios by {@code backEnd}, and takes one of {@code sharers} shares of memory. */
  public ModelCache(TwoStageModel model, Function<LpModel, LpSolver> backEnd, int sharers) {
    this.model = model;
    this.backEnd = backEnd;
    this.sharers = sharers;
  }

  /** Returns a cache for a problem that one thread solves while every core may solve another. */
  ModelCache forOwn(TwoStageModel problem) {
    return new ModelCache(problem, backEnd, Runtime.getRuntime().availableProcessors());
  }

  synchronized ScopedModel in(ScenarioScope scope) {
    ScopedModel known = recent.get(scope);
    if (known == null) {
      if (recent.size() == MOST_SCOPES) {
        recent.remove(recent.keySet().iterator().next());
      }
      scaled = scaled == null ? ScaledModel.forScenarios(model) : scaled;
      TwoStageModel scoped = CvarReformulation.of(scope.scenariosOf(scaled.model()), scope.risk());

      known =
          new ScopedModel(
              scoped,
              scaled.units().under(scope.risk()),
              ScenarioCache.sharedAmong(sharers, scoped));
      recent.put(scope, known);
    }
    return known;
  }
}
