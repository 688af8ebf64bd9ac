package dev.recourse.stochastic.benders;

import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Puts the plugins of Benders decomposition together. */
public final class Benders {
  /** Binary candidates give cuts that are as good as the root's, so its rounds end sooner. */
  private static final int BINARY_ROOT_ROUNDS = 20;

  private static final double BINARY_ROOT_GAP = 1e-2;
  private static final int ROOT_ROUNDS = 500;
  private static final double ROOT_GAP = 1e-4;

  private Benders() {}

  /** Searches a model whose recourse is continuous, or whose linking variables are binary. */
  public static TreeResult search(Run run, MasterProblem master) {
    if (master.isBinary()) {
      return searchBinary(run, master, null);
    }
    StabilisedCuts cuts = new StabilisedCuts(run, master);
    return run.search(
        master,
        List.of(
            new LShaped(run, master, cuts), new RootRounds(master, cuts, ROOT_ROUNDS, ROOT_GAP)));
  }

  /** Searches by D² a model whose linking variables are binary and whose W is fixed. */
  public static TreeResult searchWithCommonCuts(Run run, MasterProblem master) {
    CommonCuts commonCuts = new CommonCuts(run);
    return searchBinary(run, master, commonCuts).withCuts(CommonCuts.FAMILY, commonCuts.count());
  }

  private static TreeResult searchBinary(
      Run run, MasterProblem master, @Nullable CommonCuts commonCuts) {
    RootRounds root =
        new RootRounds(
            master, new StabilisedCuts(run, master), BINARY_ROOT_ROUNDS, BINARY_ROOT_GAP);
    return run.search(master, List.of(new RecourseCheck(run, master, commonCuts), root));
  }
}
