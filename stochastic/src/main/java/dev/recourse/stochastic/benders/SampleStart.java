package dev.recourse.stochastic.benders;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.backend.AutoLpSolver;
import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.LpSolver;
import dev.recourse.engine.lp.LpStatus;
import dev.recourse.engine.lp.OptimalityProof;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Finds a first point for the cut rounds by nearly solving the relaxation on a few scenarios. The
 * first rounds take the longest steps and so the most pivots, and a sample can take them as well.
 * The point is only a proposal, so nothing here has to be exact.
 */
final class SampleStart {
  /** The sample has one scenario in this many, so that all its rounds cost a few whole ones. */
  private static final int ONE_IN = 16;

  /** One scenario alone is too poor a guide, and more than the most would make the master slow. */
  private static final int LEAST_SCENARIOS = 2;

  private static final int MOST_SCENARIOS = 16;

  /** A sample of more than one scenario in this many costs more than it saves. */
  private static final int LEAST_RATIO = 4;

  /** With fewer rows and columns in all scenarios, a whole round takes only milliseconds. */
  private static final int LEAST_SIZE = 30_000;

  /** Where the sample needs more rounds than this, its point is taken as it is. */
  private static final int MOST_ROUNDS = 40;

  /** A round that ends at an infeasible scenario is quick, so those have a limit of their own. */
  private static final int MOST_FEASIBILITY_CUTS = 200;

  /** A sample's own optimum is about this far from the true one. */
  private static final double CLOSE_ENOUGH = 0.03;

  private final MethodContext context;
  private final Strengthening strengthening;
  private final List<Task.Slice> sample;
  private final double probability;

  /** It has a group for each scenario of the sample. */
  private final MasterProblem master;

  private final KnownCuts known;
  private final ChebyshevCentres chebyshevCentres;
  private final LpModel firstStage;
  private final Stabilisation stabilisation = new Stabilisation();

  private SampleStart(
      MethodContext context, MasterProblem whole, Strengthening strengthening, int size) {
    this.context = context;
    this.strengthening = strengthening;
    TwoStageModel model = context.views().model();
    // Neighbours in the list are often alike, and evenly spaced ones can be so too.
    int[] scenarios =
        new SplittableRandom(1)
            .ints(0, model.scenarios())
            .distinct()
            .limit(size)
            .sorted()
            .toArray();
    sample = Arrays.stream(scenarios).mapToObj(at -> new Task.Slice(at, at + 1)).toList();
    probability = Arrays.stream(scenarios).mapToDouble(model.distribution()::probability).sum();
    double[] floors = new double[size];
    Arrays.fill(
        floors, IntStream.range(0, whole.groups()).mapToDouble(whole::leastCost).sum() / size);
    master = new MasterProblem(model, floors, whole.blocks(), false);
    known = new KnownCuts(master);
    chebyshevCentres = new ChebyshevCentres(master);
    firstStage = master.costlessFirstStage();
  }

  /**
   * Returns values of the first stage that keep to its rows, unless a sample cannot help.
   *
   * @throws java.util.concurrent.CancellationException if the run is stopped first
   */
  static Optional<double[]> find(
      MethodContext context, MasterProblem master, Strengthening strengthening) {
    TwoStageModel model = context.views().model();
    int size = Math.max(LEAST_SCENARIOS, Math.min(MOST_SCENARIOS, model.scenarios() / ONE_IN));
    long each = model.secondStageSize();
    if (size * LEAST_RATIO > model.scenarios()
        || each * model.scenarios() < LEAST_SIZE
        || master.isFeasibilityOnly()
        || context.checkpoints().savedColumns() > 0) {
      return Optional.empty();
    }
    try {
      return new SampleStart(context, master, strengthening, size).solve();
    } catch (NumericalFailure doubt) {
      return Optional.empty();
    }
  }

  private Optional<double[]> solve() {
    try (LpSolver lp = new AutoLpSolver(master.lp)) {
      int rounds = 0;
      while (rounds++ - known.feasibility.size() < MOST_ROUNDS
          && known.feasibility.size() < MOST_FEASIBILITY_CUTS
          && probability > 0
          && lp.solve(Double.POSITIVE_INFINITY, context.limits()) == LpStatus.OPTIMAL) {
        Optional<double[]> next = nextPoint(lp);
        if (next.isEmpty()) {
          break;
        }
        SamplePass pass = new SamplePass(next.get());
        context.passes().complete(pass, context.limits());
        stabilisation.learn(next.get(), pass.cost);
      }
    }
    return stabilisation.centre();
  }

  private Optional<double[]> nextPoint(LpSolver lp) {
    stabilisation.reassess(centre -> known.totalCost(centre, cut -> {}));
    if (stabilisation.centreCost() - lp.objective() <= CLOSE_ENOUGH * Math.abs(lp.objective())) {
      return Optional.empty();
    }
    double[] out = new double[master.variables()];
    Arrays.setAll(out, column -> OptimalityProof.withinBounds(master.lp, column, lp.value(column)));
    BitSet none = new BitSet();
    Optional<double[]> deep =
        stabilisation.centre().isEmpty() ? chebyshevCentres.next(out, none) : Optional.empty();
    return deep.or(
        () ->
            stabilisation.next(
                out,
                lp.objective(),
                step ->
                    new LevelSet(master, known, firstStage, step, none)
                        .nearest(LevelSet.LEAST_WORK)));
  }

  /** Evaluates a point on the sample, as if those scenarios were all, and adds its cuts. */
  private final class SamplePass extends ScenarioPass {
    private final SparseVector candidate;
    private double cost;

    SamplePass(double[] point) {
      super(new RelaxedTask(List.of(), strengthening, master.blocks()), sample);
      candidate = master.candidate(column -> point[column]);
      cost = master.firstStageCost(column -> point[column]);
    }

    @Override
    protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
      return new Task(kind, candidate, slices, Double.POSITIVE_INFINITY, feasibilityOnly);
    }

    @Override
    protected int mostSlices() {
      return Task.MOST_NUMBERS / (1 + master.variables()) / (1 + master.blocks());
    }

    @Override
    protected void take(Task.Slice slice, SliceResult result) {
      if (result instanceof SliceResult.Value value) {
        int group = sample.indexOf(slice);
        cost += value.relaxed() / probability;
        boolean byBlock = master.blocks() > 0 && value.blocks().size() == master.blocks();
        for (int block = 0; byBlock && block < master.blocks(); block++) {
          addCut(master.theta(group, block), value.blocks().get(block));
        }
        if (!byBlock) {
          addCut(group, value);
        }
        return;
      }
      cost = Double.POSITIVE_INFINITY;
      if (result instanceof SliceResult.Infeasible proof && proof.margin() > 0) {
        Cut cut = master.feasibilityCut(candidate, proof);
        known.addFeasibilityCut(cut);
        chebyshevCentres.add(cut);
        master.lp.addRow(cut.terms(), cut.lower(), cut.upper());
      }
    }

    private void addCut(int theta, SliceResult.Value value) {
      double[] slope = value.slope().dense(master.variables());
      Arrays.setAll(slope, column -> slope[column] / probability);
      Cut cut =
          master.optimalityCut(
              strengthening, theta, candidate, value.relaxed() / probability, slope);
      known.add(theta, cut);
      master.lp.addRow(cut.terms(), cut.lower(), cut.upper());
    }
  }
}
