package dev.recourse.stochastic.benders;

import dev.recourse.engine.cuts.GeneralCutSeparator;
import dev.recourse.engine.heuristics.DivingHeuristic;
import dev.recourse.engine.heuristics.NeighbourhoodSearch;
import dev.recourse.engine.heuristics.RoundingHeuristic;
import dev.recourse.engine.propagation.ConflictGraph;
import dev.recourse.engine.propagation.MipPresolve;
import dev.recourse.engine.tree.NodeOrder;
import dev.recourse.engine.tree.Plugin;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.benders.StrengthenedCutRounds.Schedule;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.method.MethodContext;
import dev.recourse.stochastic.model.RecourseBlocks;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.ImpliedBoundCuts;
import dev.recourse.stochastic.symmetry.InterchangeableItems;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.tightening.TightenedRecourse;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.function.Supplier;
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

  /** A loose gap needs the relaxation solved only to this share of it. */
  private static final double ROOT_SHARE_OF_GAP = 0.25;

  private final MethodContext context;
  private final TwoStageModel model;
  private final MasterProblem master;
  private final int links;
  private final StrengtheningChoice choice;

  /** The strengthening that is cheap enough for every fractional point. */
  private final Strengthening usual;

  private final StabilisedCuts cuts;
  private final PlanEvaluator plans;
  private final List<Plugin> plugins = new ArrayList<>();

  private BendersSearch(MethodContext context) {
    this.context = context;
    model = context.views().model();
    master = context.master().orElseThrow();
    links = model.integerLinks().cardinality();
    boolean strengthens =
        links > 0 && !BendersMethod.hasOwnCuts(model) && !master.isFeasibilityOnly();
    choice =
        strengthens ? context.options().get(BendersMethod.STRENGTHEN) : StrengtheningChoice.NONE;
    usual = hasCheapStrengthening() ? Strengthening.IMPLIED_BOUNDS : Strengthening.NONE;
    cuts =
        new StabilisedCuts(
            context.views(), master, context.dispatcher(), context.progress(), usual);
    plans = new PlanEvaluator(context.views(), master, context.dispatcher(), context.progress());
  }

  /** Searches by D² if there are {@code commonCuts}. */
  static TreeResult run(MethodContext context, @Nullable CommonCutSchedule commonCuts) {
    return new BendersSearch(context).search(commonCuts);
  }

  private TreeResult search(@Nullable CommonCutSchedule commonCuts) {
    ModelViews views = context.views();
    views
        .plain()
        .structure()
        .ifPresent(
            own ->
                plugins.addAll(
                    own.plugins(views.scaled().unscaled(), views.risk(), plans::settle)));
    addCandidateChecks(commonCuts);
    if (model.structure().isPresent()) {
      plugins.add(new ViolatedCutRounds(cuts));
      return context.tree().run(master, plugins);
    }
    if (views.plain().nonBinaryLink().isEmpty()
        && links <= FEW_LINKS
        && usual == Strengthening.NONE
        && !choice.namesFamily()) {
      plugins.add(new RootCutRounds(master, cuts, SMALL_ROOT_ROUNDS, SMALL_ROOT_GAP));
      plugins.addAll(InterchangeableItems.in(model));
      return context.tree().run(master, plugins);
    }
    findStart();
    addScenarioRounds();
    if (master.integers.isEmpty()) {
      return context.tree().run(master, plugins);
    }
    strengthenMaster();
    // Integer programs are solved only for the candidate of least bound, so a plunge finds no plan.
    boolean defersPlans = master.isBinary() && model.hasIntegerRecourse();
    return context
        .tree()
        .run(master, plugins, defersPlans ? NodeOrder.BEST_BOUND : NodeOrder.SHORT_PLUNGES);
  }

  private boolean hasCheapStrengthening() {
    return choice != StrengtheningChoice.NONE
        && choice != StrengtheningChoice.PROJECTED_SPLIT
        && (ImpliedBoundCuts.existIn(model)
            || (master.blocks() > 0 && master.blocks() > new RecourseBlocks(model).count())
            || TightenedRecourse.of(model).isPresent());
  }

  private void addCandidateChecks(@Nullable CommonCutSchedule commonCuts) {
    boolean integerRecourse = model.hasIntegerRecourse();
    if (!master.isBinary()) {
      plugins.add(new LShapedCuts(master, context.dispatcher(), cuts, plans, integerRecourse));
      return;
    }
    // Integer recourse needs its own bounds at a plan, to be solved exactly.
    Strengthening atPlans = integerRecourse ? Strengthening.NONE : usual;
    if (atPlans != Strengthening.NONE && model.oracle().isEmpty()) {
      plugins.add(new InteriorCuts(master, cuts));
    }
    plugins.add(
        new IntegerLShapedCheck(
            context.views(),
            master,
            context.dispatcher(),
            context.progress(),
            context.limits().secondsLeft(),
            commonCuts,
            atPlans));
  }

  /** Has the rounds start from the plans of samples, or else from a sample's relaxation. */
  private void findStart() {
    if (model.oracle().isPresent() || master.isFeasibilityOnly()) {
      return;
    }
    Optional<SamplePlans> samples = SamplePlans.find(context, plans);
    samples.ifPresent(plugins::add);
    if (!model.hasIntegerRecourse() || !master.isBinary()) {
      samples
          .filter(unused -> context.views().risk().isNeutral())
          .map(found -> found.mean(master.variables()))
          .or(() -> SampleStart.find(context, master, usual))
          .ifPresent(cuts::startAt);
    }
  }

  private void addScenarioRounds() {
    double rootGap =
        links > 0 ? Math.max(ROOT_GAP, ROOT_SHARE_OF_GAP * context.limits().gap()) : ROOT_GAP;
    // It comes before the checks of candidates, so that it may replace the first of them.
    plugins.add(0, new RootCutRounds(master, cuts, ROOT_ROUNDS, rootGap));
    if (links == 0) {
      return;
    }
    DoubleSupplier secondsLeft = context.limits().secondsLeft();
    plugins.add(new StrengthenedCutRounds(cuts, usual, Schedule.FROM_THE_START, secondsLeft));
    Optional<StrengthenedCutRounds> costly =
        costlySchedule()
            .map(
                schedule ->
                    new StrengthenedCutRounds(cuts, choice.strongest, schedule, secondsLeft));
    costly.ifPresent(plugins::add);
    boolean byBlock = master.blocks() > 0 && choice.strongest == Strengthening.GMI;
    Supplier<Strengthening> nearTheRoot =
        () ->
            byBlock && costly.filter(StrengthenedCutRounds::havePaid).isPresent()
                ? choice.strongest
                : usual;
    plugins.add(new NodeCutRounds(cuts, usual, nearTheRoot, context.dispatcher()));
  }

  /** Returns when the scenarios are asked for costly cuts, if ever. */
  private Optional<Schedule> costlySchedule() {
    if (choice.namesFamily()) {
      return Optional.of(Schedule.AFTER_HEURISTICS);
    }
    if (choice == StrengtheningChoice.NONE
        || model.oracle().isPresent()
        || context.views().groups().areFine()) {
      return Optional.empty();
    }
    return Optional.of(master.blocks() > 0 ? Schedule.BY_BLOCK : Schedule.WHILE_PAYING);
  }

  /** Adds what a mixed-integer solver has: presolve, cuts, heuristics and symmetry. */
  private void strengthenMaster() {
    boolean cutsOwnRows =
        context.options().get(BendersMethod.STRENGTHEN) != StrengtheningChoice.NONE
            && !context.options().get(BendersMethod.NO_MASTER_CUTS);
    if (cutsOwnRows && !master.isFeasibilityOnly() && MeanScenario.pays(model)) {
      MeanScenario.addTo(master, model);
    }
    ConflictGraph conflicts = MipPresolve.run(master.lp, master.integers).conflicts();
    if (cutsOwnRows) {
      plugins.add(new GeneralCutSeparator(master.integers, conflicts, master.lp.rows()));
    }
    plugins.add(new RoundingHeuristic(master.integers));
    plugins.add(new DivingHeuristic(master.integers));
    plugins.add(new NeighbourhoodSearch(master.integers));
    plugins.addAll(InterchangeableItems.in(model));
  }
}
