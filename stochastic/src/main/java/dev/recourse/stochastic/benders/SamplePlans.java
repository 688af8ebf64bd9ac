package dev.recourse.stochastic.benders;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchContext;
import dev.recourse.engine.tree.StartHeuristic;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.work.WholeProblemTask;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Has workers solve small samples as whole problems, one sample each, and costs their plans on all
 * the scenarios. That gives a fair plan in a fraction of the time that the root takes.
 */
final class SamplePlans implements StartHeuristic {
  /** A sample has one scenario in this many, so its search costs less than the root. */
  private static final int ONE_IN = 20;

  /** With fewer scenarios its plan has too little reserve, and with more it comes too late. */
  private static final int LEAST_SCENARIOS = 4;

  private static final int MOST_SCENARIOS = 16;

  /** Each plan takes a round to cost, so further samples would delay the root. */
  private static final int MOST_SAMPLES = 4;

  /** With fewer rows and columns in all scenarios, the whole model gives a plan as soon. */
  private static final long LEAST_SIZE = 100_000;

  /** Unless a scenario is this much larger than the first stage, a sample has as slow a master. */
  private static final int LEAST_RATIO = 20;

  /** A sample's optimum is at least this far from the true one. */
  private static final double GAP = 0.02;

  /** Enough for the root, its dives and the first neighbourhoods. */
  private static final int NODES = 4;

  /** The share of a time limit after which a sample that has a plan stops. */
  private static final double TIME_SHARE = 0.4;

  private final PlanEvaluator evaluator;
  private final List<SparseVector> plans = new ArrayList<>();

  private SamplePlans(PlanEvaluator evaluator) {
    this.evaluator = evaluator;
  }

  /**
   * Returns the samples' plans, if the model is so large that they pay and no plan is known.
   *
   * @throws java.util.concurrent.CancellationException if the run is stopped first
   */
  static Optional<SamplePlans> find(MethodContext context, PlanEvaluator evaluator) {
    TwoStageModel model = context.views().plain();
    int size = Math.max(LEAST_SCENARIOS, Math.min(MOST_SCENARIOS, model.scenarios() / ONE_IN));
    if (model.scenarios() < LEAST_SCENARIOS * size
        || model.secondStageSize() * model.scenarios() < LEAST_SIZE
        || model.secondStageSize()
            < LEAST_RATIO * (model.core().firstVariables() + (long) model.core().firstConstraints())
        || model.isFirstStageContinuous()
        || new BendersMethod().scouts(model)
        || context.checkpoints().saved().incumbent().isPresent()) {
      return Optional.empty();
    }
    double seconds = TIME_SHARE * context.limits().secondsLeft().getAsDouble();
    WholeProblemTask search =
        new WholeProblemTask(
            new SubproblemSettings(
                new BendersMethod().name(), OptionValues.NONE, GAP, NODES, seconds));
    List<SamplePass> passes =
        IntStream.range(0, Math.min(MOST_SAMPLES, context.threads()))
            .mapToObj(stream -> new SamplePass(search, new SampleKey(1, stream, size, 1)))
            .toList();
    context.passes().complete(passes, context.limits());
    SamplePlans found = new SamplePlans(evaluator);
    Units units = context.views().scaled().units().inverse();
    passes.forEach(pass -> pass.plan.map(units::values).ifPresent(found.plans::add));
    return Optional.of(found).filter(own -> !own.plans.isEmpty());
  }

  /** Returns the mean of the plans, which keeps to the first stage's rows. */
  double[] mean(int variables) {
    return IntStream.range(0, variables)
        .mapToDouble(
            column -> plans.stream().mapToDouble(plan -> plan.at(column)).average().orElseThrow())
        .toArray();
  }

  @Override
  public String name() {
    return "sample-plans";
  }

  @Override
  public void begin(SearchContext search) {
    plans.forEach(plan -> evaluator.settle(plan, search));
  }

  private static final class SamplePass extends ScenarioPass {
    private final SampleKey sample;
    private Optional<SparseVector> plan = Optional.empty();

    SamplePass(WholeProblemTask search, SampleKey sample) {
      super(search, List.of(new Task.Slice(0, 1)));
      this.sample = sample;
    }

    @Override
    protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
      return Task.of(kind, SparseVector.EMPTY, 0, 1).in(ScenarioScope.of(sample));
    }

    @Override
    protected void take(Task.Slice slice, SliceResult result) {
      if (result instanceof SliceResult.Solved solved && solved.hasPlan()) {
        plan = Optional.of(solved.plan());
      }
    }
  }
}
