package dev.recourse.stochastic.benders;

import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.Candidate.Accuracy;
import dev.recourse.stochastic.decomposition.ScenarioGroups;
import dev.recourse.stochastic.decomposition.ScenarioPass;
import dev.recourse.stochastic.recourse.CommonCutTask;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The master's side of D² (Sen and Higle, 2005): the cuts that every scenario's relaxation carries,
 * and when a candidate is worth another.
 */
final class CommonCutSchedule {
  static final String FAMILY = "d2";

  /** A cut may be derived from all earlier ones, so at this many they are dropped together. */
  private static final int MOST_ROWS = 40;

  private static final int MOST_ROUNDS = 5;

  /** A candidate gets another cut only if the last one raised its bound by this share. */
  private static final double LEAST_GAIN = 1e-6;

  /** The most scenarios whose relaxations a cut is made from. */
  private static final int SAMPLE = 250;

  /** How many cuts a candidate has had, and its bound before the last. */
  private record History(int rounds, double bound) {}

  private final ScenarioGroups groups;
  private final Map<SparseVector, History> histories = new HashMap<>();
  private List<CommonCut> rows = List.of();
  private long count;

  CommonCutSchedule(ScenarioGroups groups) {
    this.groups = groups;
  }

  /** Returns the request for the relaxation with the common cuts so far. */
  RelaxedTask relaxation() {
    return new RelaxedTask(rows, Strengthening.NONE);
  }

  /** Returns how many cuts have been made. */
  long count() {
    return count;
  }

  /** Returns whether the candidate has been evaluated to fractional points, and has had no cut. */
  boolean wantsFirst(Candidate candidate) {
    return !histories.containsKey(candidate.values) && wants(candidate);
  }

  /** Returns whether a cut at the candidate may be expected to raise its bound. */
  boolean wants(Candidate candidate) {
    History history = histories.get(candidate.values);
    return candidate.has(Accuracy.RELAXED)
        && !candidate.has(Accuracy.EXACT)
        && (history == null
            || (history.rounds() < MOST_ROUNDS
                && candidate.bound()
                    > history.bound() + Tolerances.around(history.bound(), LEAST_GAIN)));
  }

  /** Returns the pass that looks for a cut, and if it finds one reopens the candidate. */
  ScenarioPass separation(Candidate candidate) {
    History history = histories.getOrDefault(candidate.values, new History(0, 0));
    histories.put(candidate.values, new History(history.rounds() + 1, candidate.bound()));
    if (rows.size() >= MOST_ROWS
        || rows.stream().mapToInt(CommonCut::size).sum() > Task.MOST_NUMBERS / 2) {
      rows = List.of();
    }
    int group =
        groups
            .from((int) (count % groups.count()))
            .filter(other -> candidate.lacks(Accuracy.EXACT, other))
            .findFirst()
            .orElseThrow();
    int end = Math.min(groups.scenarios(), groups.first(group) + SAMPLE);
    return new Separation(candidate, new Task.Slice(Math.max(0, end - SAMPLE), end));
  }

  private final class Separation extends ScenarioPass {
    private final Candidate candidate;
    private final List<CommonCut> earlier = rows;

    Separation(Candidate candidate, Task.Slice sample) {
      super(new CommonCutTask(rows), List.of(sample));
      this.candidate = candidate;
    }

    @Override
    protected int taskSize(int suggested) {
      return SAMPLE;
    }

    @Override
    protected Task task(List<Task.Slice> slices, boolean feasibilityOnly) {
      return new Task(kind, candidate.values, slices, Double.POSITIVE_INFINITY, feasibilityOnly);
    }

    @Override
    protected void take(Task.Slice slice, SliceResult result) {
      Optional<CommonCut> cut = ((CommonCutTask.Separated) result).row();
      // The cut numbers the rows that it was made from. Others may have been added since.
      if (cut.isPresent()) {
        List<CommonCut> base =
            rows.size() >= earlier.size() && rows.subList(0, earlier.size()).equals(earlier)
                ? rows
                : earlier;
        rows = Stream.concat(base.stream(), cut.stream()).toList();
        count++;
        candidate.reopen();
      }
    }
  }
}
