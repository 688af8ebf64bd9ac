package dev.recourse.stochastic.decomposition;

import dev.recourse.engine.StopSignal;
import dev.recourse.engine.backend.TunedLp;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.tree.Limits;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.Tree;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.RiskForm;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.solve.Standing;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve: its model, its limits, its workers, and what it has shown. For one thread. */
public final class Run {
  /** The user's model in scaled units. So are all numbers of the run, up to a {@link Standing}. */
  public final TwoStageModel plain;

  public final ScaledModel scaled;

  public final Risk risk;

  /** The model whose expectation is minimised, which is the {@link RiskForm} of the other. */
  public final TwoStageModel model;

  public final CutChoice cuts;
  public final Limits limits;
  public final Groups groups;
  public final Dispatcher dispatcher;
  public final Bookmark bookmark;

  private final TaskExecutor executor;
  private final Mailbox mailbox = new Mailbox();
  private final Consumer<Standing> listener;
  private Progress shown;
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
      Limits limits,
      Bookmark bookmark,
      Consumer<Standing> listener) {
    this.bookmark = bookmark;
    shown = bookmark.saved().progress();
    this.scaled = scaled;
    plain = scaled.model();
    this.risk = risk;
    this.executor = executor;
    model = RiskForm.of(plain, risk);
    this.cuts = cuts;
    this.limits = limits;
    this.listener = listener;
    groups = Groups.of(model);
    dispatcher = new Dispatcher(executor, mailbox, risk, scaled.units());
  }

  /** Returns the run in which to go on with all costs taken as zero. Risk has no part in that. */
  public Run withoutCosts() {
    Run costless =
        risk.isNeutral()
            ? this
            : new Run(scaled, Risk.NEUTRAL, cuts, executor, limits, bookmark, listener);
    costless.dispatcher.askFeasibilityOnly();
    return costless;
  }

  /**
   * Runs a pass to its end.
   *
   * @throws CancellationException if a limit is reached first
   */
  public void complete(Pass pass) {
    complete(pass, limits);
  }

  /** Does the same, and gives up only if {@code stop} is raised. */
  public void complete(Pass pass, StopSignal stop) {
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
        new TunedLp(master.lp),
        new Formulation.Setup(master.lp, master.integers, plugins, NodeOrder.BEST_BOUND, Map::of));
  }

  /** Returns how many threads a search may use in this process. */
  public int ownThreads() {
    return Math.max(1, Math.min(executor.threads(), Runtime.getRuntime().availableProcessors()));
  }

  /** Searches it over a family's own LP. */
  public TreeResult search(Formulation.Setup setup) {
    TreeResult result = search(TunedLp.forPricing(setup.lp()), setup);
    for (Map.Entry<String, Long> family : setup.otherCuts().get().entrySet()) {
      result = result.withCuts(family.getKey(), family.getValue());
    }
    return result;
  }

  private TreeResult search(LpSolver lp, Formulation.Setup setup) {
    boolean saves = !dispatcher.isFeasibilityOnly();
    int columns = setup.lp().columns();
    SearchState start = saves ? bookmark.start(columns, limits) : SearchState.FRESH;
    try (lp) {
      Tree tree = new Tree(lp, setup.integers(), setup.plugins(), setup.order(), start, mailbox);
      glance =
          () -> {
            cutCounts = tree.cutCounts();
            if (saves && bookmark.isDue()) {
              bookmark.save(columns, tree.state());
            }
          };
      TreeResult result = tree.run(limits, this::show);
      tree.doubt().ifPresent(this::noteDoubt);
      if (saves) {
        bookmark.save(columns, tree.state());
      }
      return result;
    } finally {
      glance = () -> {};
      dispatcher.cancelAll();
    }
  }

  /** Tells the listener. A search that ignores costs has no values to show. */
  public void show(Progress progress) {
    shown = dispatcher.isFeasibilityOnly() ? Progress.START : progress;
    showAgain();
  }

  /**
   * Tells the listener of the work done since it last heard, and feeds workers that have joined.
   */
  public void showAgain() {
    glance.run();
    dispatcher.send();
    listener.accept(standing(shown).withCuts(cutCounts));
  }

  public Standing standing(Progress progress) {
    return Standing.of(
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
