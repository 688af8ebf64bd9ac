package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;

/**
 * Ways in which planners' numbers are hard on a solver, each with an optimum known by other means.
 */
public enum HardNumbers {
  /** Rows and columns in units up to 1e±5, and the objective up to 1e±9. */
  UNITS,
  /** Slacks in every second-stage row, priced up to 1e10. */
  PENALTIES,
  /** Binary switches with Ms up to 1e10, on rows and on variables that may have no other limit. */
  BIG_MS,
  /** Big Ms, then penalties, then other units. */
  ALL;

  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A price or an M that no vertex of these small models comes near, and that HiGHS handles. */
  private static final double MODEST = 1e4;

  /**
   * A hard model.
   *
   * @param optimum its least cost as a minimisation, divided by {@code unit}
   */
  public record Case(TwoStageModel model, double optimum, double unit) {}

  /** Returns a hard form of a model of the class, unless its optimum cannot be told. */
  public Optional<Case> create(ModelClass kind, Risk risk, Random random) {
    TwoStageModel plain = kind.create(random);
    TwoStageModel hard = plain;
    if (this == BIG_MS || this == ALL) {
      long seed = random.nextLong();
      boolean inRecourse = kind.name().endsWith("MIXED");
      boolean inFirstStage = kind != ModelClass.LINEAR;
      hard = switched(plain, inFirstStage, inRecourse, large(random), new Random(seed));
      TwoStageModel wider = switched(plain, inFirstStage, inRecourse, 3 * MODEST, new Random(seed));
      plain = switched(plain, inFirstStage, inRecourse, MODEST, new Random(seed));
      UnaryOperator<TwoStageModel> asSolved =
          model -> this == ALL ? withSlacks(model, MODEST) : model;
      if (!isSame(optimum(asSolved.apply(plain), risk), optimum(asSolved.apply(wider), risk))) {
        return Optional.empty();
      }
    }
    double optimum = optimum(plain, risk);
    if (this == PENALTIES || this == ALL) {
      double price = large(random);
      hard = withSlacks(hard, price);
      // The optimum is concave in the price, and linear once the slacks are as small as can be.
      double[] at = new double[3];
      for (int step = 0; step < at.length; step++) {
        at[step] = optimum(withSlacks(plain, (step + 1) * MODEST), risk);
      }
      double slack = isSame(at[0], at[2]) ? 0 : (at[2] - at[0]) / (2 * MODEST);
      if (!Double.isFinite(slack) || !isSame(at[1], at[0] + slack * MODEST)) {
        return Optional.empty();
      }
      optimum = at[0] + slack * (price - MODEST);
    }
    if (Double.isNaN(optimum)) {
      return Optional.empty();
    }
    double unit = this == UNITS || this == ALL ? Math.pow(10, random.nextInt(-9, 10)) : 1;
    return Optional.of(
        new Case(
            this == UNITS || this == ALL ? Rewrites.rescale(hard, random, 5, 5, unit) : hard,
            optimum,
            unit));
  }

  /** HiGHS needs minutes for one such model in some thousands, which is then left out. */
  private static double optimum(TwoStageModel model, Risk risk) {
    long end = System.nanoTime() + 3_000_000_000L;
    return new Reference(model, risk).optimum(() -> System.nanoTime() - end > 0);
  }

  private static double large(Random random) {
    return Math.pow(10, random.nextInt(6, 11));
  }

  private static boolean isSame(double one, double other) {
    return one == other
        || (Double.isFinite(one) && Math.abs(one - other) <= 1e-9 * (1 + Math.abs(one)));
  }

  private static TwoStageModel withSlacks(TwoStageModel model, double price) {
    CoreModel core = model.core();
    List<Variable> variables = new ArrayList<>(core.variables());
    List<Constraint> rows = new ArrayList<>(core.constraints());
    for (int row = core.firstConstraints(); row < rows.size(); row++) {
      for (int sign : new int[] {1, -1}) {
        rows.set(row, plus(rows.get(row), variables.size(), sign, 0));
        variables.add(Variable.nonNegative("slack" + variables.size(), core.sense().orient(price)));
      }
    }
    return new TwoStageModel(core.with(core.constant(), variables, rows), model.distribution());
  }

  /** Adds a binary to the first stage, and one to the second, and ties rows to them by an M. */
  private static TwoStageModel switched(
      TwoStageModel model, boolean inFirstStage, boolean inRecourse, double big, Random random) {
    CoreModel core = model.core();
    int first = core.firstVariables();
    IntUnaryOperator moved = column -> column < first ? column : column + 1;
    List<Variable> variables = new ArrayList<>(core.variables());
    variables.add(
        first,
        new Variable("open", core.sense().orient(1 + random.nextInt(9)), 0, 1, inFirstStage));
    int hire = variables.size();
    variables.add(
        new Variable("hire", core.sense().orient(1 + random.nextInt(9)), 0, 1, inRecourse));
    List<Constraint> rows = new ArrayList<>();
    for (Constraint old : core.constraints()) {
      SparseVector.Builder terms = new SparseVector.Builder();
      for (int entry = 0; entry < old.terms().size(); entry++) {
        terms.add(moved.applyAsInt(old.terms().index(entry)), old.terms().value(entry));
      }
      Constraint row =
          new Constraint(old.name(), terms.build(), old.rightSide(), old.below(), old.above());
      boolean second = rows.size() >= core.firstConstraints();
      if (inFirstStage && Double.isInfinite(old.below() + old.above()) && random.nextBoolean()) {
        row =
            plus(
                row,
                second && inRecourse && random.nextBoolean() ? hire : first,
                old.above() == 0 ? -big : big,
                0);
      }
      rows.add(row);
    }
    int added = 0;
    for (int column = 0; column < hire && inFirstStage; column++) {
      Variable old = variables.get(column);
      if (column != first && !old.isBinary() && random.nextInt(3) == 0) {
        int key = column > first && inRecourse && random.nextBoolean() ? hire : first;
        Constraint limit =
            Constraint.atMost("limit" + column, SparseVector.EMPTY.with(column, 1), 0);
        // Either the variable is off without the binary, or it is off with it.
        limit = random.nextInt(3) > 0 ? plus(limit, key, -big, 0) : plus(limit, key, big, big);
        rows.add(column < first ? core.firstConstraints() + added++ : rows.size(), limit);
        if (!old.integer() && core.sense().orient(old.cost()) > 0 && random.nextBoolean()) {
          variables.set(column, new Variable(old.name(), old.cost(), old.lower(), INFINITY, false));
        }
      }
    }
    int shift = added;
    List<RandomEntry> entries =
        model.distribution().entries().stream()
            .map(
                old ->
                    new RandomEntry(
                        old.kind(),
                        old.row() < 0 ? -1 : old.row() + shift,
                        moved.applyAsInt(old.column())))
            .toList();
    return new TwoStageModel(
        new CoreModel(
            core.name(),
            core.sense(),
            core.constant(),
            variables,
            rows,
            first + 1,
            core.firstConstraints() + added),
        new Distribution(entries, model.distribution().blocks()));
  }

  private static Constraint plus(Constraint row, int column, double coefficient, double rightSide) {
    return new Constraint(
        row.name(),
        row.terms().with(column, coefficient),
        row.rightSide() + rightSide,
        row.below(),
        row.above());
  }
}
