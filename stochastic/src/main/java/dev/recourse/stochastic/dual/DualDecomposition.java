package dev.recourse.stochastic.dual;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingRule;
import dev.recourse.engine.tree.Decision;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Progress;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/**
 * Bounds each node by its Lagrangian dual, and says how to branch. No point of the tree's own LP is
 * ever accepted, so that LP only prunes nodes whose first stage is infeasible or dear.
 */
public final class DualDecomposition implements Separator, BranchingRule {
  /** A node is branched on once its dual promises less than this share of its gap. */
  private static final double WORTH_A_STEP = 0.02;

  /** With no plan, the gap is taken as this share of the bound. */
  private static final double ASSUMED_GAP = 0.01;

  private static final int STEPS_BETWEEN_PLANS = 5;

  /** The most members that are kept, in all, for children to start from. */
  private static final int MOST_KEPT = 2_000_000;

  private final Run run;
  private final MasterProblem master;
  private final Plans plans;
  private final List<SparseVector> tenders;
  private final double[] costs;
  private final double constant;

  /** By the decisions of the nodes that have been branched on, the oldest first. */
  private final Map<List<Decision>, Ascent.Start> starts = new LinkedHashMap<>();

  private long kept;
  private List<Decision> children = List.of();

  private DualDecomposition(Run run, MasterProblem master, Plans plans) {
    this.run = run;
    this.master = master;
    this.plans = plans;
    tenders = Tenders.of(run.model);
    costs = IntStream.range(0, master.variables()).mapToDouble(master.lp::cost).toArray();
    constant = master.firstStageCost(variable -> 0);
  }

  /** Searches a model whose relaxation is not unbounded. */
  public static TreeResult search(Run run, MasterProblem master) {
    try (Plans plans = new Plans(run, master)) {
      return run.search(master, List.of(new DualDecomposition(run, master, plans)));
    }
  }

  @Override
  public String name() {
    return "dual-decomposition";
  }

  @Override
  public boolean accepts(Point point, Search search) {
    return false;
  }

  @Override
  public List<Decision> branch(Point point, Search search) {
    return children;
  }

  @Override
  public Verdict separate(Point point, Search search) {
    List<Decision> path = point.decisions();
    Branch branch = new Branch(run.model.core(), path);
    Ascent.Start start = path.isEmpty() ? null : starts.get(path.subList(0, path.size() - 1));
    try (Ascent ascent = new Ascent(run, branch, costs, start)) {
      if (plans.noneExists(ascent, search)) {
        search.raiseNodeBound(Double.POSITIVE_INFINITY);
        children = List.of();
        return Verdict.SATISFIED;
      }
      children = solve(ascent, branch, search);
      if (!children.isEmpty()) {
        keep(path, ascent.start());
      }
      return Verdict.SATISFIED;
    } catch (CancellationException stopped) {
      // The node stays open, with the bound that it has reached.
      return new Verdict.Wait(CompletableFuture.completedFuture(true));
    }
  }

  /** Raises the node's bound until it is closed or better split, and returns its children. */
  private List<Decision> solve(Ascent ascent, Branch branch, Search search) {
    boolean toTheEnd = false;
    ascent.begin();
    for (int step = 0; !isClosed(ascent, search); step++) {
      double bound = constant + ascent.value();
      double gap =
          Double.isFinite(search.cutoff())
              ? search.cutoff() - bound
              : ASSUMED_GAP * Math.abs(bound);
      double tolerance =
          Double.isFinite(bound)
              ? Math.max(
                  Tolerances.around(bound, Tolerances.PRUNING), toTheEnd ? 0 : WORTH_A_STEP * gap)
              : 0;
      if (ascent.step(tolerance, toTheEnd)) {
        if (branch.restrictions.isEmpty()
            && step % STEPS_BETWEEN_PLANS == 0
            && !isClosed(ascent, search)) {
          plans.tryRounding(ascent, search);
        }
        continue;
      }
      List<Decision> split = new Splits(master, tenders, branch, ascent).choose();
      plans.tryRounding(ascent, search);
      if (split.isEmpty()) {
        plans.tryMean(ascent, search);
      }
      boolean muchCloser = search.cutoff() - bound < gap / 2;
      if (toTheEnd || (!split.isEmpty() && !muchCloser)) {
        return isClosed(ascent, search) ? List.of() : split;
      }
      toTheEnd = split.isEmpty();
    }
    return List.of();
  }

  /** Passes the bound on, and returns whether it is within the gap that was asked for. */
  private boolean isClosed(Ascent ascent, Search search) {
    double bound = constant + ascent.value();
    search.raiseNodeBound(bound);
    run.show(search.progress());
    return bound >= search.cutoff()
        || Progress.ofScaled(bound, search.progress().incumbent(), 0, 0).gap() <= run.limits.gap();
  }

  private void keep(List<Decision> path, Ascent.Start start) {
    starts.put(path, start);
    kept += start.members().size();
    for (Iterator<Ascent.Start> oldest = starts.values().iterator();
        kept > MOST_KEPT && oldest.hasNext();
        oldest.remove()) {
      kept -= oldest.next().members().size();
    }
  }
}
