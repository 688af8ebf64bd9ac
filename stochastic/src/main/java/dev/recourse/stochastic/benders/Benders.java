package dev.recourse.stochastic.benders;

import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.Run;
import dev.recourse.stochastic.decomposition.StrengtheningChoice;
import dev.recourse.stochastic.recourse.ImpliedBoundCuts;
import dev.recourse.stochastic.task.Strengthening;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Puts the plugins of Benders decomposition together. */
public final class Benders {
  /** In a small tree, candidates give cuts as good as the root's, so its rounds end sooner. */
  private static final int SMALL_ROOT_ROUNDS = 20;

  private static final double SMALL_ROOT_GAP = 1e-2;
  private static final int ROOT_ROUNDS = 500;
  private static final double ROOT_GAP = 1e-4;

  /** Up to this many binary links make a small tree, in which only implied bounds pay. */
  private static final int FEW_LINKS = 20;

  private final Run run;
  private final MasterProblem master;
  private final StrengtheningChoice choice;
  private final boolean hasIntegerLinks;
  private final boolean smallTree;

  /** The strengthening that is cheap enough for every fractional point. */
  private final Strengthening usual;

  private final StabilisedCuts cuts;

  private Benders(Run run, MasterProblem master) {
    this.run = run;
    this.master = master;
    int links = run.model.integerLinks().cardinality();
    hasIntegerLinks = links > 0;
    boolean strengthens =
        hasIntegerLinks
            && run.model.structure().isEmpty()
            && run.model.unwritten().isEmpty()
            && !run.dispatcher.isFeasibilityOnly();
    choice = strengthens ? run.cuts.strengthen() : StrengtheningChoice.NONE;
    usual =
        choice != StrengtheningChoice.NONE
                && choice != StrengtheningChoice.PROJECTED_SPLIT
                && ImpliedBoundCuts.existIn(run.model)
            ? Strengthening.IMPLIED_BOUNDS
            : Strengthening.NONE;
    smallTree =
        run.plain.nonBinaryLink().isEmpty()
            && links <= FEW_LINKS
            && usual == Strengthening.NONE
            && (choice == StrengtheningChoice.AUTO || choice == StrengtheningChoice.NONE);
    cuts = new StabilisedCuts(run, master, usual);
  }

  /** Searches a model whose recourse is continuous, or whose linking variables are binary. */
  public static TreeResult search(Run run, MasterProblem master) {
    return new Benders(run, master).search(null);
  }

  /** Searches by D² a model whose linking variables are binary and whose W is fixed. */
  public static TreeResult searchWithCommonCuts(Run run, MasterProblem master) {
    CommonCutSchedule commonCuts = new CommonCutSchedule(run);
    return new Benders(run, master)
        .search(commonCuts)
        .withCuts(CommonCutSchedule.FAMILY, commonCuts.count());
  }

  private TreeResult search(@Nullable CommonCutSchedule commonCuts) {
    PlanEvaluator plans = new PlanEvaluator(run, master);
    List<Plugin> plugins = new ArrayList<>();
    run.plain
        .structure()
        .ifPresent(
            routes ->
                plugins.addAll(routes.plugins(run.scaled.unscaled(), run.risk, plans::settle)));

    // Integer recourse needs its own bounds at a plan, to be solved exactly.
    Strengthening atPlans = run.model.hasIntegerRecourse() ? Strengthening.NONE : usual;
    plugins.add(
        master.isBinary()
            ? new IntegerLShapedCheck(run, master, commonCuts, atPlans)
            : new LShapedCuts(run, master, cuts, plans));
    if (run.model.structure().isPresent()) {
      plugins.add(new ViolatedCutRounds(cuts));
      return run.search(master, plugins);
    }
    if (smallTree) {
      plugins.add(new RootCutRounds(master, cuts, SMALL_ROOT_ROUNDS, SMALL_ROOT_GAP));
      return run.search(master, plugins);
    }
    plugins.add(new RootCutRounds(master, cuts, ROOT_ROUNDS, ROOT_GAP));
    if (hasIntegerLinks) {
      addStrengthening(plugins);
    }
    if (run.cuts.masterCuts()) {
      plugins.add(new GeneralCutSeparator(master.integers));
    }
    plugins.add(new RoundingHeuristic(master.integers));
    plugins.add(new DivingHeuristic(master.integers));
    return run.search(master, plugins);
  }

  private void addStrengthening(List<Plugin> plugins) {
    DoubleSupplier secondsLeft = run.limits.secondsLeft();
    plugins.add(
        new StrengthenedCutRounds(
            cuts, usual, StrengthenedCutRounds.Term.FROM_THE_START, secondsLeft));
    if (choice != StrengtheningChoice.AUTO && choice != StrengtheningChoice.NONE) {
      plugins.add(
          new StrengthenedCutRounds(
              cuts, choice.strongest(), StrengthenedCutRounds.Term.AFTER_HEURISTICS, secondsLeft));
    } else if (choice == StrengtheningChoice.AUTO && run.model.oracle().isEmpty()) {
      plugins.add(
          new StrengthenedCutRounds(
              cuts, choice.strongest(), StrengthenedCutRounds.Term.WHILE_PAYING, secondsLeft));
    }
    plugins.add(new NodeCutRounds(cuts, usual));
  }
}
