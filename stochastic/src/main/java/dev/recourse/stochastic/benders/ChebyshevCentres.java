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
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Looks for a first feasible point deep inside the feasibility cuts, at the centre of the largest
 * ball that they allow. The master's optimum lies on those cuts, so it can stay infeasible for
 * thousands of rounds, and a run that is stopped meanwhile has no plan.
 */
final class ChebyshevCentres {
  /** Most models need only a few feasibility cuts, and no help. */
  private static final int FIRST_AFTER_CUTS = 20;

  /** It gives up after this many cuts, which keeps its LP small enough for the resident simplex. */
  private static final int MOST_CUTS = 400;

  private final MasterProblem master;
  private final List<Cut> cuts = new ArrayList<>();
  private int cutsAtLastPoint;

  ChebyshevCentres(MasterProblem master) {
    this.master = master;
  }

  void add(Cut feasibilityCut) {
    if (cuts.size() <= MOST_CUTS) {
      cuts.add(feasibilityCut);
    }
  }

  /**
   * Returns a point to try, if there are new cuts since the last one.
   *
   * @param out the master's point, whose size limits the ball
   * @param fixed the columns that keep their values in it
   */
  Optional<double[]> next(double[] out, BitSet fixed) {
    if (cuts.size() < FIRST_AFTER_CUTS
        || cuts.size() > MOST_CUTS
        || cuts.size() == cutsAtLastPoint) {
      return Optional.empty();
    }
    cutsAtLastPoint = cuts.size();
    LpModel model = master.costlessFirstStage();
    fixed.stream().forEach(column -> model.setColumnBounds(column, out[column], out[column]));
    int radius = model.addColumn(-1, 0, 1 + Math.sqrt(SparseVector.of(out).dot(out)));
    for (Cut cut : cuts) {
      double[] movable = cut.terms().dense(out.length);
      fixed.stream().forEach(column -> movable[column] = 0);
      double length = Math.sqrt(SparseVector.of(movable).dot(movable));
      model.addRow(cut.terms().with(radius, length), cut.lower(), cut.upper());
    }
    try (LpSolver lp = new AutoLpSolver(model)) {
      if (lp.solve() != LpStatus.OPTIMAL) {
        return Optional.empty();
      }
      double[] centre = new double[out.length];
      Arrays.setAll(
          centre, column -> OptimalityProof.withinBounds(model, column, lp.value(column)));
      return Optional.of(centre);
    } catch (NumericalFailure doubt) {
      return Optional.empty();
    }
  }
}
