package dev.recourse.stochastic.benders;

import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.Tree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.solve.Result;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.solve.Statistics;
import dev.recourse.stochastic.solve.Status;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Solves one model by branch-and-Benders-cut. It is exact when the linking variables are binary.
 */
public final class Benders {
  /** The method's name in options and results. */
  public static final String NAME = "benders";

  private final TwoStageModel model;
  private final Sense sense;
  private final Groups groups;
  private final Limits limits;
  private final Consumer<Standing> listener;
  private final Mailbox mailbox = new Mailbox();
  private final Dispatcher dispatcher;
  private long candidates;

  private Benders(
      TwoStageModel model, TaskExecutor executor, Limits limits, Consumer<Standing> listener) {
    this.model = model;
    this.limits = limits;
    this.listener = listener;
    sense = model.core().sense();
    groups = Groups.of(model.distribution().count().intValueExact());
    dispatcher = new Dispatcher(executor, mailbox);
  }

  /** Returns why the method cannot solve the model exactly, if it cannot. */
  public static Optional<String> obstacle(TwoStageModel model) {
    BigInteger scenarios = model.distribution().count();
    if (scenarios.compareTo(BigInteger.valueOf(Distribution.MOST_SCENARIOS)) > 0) {
      return Optional.of(
          String.format(
              Locale.ROOT,
              "it has %.3g scenarios, and the limit is %,d",
              new BigDecimal(scenarios),
              Distribution.MOST_SCENARIOS));
    }
    return model.linkingVariables().stream()
        .mapToObj(model.core().variables()::get)
        .filter(variable -> !variable.isBinary())
        .findFirst()
        .map(
            variable ->
                "the first-stage variables that the second stage depends on must be binary, and '"
                    + variable.name()
                    + (variable.integer() ? "' is a general integer" : "' is continuous"));
  }

  /**
   * Solves on the calling thread, with the recourse evaluated by {@code executor}.
   *
   * @param listener called often, on the calling thread
   * @throws BadInput if the model has an {@link #obstacle}
   * @throws SolverFailure if the master or a task fails
   */
  public static Result solve(
      TwoStageModel model, TaskExecutor executor, Limits limits, Consumer<Standing> listener) {
    Optional<String> obstacle = obstacle(model);
    if (obstacle.isPresent()) {
      throw new BadInput("cannot solve this model exactly: " + obstacle.get());
    }
    Benders benders = new Benders(model, executor, limits, listener);
    try {
      return benders.run();
    } finally {
      benders.dispatcher.cancelAll();
    }
  }

  private Result run() {
    LeastCosts least = new LeastCosts(groups.count());
    Evaluation bounding =
        new Evaluation(
            Task.Kind.BOUND,
            new Candidate(SparseVector.EMPTY, groups.count()),
            groups,
            groups.from(0),
            model.core().firstVariables(),
            () -> Double.POSITIVE_INFINITY,
            least);
    dispatcher.start(bounding);
    while (!bounding.done.isDone()) {
      if (limits.isRaised()) {
        return withoutPlan(Status.UNKNOWN, limits.raisedReason());
      }
      mailbox.awaitWork();
      listener.accept(standing(Progress.START));
    }
    if (least.failure instanceof SliceResult.Infeasible) {
      return withoutPlan(Status.INFEASIBLE, StopReason.CONVERGED);
    }
    if (least.failure == null) {
      TreeResult tree = search(new MasterProblem(model, least.costs, false), Function.identity());
      if (tree.reason() != StopReason.UNBOUNDED_RELAXATION) {
        return result(tree);
      }
    }
    return infeasibleOrUnbounded();
  }

  /**
   * Decides a model whose relaxation has a descending ray, in a scenario or among the first-stage
   * variables that link to none. The ray serves every plan, so any feasible plan shows it
   * unbounded.
   */
  private Result infeasibleOrUnbounded() {
    dispatcher.cancelAll();
    dispatcher.askFeasibilityOnly();
    TreeResult tree =
        search(
            new MasterProblem(model, new double[groups.count()], true), progress -> Progress.START);
    if (tree.incumbent().isPresent()) {
      return withoutPlan(Status.UNBOUNDED, StopReason.CONVERGED);
    }
    boolean proven = tree.reason() == StopReason.CONVERGED;
    return withoutPlan(proven ? Status.INFEASIBLE : Status.UNKNOWN, tree.reason());
  }

  private TreeResult search(MasterProblem master, Function<Progress, Progress> shown) {
    RecourseCheck check =
        new RecourseCheck(
            master, groups, dispatcher, new EarlyPlans(dispatcher, limits.secondsLeft()));
    List<Plugin> plugins = List.of(check, new RootRounds(master, groups, dispatcher));
    try (LpSolver lp = new TunedLp(master.lp)) {
      return new Tree(
              lp, master.integers, plugins, NodeOrder.BEST_BOUND, SearchState.FRESH, mailbox)
          .run(
              limits,
              progress -> {
                candidates = check.candidates();
                listener.accept(standing(shown.apply(progress)));
              });
    }
  }

  private Result result(TreeResult tree) {
    boolean proven = tree.reason() == StopReason.CONVERGED;
    Status status = proven ? Status.INFEASIBLE : Status.UNKNOWN;
    Map<String, Double> firstStage = new LinkedHashMap<>();
    if (tree.incumbent().isPresent()) {
      status = proven ? Status.OPTIMAL : Status.FEASIBLE;
      SparseVector plan = tree.incumbent().get().values();
      for (int entry = 0; entry < plan.size(); entry++) {
        firstStage.put(model.core().variables().get(plan.index(entry)).name(), plan.value(entry));
      }
    }
    Statistics statistics =
        new Statistics(
            Standing.ifFinite(sense.orient(tree.rootBound())),
            dispatcher.abandoned(),
            tree.lpFallbacks(),
            tree.cuts(),
            dispatcher.tasksByWorker(),
            tree.pluginSeconds());
    return new Result(
        status, tree.reason(), sense, NAME, standing(tree.progress()), firstStage, statistics);
  }

  private Result withoutPlan(Status status, StopReason reason) {
    Statistics statistics =
        new Statistics(
            OptionalDouble.empty(), 0, 0, Map.of(), dispatcher.tasksByWorker(), Map.of());
    return new Result(status, reason, sense, NAME, standing(Progress.START), Map.of(), statistics);
  }

  private Standing standing(Progress progress) {
    return Standing.of(progress, sense, candidates, dispatcher.effort());
  }

  /** Collects each group's bound over all candidates. */
  private static final class LeastCosts implements Evaluation.Findings {
    final double[] costs;
    @Nullable SliceResult failure;

    LeastCosts(int groups) {
      costs = new double[groups];
    }

    @Override
    public void groupDone(int group, double relaxed, double[] slope, OptionalDouble exact) {
      costs[group] = relaxed;
    }

    @Override
    public void failed(SliceResult result) {
      failure = result;
    }
  }
}
