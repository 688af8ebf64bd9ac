package dev.recourse.engine.heuristics;

import static java.util.Objects.requireNonNull;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.BranchingDecision;
import dev.recourse.engine.tree.Cut;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Heuristic;
import dev.recourse.engine.tree.LpPoint;
import dev.recourse.engine.tree.Neighbourhood;
import dev.recourse.engine.tree.SearchContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Searches neighbourhoods of the best solution, of three kinds in turn. Each kind grows after a
 * search that ran to its end in vain, and shrinks after one that ran out of work.
 *
 * <p>The searches get half of all work while they find better solutions, and ever less after that.
 */
public final class NeighbourhoodSearch implements Heuristic {
  private enum Kind {
    /** Frees the columns in which the LP's point differs most (RINS; Danna and others, 2005). */
    DIFFERING,

    /** Frees a run of columns, since modellers declare those that belong together in a row. */
    ADJACENT,

    /** Lets any few binaries flip (local branching; Fischetti and Lodi, 2003). */
    FLIPS
  }

  /** While plans improve, the plan and the bound are worth the same effort. */
  private static final double FIRST_SHARE = 0.5;

  /** The share is halved for each so many searches in vain, which is one of each kind. */
  private static final double FAILURES_TO_HALVE = 3;

  /** One search may take this share of all the work before it. */
  private static final double ONE_SEARCH = 0.07;

  /** Within this gap, the tree itself is about to find what there is. */
  private static final double LEAST_GAP = 1e-3;

  /** A search that closes less of the gap than this has been in vain. */
  private static final double CLEAR_GAIN = 0.01;

  /** Two steps double a size, or halve it. */
  private static final double GROWTH = 1.4;

  /** The share of the columns that is freed at first, and the fewest, which allow a swap. */
  private static final double FIRST_FREED = 0.2;

  private static final int LEAST_SIZE = 2;

  private final int[] integers;
  private final SplittableRandom random = new SplittableRandom(1);

  /** How many columns each kind frees or lets flip. */
  private final Map<Kind, Double> sizes = new EnumMap<>(Kind.class);

  private boolean searching;
  private int searches;
  private int failures;
  private long spent;
  private long restUntil;

  public NeighbourhoodSearch(BitSet integers) {
    this.integers = integers.stream().toArray();
    sizes.put(Kind.DIFFERING, FIRST_FREED * this.integers.length);
    sizes.put(Kind.ADJACENT, FIRST_FREED * this.integers.length);
    sizes.put(Kind.FLIPS, (double) LEAST_SIZE);
  }

  @Override
  public String name() {
    return "neighbourhoods";
  }

  @Override
  public void improve(LpPoint point, SearchContext search) {
    Optional<FeasibleSolution> best = search.incumbent();
    if (integers.length <= LEAST_SIZE
        || point.isTrial()
        || searching
        || best.isEmpty()
        || point.isRoot()
        || search.totalWork() < restUntil
        || search.progress().gap() < LEAST_GAP) {
      return;
    }
    Kind kind = Kind.values()[searches++ % Kind.values().length];
    int size =
        (int)
            Math.max(
                LEAST_SIZE, Math.min(integers.length, Math.round(requireNonNull(sizes.get(kind)))));
    SparseVector values = best.get().values();
    List<BranchingDecision> decisions =
        switch (kind) {
          case DIFFERING -> fixing(values, differing(values, point).subList(size, integers.length));
          case ADJACENT -> fixing(values, outsideRun(size));
          case FLIPS -> flips(values, size);
        };
    searching = true;
    search.explore(new Search(kind, decisions, search));
  }

  /** Returns the columns, first those in which the point is furthest from the solution. */
  private List<Integer> differing(SparseVector values, LpPoint point) {
    List<Integer> columns = new ArrayList<>(Arrays.stream(integers).boxed().toList());
    Collections.shuffle(columns, new Random(random.nextLong()));
    columns.sort(
        Comparator.comparingDouble(column -> -Math.abs(point.value(column) - values.at(column))));
    return columns;
  }

  private List<Integer> outsideRun(int size) {
    int start = random.nextInt(integers.length);
    return IntStream.range(size, integers.length)
        .mapToObj(step -> integers[(start + step) % integers.length])
        .toList();
  }

  private static List<BranchingDecision> fixing(SparseVector values, List<Integer> columns) {
    return columns.stream()
        .<BranchingDecision>map(
            column -> new BranchingDecision.Bounds(column, values.at(column), values.at(column)))
        .toList();
  }

  /** An integer that is neither 0 nor 1 moves by one at most, and is not counted. */
  private List<BranchingDecision> flips(SparseVector values, int most) {
    List<BranchingDecision> decisions = new ArrayList<>();
    SparseVector.Builder distance = new SparseVector.Builder();
    int ones = 0;
    for (int column : integers) {
      double value = values.at(column);
      if (value == 0 || value == 1) {
        distance.add(column, 1 - 2 * value);
        ones += (int) value;
        decisions.add(new BranchingDecision.Bounds(column, 0, 1));
      } else {
        decisions.add(new BranchingDecision.Bounds(column, value - 1, value + 1));
      }
    }
    decisions.add(new BranchingDecision.Row(Cut.atMost(name(), distance.build(), most - ones)));
    return decisions;
  }

  private final class Search implements Neighbourhood {
    private final Kind kind;
    private final List<BranchingDecision> decisions;
    private final SearchContext search;
    private final long start;
    private final double cutoff;

    Search(Kind kind, List<BranchingDecision> decisions, SearchContext search) {
      this.kind = kind;
      this.decisions = decisions;
      this.search = search;
      start = search.totalWork();
      cutoff = search.cutoff();
    }

    @Override
    public List<BranchingDecision> decisions() {
      return decisions;
    }

    @Override
    public boolean mayGoOn() {
      return (double) (search.totalWork() - start) < ONE_SEARCH * (double) (start - spent);
    }

    @Override
    public void ended(boolean exhausted) {
      long taken = search.totalWork() - start;
      boolean improved = cutoff - search.cutoff() > CLEAR_GAIN * (cutoff - search.bound());
      failures = improved ? 0 : failures + 1;
      spent += taken;
      if (!improved) {
        sizes.merge(
            kind,
            exhausted ? GROWTH : 1 / GROWTH,
            (size, factor) -> Math.max(LEAST_SIZE, Math.min(integers.length, size * factor)));
      }
      double share = FIRST_SHARE * Math.pow(0.5, failures / FAILURES_TO_HALVE);
      restUntil = search.totalWork() + (long) ((double) taken * (1 / share - 1));
      searching = false;
    }
  }
}
