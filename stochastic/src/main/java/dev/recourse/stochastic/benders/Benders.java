package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the plugins of Benders decomposition together. */
public final class Benders {
  private Benders() {}

  /** Searches a model whose recourse is continuous, or whose linking variables are binary. */
  public static TreeResult search(Run run, MasterProblem master) {
    if (master.isBinary()) {
      return searchBinary(run, master, null);
    }
    KnownCuts known = new KnownCuts(master, run.groups.count());
    return run.search(master, List.of(new LShaped(run, master, known)));
  }

  /** Searches by D² a model whose linking variables are binary and whose W is fixed. */
  public static TreeResult searchWithCommonCuts(Run run, MasterProblem master) {
    CommonCuts commonCuts = new CommonCuts(run);
    return searchBinary(run, master, commonCuts).withCuts(CommonCuts.FAMILY, commonCuts.count());
  }

  private static TreeResult searchBinary(
      Run run, MasterProblem master, @Nullable CommonCuts commonCuts) {
    return run.search(
        master, List.of(new RecourseCheck(run, master, commonCuts), new RootRounds(run, master)));
  }
}
