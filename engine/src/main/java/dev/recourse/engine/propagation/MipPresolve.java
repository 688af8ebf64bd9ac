package dev.recourse.engine.propagation;

import dev.recourse.engine.lp.LpModel;
import dev.recourse.engine.lp.SparseVector;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Strengthens a mixed-integer model in place, by propagation, probing, smaller coefficients and
 * fewer rows. The set of solutions stays the same, columns keep their indices, and the rows that
 * remain keep their order. It may be run again after bounds have been tightened.
 */
public final class MipPresolve {
  /** Each pass feeds the next, but later ones rarely find anything. */
  private static final int MOST_PASSES = 3;

  /** Probing may take this much work for each entry of the matrix, which lets most models end. */
  private static final long PROBING_WORK_PER_ENTRY = 4000;

  /** On any model, it stops after about a tenth of a second's work. */
  private static final long MOST_PROBING_WORK = 40_000_000;

  private final LpModel model;
  private final ImpliedDomain domain;
  private final RowTightening rows;
  private int tightenedBounds;
  private int probingFixings;
  private int redundantRows;
  private int duplicateRows;

  private MipPresolve(LpModel model, BitSet integers) {
    this.model = model;
    domain = new ImpliedDomain(model, integers);
    rows = new RowTightening(model, domain);
  }

  /** Presolves all the model's rows. An infeasible model gains the row 0 ≥ 1. */
  public static MipReductions run(LpModel model, BitSet integers) {
    MipPresolve presolve = new MipPresolve(model, integers);
    Optional<ConflictGraph> conflicts = presolve.reduce();
    if (conflicts.isEmpty()) {
      model.addRow(SparseVector.EMPTY, 1, Double.POSITIVE_INFINITY);
    }
    return new MipReductions(
        conflicts.isEmpty(),
        presolve.tightenedBounds,
        presolve.probingFixings,
        presolve.redundantRows,
        presolve.duplicateRows,
        presolve.rows.coefficients,
        presolve.rows.dividedRows,
        conflicts.orElse(ConflictGraph.EMPTY));
  }

  /** Returns the conflicts, or nothing if the model is infeasible. */
  private Optional<ConflictGraph> reduce() {
    if (model.hasCrossedBounds() || !tighten()) {
      return Optional.empty();
    }
    Probing probing = new Probing(domain, propagator());
    long entries = IntStream.range(0, model.rows()).mapToLong(model::entries).sum();
    boolean feasible = probing.run(Math.min(MOST_PROBING_WORK, PROBING_WORK_PER_ENTRY * entries));
    probingFixings = probing.fixings;
    if (!feasible || (probing.hasTightened && !tighten())) {
      return Optional.empty();
    }
    BitSet duplicates = DuplicateRows.merge(model);
    duplicateRows = duplicates.cardinality();
    model.removeRows(duplicates);
    List<int[]> cliques = RowCliques.of(model, domain);
    cliques.addAll(probing.conflicts);
    return Optional.of(new ConflictGraph(model.columns(), cliques, probing.impliedBounds));
  }

  /** Alternates between bounds and rows, and returns false if the model is infeasible. */
  private boolean tighten() {
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      if (!domain.readFrom(model) || !propagator().propagateAll(domain.lower, domain.upper)) {
        return false;
      }
      tightenedBounds += domain.writeIntegersTo(model);
      int rewritten = rows.coefficients + rows.dividedRows;
      if (!tightenRows()) {
        return false;
      }
      if (rewritten == rows.coefficients + rows.dividedRows) {
        break;
      }
    }
    return true;
  }

  private boolean tightenRows() {
    BitSet redundant = new BitSet();
    for (int row = 0; row < model.rows(); row++) {
      if (!rows.divideByGcd(row)) {
        return false;
      }
      boolean upperHolds = rows.isRedundant(row, 1);
      boolean lowerHolds = rows.isRedundant(row, -1);
      if ((upperHolds && lowerHolds) || rows.moveToBounds(row)) {
        redundant.set(row);
      } else if (upperHolds || lowerHolds) {
        rows.shrinkCoefficients(row, lowerHolds ? 1 : -1);
      }
    }
    redundantRows += redundant.cardinality();
    model.removeRows(redundant);
    return true;
  }

  private BoundPropagator propagator() {
    return new BoundPropagator(model, model.rows(), domain.integers);
  }
}
