package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.Decision;
import dev.recourse.engine.tree.LazyConstraint;
import dev.recourse.engine.tree.Point;
import dev.recourse.engine.tree.Search;
import dev.recourse.engine.tree.Separator;
import dev.recourse.engine.tree.Solution;
import dev.recourse.engine.tree.Throttle;
import dev.recourse.engine.tree.Verdict;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Evaluation;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.task.Task;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The L-shaped method for continuous recourse and any first stage, stabilised by {@link InOut}. It
 * converges on the relaxation at the root, and on the continuous variables at each integral point.
 * An evaluation stops as soon as its point is known to be no better than the centre.
 */
final class LShaped implements Separator, LazyConstraint, Throttle {
  private static final int MOST_ROOT_ROUNDS = 500;

  /** Root rounds end when the relaxation's gap is down to this share. */
  private static final double CLOSE_ENOUGH = 1e-4;

  private static final int MOST_CENTRES = 64;

  private final Run run;
  private final MasterProblem master;
  private final KnownCuts known;
  private final InOut atRoot = new InOut();

  /** By node, the least recently used first. */
  private final Map<List<Decision>, InOut> atIntegral = new LinkedHashMap<>(16, 0.75f, true);

  private int nextGroup;

  LShaped(Run run, MasterProblem master, KnownCuts known) {
    this.run = run;
    this.master = master;
    this.known = known;
  }

  @Override
  public String name() {
    return "l-shaped";
  }

  @Override
  public boolean hasRoom() {
    return run.dispatcher.hasRoom();
  }

  @Override
  public Verdict separate(Point point, Search search) {
    double objective = point.objective();
    if (!point.decisions().isEmpty()
        || point.round() >= MOST_ROOT_ROUNDS
        || atRoot.centreCost() - objective <= Tolerances.around(objective, CLOSE_ENOUGH)) {
      return Verdict.SATISFIED;
    }
    return atRoot
        .next(Arrays.copyOf(point.values(), master.variables()), objective)
        .map(values -> evaluate(values, atRoot, false, search))
        .orElse(Verdict.SATISFIED);
  }

  @Override
  public Verdict check(Point point, Search search) {
    InOut inOut = atIntegral.computeIfAbsent(point.decisions(), unused -> new InOut());
    if (atIntegral.size() > MOST_CENTRES) {
      atIntegral.remove(atIntegral.keySet().iterator().next());
    }
    double[] out = master.plan(point::value).dense(master.variables());
    inOut.keepOnlyIfAlike(out, master.integers);
    return inOut
        .next(out, point.objective())
        .map(values -> evaluate(values, inOut, true, search))
        .orElse(new Verdict.Settled(point.objective()));
  }

  private Verdict evaluate(double[] values, InOut inOut, boolean isPlan, Search search) {
    Candidate candidate = known.candidate(values);
    double firstStageCost = master.firstStageCost(column -> values[column]);
    Evaluation evaluation =
        new Evaluation(
            run,
            Task.Kind.RELAXED,
            candidate,
            // Abandoned evaluations would otherwise leave the last groups without cuts.
            run.groups.from(nextGroup),
            () ->
                Math.min(inOut.centreCost(), isPlan ? search.cutoff() : Double.POSITIVE_INFINITY)
                    - firstStageCost,
            Task.Detail.NONE,
            new CutMaker(master, candidate, search, this::remember));
    run.countCandidate();
    run.countIteration();
    evaluation.whenEnded(
        cancelled -> {
          boolean complete = candidate.has(Task.Kind.EXACT);
          double cost = complete ? firstStageCost + candidate.bound() : Double.POSITIVE_INFINITY;
          inOut.learn(values, cost);
          if (isPlan && complete) {
            search.offer(new Solution(SparseVector.of(values), cost));
          }
        });
    run.dispatcher.start(evaluation);
    return new Verdict.Wait(evaluation.done);
  }

  private void remember(int group, Cut cut) {
    known.add(group, cut);
    nextGroup = group + 1;
  }
}
