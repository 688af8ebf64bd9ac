package dev.recourse.stochastic.benders;

import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.benders.StrengthenedCutRounds.Schedule;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.model.FirstStageStructure;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ImpliedBoundCuts;
import dev.recourse.stochastic.task.Strengthening;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;

/** Chooses the plugins of Benders decomposition for a model, and searches with them. */
final class BendersSearch {
  /** In a small tree, candidates give cuts as good as the root's, so its rounds end sooner. */
  private static final int SMALL_ROOT_ROUNDS = 20;

  private static final double SMALL_ROOT_GAP = 1e-2;
  private static final int ROOT_ROUNDS = 500;
  private static final double ROOT_GAP = 1e-4;

  /** Up to this many binary links make a small tree, in which only implied bounds pay. */
  private static final int FEW_LINKS = 20;

  private BendersSearch() {}

  /** Searches by D² if there are {@code commonCuts}. */
  static TreeResult run(MethodContext context, @Nullable CommonCutSchedule commonCuts) {
    ModelViews views = context.views();
    TwoStageModel model = views.model();
    MasterProblem master = context.master().orElseThrow();
    TaskDispatcher dispatcher = context.dispatcher();
    DoubleSupplier secondsLeft = context.limits().secondsLeft();
    int links = model.integerLinks().cardinality();
    StrengtheningChoice asked = context.options().get(BendersMethod.STRENGTHEN);
    boolean strengthens =
        links > 0 && !BendersMethod.hasOwnCuts(model) && !master.isFeasibilityOnly();
    StrengtheningChoice choice = strengthens ? asked : StrengtheningChoice.NONE;
    Strengthening usual = usualStrengthening(model, choice);
    StabilisedCuts cuts = new StabilisedCuts(views, master, dispatcher, context.progress(), usual);
    PlanEvaluator plans = new PlanEvaluator(views, master, dispatcher, context.progress());
    List<Plugin> plugins = new ArrayList<>();
    Optional<FirstStageStructure> structure = views.plain().structure();
    if (structure.isPresent()) {
      plugins.addAll(
          structure.get().plugins(views.scaled().unscaled(), views.risk(), plans::settle));
    }
    // Integer recourse needs its own bounds at a plan, to be solved exactly.
    Strengthening atPlans = model.hasIntegerRecourse() ? Strengthening.NONE : usual;
    plugins.add(
        master.isBinary()
            ? new IntegerLShapedCheck(
                views, master, dispatcher, context.progress(), secondsLeft, commonCuts, atPlans)
            : new LShapedCuts(master, dispatcher, cuts, plans, model.hasIntegerRecourse()));
    if (model.structure().isPresent()) {
      plugins.add(new ViolatedCutRounds(cuts));
    } else if (views.plain().nonBinaryLink().isEmpty()
        && links <= FEW_LINKS
        && usual == Strengthening.NONE
        && !choice.namesFamily()) {
      plugins.add(new RootCutRounds(master, cuts, SMALL_ROOT_ROUNDS, SMALL_ROOT_GAP));
    } else {
      if (model.oracle().isEmpty() && !model.hasIntegerRecourse()) {
        SampleStart.find(context, master, usual).ifPresent(cuts::startAt);
      }
      plugins.add(new RootCutRounds(master, cuts, ROOT_ROUNDS, ROOT_GAP));
      if (links > 0) {
        plugins.add(new StrengthenedCutRounds(cuts, usual, Schedule.FROM_THE_START, secondsLeft));
        if (choice.namesFamily()
            || (choice == StrengtheningChoice.AUTO && model.oracle().isEmpty())) {
          Schedule schedule =
              choice.namesFamily() ? Schedule.AFTER_HEURISTICS : Schedule.WHILE_PAYING;
          plugins.add(new StrengthenedCutRounds(cuts, choice.strongest, schedule, secondsLeft));
        }
        plugins.add(new NodeCutRounds(cuts, usual, dispatcher));
      }
      if (asked != StrengtheningChoice.NONE
          && !context.options().get(BendersMethod.NO_MASTER_CUTS)) {
        plugins.add(new GeneralCutSeparator(master.integers));
      }
      plugins.add(new RoundingHeuristic(master.integers));
      plugins.add(new DivingHeuristic(master.integers));
    }
    return context.tree().run(master, plugins);
  }

  /** Returns the strengthening that is cheap enough for every fractional point. */
  private static Strengthening usualStrengthening(TwoStageModel model, StrengtheningChoice choice) {
    return choice != StrengtheningChoice.NONE
            && choice != StrengtheningChoice.PROJECTED_SPLIT
            && ImpliedBoundCuts.existIn(model)
        ? Strengthening.IMPLIED_BOUNDS
        : Strengthening.NONE;
  }
}
