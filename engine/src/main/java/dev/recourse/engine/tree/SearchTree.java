package dev.recourse.engine.tree;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.lp.LpSolver;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.ObjLongConsumer;

/** A branch-cut-and-price search over one LP, which it edits and the caller closes. */
public final class SearchTree {
  private final Mailbox mailbox;
  private final PluginRegistry plugins;
  private final NodeRelaxation relaxation;
  private final Frontier frontier;
  private final NodeSolver nodeSolver;

  /** Sets up a new search. */
  public SearchTree(LpSolver lp, BitSet integers, List<? extends Plugin> plugins, NodeOrder order) {
    this(lp, integers, plugins, order, SearchState.FRESH, new Mailbox());
  }

  /**
   * Sets up a search that starts from {@code state}.
   *
   * @param lp attached to the model as it was before any search
   * @param mailbox emptied by the tree between nodes
   */
  public SearchTree(
      LpSolver lp,
      BitSet integers,
      List<? extends Plugin> plugins,
      NodeOrder order,
      SearchState state,
      Mailbox mailbox) {
    this.mailbox = mailbox;
    this.plugins = new PluginRegistry(plugins);
    relaxation =
        new NodeRelaxation(
            lp,
            integers,
            this.plugins.pricer,
            this.plugins.poolCapacity(),
            order == NodeOrder.SHORT_PLUNGES);
    state.columns().forEach(relaxation::addColumn);
    state.cuts().forEach(relaxation.pool::add);
    frontier = new Frontier(state, this.plugins.objectiveStep);
    nodeSolver = new NodeSolver(relaxation, frontier, this.plugins, integers, order, new Context());
  }

  /**
   * Searches, once, on the calling thread. Answers still awaited at the end are cancelled.
   *
   * @param listener told of progress after each step
   * @throws SolverFailure if an awaited answer fails for another cause than rounding errors
   */
  public TreeResult run(SearchLimits limits, Consumer<SearchProgress> listener) {
    return run(limits, listener, (progress, work) -> {});
  }

  /**
   * Searches in the same way.
   *
   * @param steps told of progress and of the LP's work before each node, and never while an answer
   *     is partly in
   */
  public TreeResult run(
      SearchLimits limits,
      Consumer<SearchProgress> listener,
      ObjLongConsumer<SearchProgress> steps) {
    StopReason reason;
    try {
      frontier.wantedGap = limits.gap();
      plugins.begin(new Context());
      reason = loop(limits, listener, steps);
    } catch (NumericalFailure failure) {
      nodeSolver.lastFailure = failure.getMessage();
      reason = StopReason.NUMERICAL_LIMIT;
    } finally {
      frontier.cancelWaiting();
      plugins.finish();
    }
    return new TreeResult(
        reason,
        frontier.incumbent(),
        frontier.progress(),
        frontier.rootBound(),
        relaxation.pool.counts(),
        plugins.seconds(),
        relaxation.lp.fallbacks());
  }

  /** Returns the state to carry on from. Call it after the run, or from its thread. */
  public SearchState state() {
    return frontier.state(relaxation.pool.cuts(), List.copyOf(relaxation.pricedColumns()));
  }

  /** Returns the best solution. Call it after the run, or from its thread. */
  public Optional<FeasibleSolution> incumbent() {
    return frontier.incumbent();
  }

  /** Returns bounds on the integer columns that hold for every solution better than the best. */
  public List<BranchingDecision.Bounds> narrowedBounds() {
    return relaxation.domains.everywhere();
  }

  /** Returns the message of the last numerical failure, if there was one. */
  public Optional<String> doubt() {
    return Optional.ofNullable(nodeSolver.lastFailure);
  }

  /** Returns how many cuts each family has given. Call it after the run, or from its thread. */
  public Map<String, Long> cutCounts() {
    return relaxation.pool.counts();
  }

  private StopReason loop(
      SearchLimits limits,
      Consumer<SearchProgress> listener,
      ObjLongConsumer<SearchProgress> steps) {
    while (true) {
      while (!mailbox.runPosted()) {
        listener.accept(frontier.progress());
        if (limits.isRaised()) {
          return frontier.progress().gap() <= limits.gap()
              ? StopReason.CONVERGED
              : limits.raisedReason();
        }
        mailbox.awaitWork();
      }
      frontier.pruneWaiting();
      frontier.endNeighbourhoodIfOver();
      SearchProgress progress = frontier.progress();
      listener.accept(progress);
      if (progress.gap() <= limits.gap() || progress.bound() == Double.POSITIVE_INFINITY) {
        return StopReason.CONVERGED;
      }
      if (progress.openNodes() == 0) {
        return StopReason.NUMERICAL_LIMIT;
      }
      steps.accept(progress, relaxation.lp.work());
      if (limits.isRaised()) {
        return limits.raisedReason();
      }
      if (nodeSolver.restarts.isDue(frontier.cutoff(), progress.nodes()) && frontier.restart()) {
        nodeSolver.restarts.restarted();
        plugins.separators.forEach(Separator::restart);
      }
      Node node = frontier.next();
      boolean overLimit = node != null && !node.visited && progress.nodes() >= limits.nodes();
      if (node == null
          || (frontier.hasWaiting() && (overLimit || node.isRoot() || !plugins.haveRoom()))) {
        mailbox.awaitWork();
      } else if (overLimit) {
        return StopReason.NODE_LIMIT;
      } else {
        frontier.activate(node);
        if (!nodeSolver.solve(
            node, plugins.pricer == null ? limits : () -> isOver(limits, listener))) {
          return StopReason.UNBOUNDED_RELAXATION;
        }
      }
    }
  }

  /** Under pricing a node can take minutes, so this reports progress and checks the gap within. */
  private boolean isOver(SearchLimits limits, Consumer<SearchProgress> listener) {
    SearchProgress progress = frontier.progress();
    listener.accept(progress);
    return progress.gap() <= limits.gap() || limits.isRaised();
  }

  private final class Context implements SearchContext {
    @Override
    public double cutoff() {
      return frontier.cutoff();
    }

    @Override
    public double bound() {
      return frontier.bound();
    }

    @Override
    public SearchProgress progress() {
      return frontier.progress();
    }

    @Override
    public void raiseNodeBound(double bound) {
      frontier.raiseActive(bound);
    }

    @Override
    public void offer(FeasibleSolution solution) {
      frontier.offer(solution);
    }

    @Override
    public void propose(List<List<BranchingDecision>> attempts) {
      frontier.propose(attempts);
    }

    @Override
    public void explore(Neighbourhood neighbourhood) {
      frontier.explore(neighbourhood);
    }

    @Override
    public long totalWork() {
      return relaxation.lp.work() + relaxation.domains.work() + plugins.work();
    }

    @Override
    public LpSolver lp() {
      return relaxation.lp;
    }

    @Override
    public double probe(BranchingDecision decision, int pivots) {
      return relaxation.probe(decision, frontier.cutoff(), pivots);
    }

    @Override
    public double probe(
        BranchingDecision decision, Function<Pricer.Duals, List<PricedColumn>> pricing) {
      return relaxation.probe(decision, pricing);
    }

    @Override
    public Optional<FeasibleSolution> incumbent() {
      return frontier.incumbent();
    }

    @Override
    public void reprice(int column, double cost) {
      relaxation.lp.model().setCost(column, cost);
    }

    @Override
    public void addCut(Cut cut) {
      relaxation.pool.add(cut);
    }

    @Override
    public List<PricedColumn> pricedColumns() {
      return relaxation.pricedColumns();
    }

    @Override
    public Executor executor() {
      return mailbox;
    }
  }
}
