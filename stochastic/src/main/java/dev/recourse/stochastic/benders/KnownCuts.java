package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.Cut;
import dev.recourse.stochastic.decomposition.Candidate;
import dev.recourse.stochastic.decomposition.MasterProblem;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;

/** The latest cuts on each group, which bound its cost at points that the master's LP is not at. */
final class KnownCuts {
  private static final int MOST_A_GROUP = 200;

  private final MasterProblem master;
  private final List<Deque<Cut>> groups;

  KnownCuts(MasterProblem master, int groupCount) {
    this.master = master;
    groups = Stream.<Deque<Cut>>generate(ArrayDeque::new).limit(groupCount).toList();
  }

  void add(int group, Cut cut) {
    if (groups.get(group).size() == MOST_A_GROUP) {
      groups.get(group).remove();
    }
    groups.get(group).add(cut);
  }

  /** Returns the candidate at first-stage values, with the bounds that the cuts give it. */
  Candidate candidate(double[] values) {
    Candidate candidate = new Candidate(master.candidate(column -> values[column]), groups.size());
    for (int group = 0; group < groups.size(); group++) {
      for (Cut cut : groups.get(group)) {
        candidate.raise(group, master.estimate(cut, values));
      }
    }
    return candidate;
  }
}
