package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchProgress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.SearchTree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.model.CvarReformulation;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve: its model, its limits, its workers, and what it has shown. For one thread. */
public final class Run {
  /**
   * The user's model in scaled units. So are all numbers of the run, up to a {@link
   * BoundsSnapshot}.
   */
  public final TwoStageModel plain;

  public final ScaledModel scaled;

  public final Risk risk;

  /**
   * The model whose expectation is minimised, which is the {@link CvarReformulation} of the other.
   */
  public final TwoStageModel model;

  public final CutChoice cuts;
  public final SearchLimits limits;
  public final ScenarioGroups groups;
  public final TaskDispatcher dispatcher;
  public final CheckpointHandle checkpointHandle;

  private final TaskExecutor executor;
  private final Mailbox mailbox = new Mailbox();
  private final Consumer<BoundsSnapshot> listener;
  private SearchProgress shown;
  private Map<String, Long> cutCounts = Map.of();

  /** Looks at the search under way, if there is one. */
  private Runnable glance = () -> {};

  private @Nullable String doubt;
  private long candidates;
  private long iterations;

  /** Sets a solve up. The listener is called often, on the solve's thread. */
  public Run(
      ScaledModel scaled,
      Risk risk,
      CutChoice cuts,
      TaskExecutor executor,
      SearchLimits limits,
      CheckpointHandle checkpointHandle,
      Consumer<BoundsSnapshot> listener) {
    this.checkpointHandle = checkpointHandle;
    shown = checkpointHandle.saved().progress();
    this.scaled = scaled;
    plain = scaled.model();
    this.risk = risk;
    this.executor = executor;
    model = CvarReformulation.of(plain, risk);
    this.cuts = cuts;
    this.limits = limits;
    this.listener = listener;
    groups = ScenarioGroups.of(model);
    dispatcher = new TaskDispatcher(executor, mailbox, risk, scaled.units());
  }

  /** Returns the run in which to go on with all costs taken as zero. Risk has no part in that. */
  public Run withoutCosts() {
    Run costless =
        risk.isNeutral()
            ? this
            : new Run(scaled, Risk.NEUTRAL, cuts, executor, limits, checkpointHandle, listener);
    costless.dispatcher.askFeasibilityOnly();
    return costless;
  }

  /**
   * Runs a pass to its end.
   *
   * @throws CancellationException if a limit is reached first
   */
  public void complete(ScenarioPass pass) {
    complete(pass, limits);
  }

  /** Does the same, and gives up only if {@code stop} is raised. */
  public void complete(ScenarioPass pass, StopSignal stop) {
    dispatcher.start(pass);
    while (!pass.done.isDone()) {
      if (stop.isRaised()) {
        pass.done.cancel(false);
        throw new CancellationException();
      }
      mailbox.awaitWork();
      showAgain();
    }
  }

  /** Searches the one tree over the master's LP. One that ignores costs is not saved. */
  public TreeResult search(MasterProblem master, List<? extends Plugin> plugins) {
    return search(
        new AutoLpSolver(master.lp),
        new Formulation.Setup(master.lp, master.integers, plugins, NodeOrder.BEST_BOUND, Map::of));
  }

  /** Returns how many threads a search may use in this process. */
  public int ownThreads() {
    return Math.max(1, Math.min(executor.threads(), Runtime.getRuntime().availableProcessors()));
  }

  /** Searches it over a family's own LP. */
  public TreeResult search(Formulation.Setup setup) {
    TreeResult result = search(AutoLpSolver.forPricing(setup.lp()), setup);
    for (Map.Entry<String, Long> family : setup.otherCuts().get().entrySet()) {
      result = result.withCuts(family.getKey(), family.getValue());
    }
    return result;
  }

  private TreeResult search(LpSolver lp, Formulation.Setup setup) {
    boolean saves = !dispatcher.isFeasibilityOnly();
    int columns = setup.lp().columns();
    SearchState start = saves ? checkpointHandle.start(columns, limits) : SearchState.FRESH;
    try (lp) {
      SearchTree tree =
          new SearchTree(lp, setup.integers(), setup.plugins(), setup.order(), start, mailbox);
      glance =
          () -> {
            cutCounts = tree.cutCounts();
            if (saves && checkpointHandle.isDue()) {
              checkpointHandle.save(columns, tree.state());
            }
          };
      TreeResult result = tree.run(limits, this::show);
      tree.doubt().ifPresent(this::noteDoubt);
      if (saves) {
        checkpointHandle.save(columns, tree.state());
      }
      return result;
    } finally {
      glance = () -> {};
      dispatcher.cancelAll();
    }
  }

  /** Tells the listener. A search that ignores costs has no values to show. */
  public void show(SearchProgress progress) {
    shown = dispatcher.isFeasibilityOnly() ? SearchProgress.START : progress;
    showAgain();
  }

  /**
   * Tells the listener of the work done since it last heard, and feeds workers that have joined.
   */
  public void showAgain() {
    glance.run();
    dispatcher.send();
    listener.accept(snapshot(shown).withCuts(cutCounts));
  }

  public BoundsSnapshot snapshot(SearchProgress progress) {
    return BoundsSnapshot.of(
        scaled.units().progress(progress), model.core().sense(), candidates, dispatcher.effort());
  }

  /** Takes note of why an answer could not be confirmed. */
  public void noteDoubt(String cause) {
    doubt = cause;
  }

  /** Returns the last such cause, and forgets it. */
  public Optional<String> takeDoubt() {
    Optional<String> last = Optional.ofNullable(doubt);
    doubt = null;
    return last;
  }

  /** Counts a first-stage point that has not been put to the scenarios before. */
  public void countCandidate() {
    candidates++;
  }

  /** Counts a round trip from the master's LP to the scenarios. */
  public void countIteration() {
    iterations++;
  }

  public long iterations() {
    return iterations;
  }
}
