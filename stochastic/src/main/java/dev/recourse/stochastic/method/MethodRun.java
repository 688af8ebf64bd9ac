package dev.recourse.stochastic.method;

import dev.recourse.engine.NumericalFailure;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.FeasibleSolution;
import dev.recourse.engine.tree.Mailbox;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.engine.tree.SearchState;
import dev.recourse.engine.tree.StopReason;
import dev.recourse.engine.tree.TreeResult;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.decomposition.CheckpointHandle;
import dev.recourse.stochastic.decomposition.LagrangianPass;
import dev.recourse.stochastic.decomposition.MasterBounding;
import dev.recourse.stochastic.decomposition.MasterProblem;
import dev.recourse.stochastic.decomposition.MasterSearch;
import dev.recourse.stochastic.decomposition.ModelViews;
import dev.recourse.stochastic.decomposition.PassRunner;
import dev.recourse.stochastic.decomposition.SolveProgress;
import dev.recourse.stochastic.decomposition.TaskDispatcher;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Formulation;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.output.ResultPart;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.scaling.ScaledModel;
import dev.recourse.stochastic.scaling.Units;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.solve.SolveResult;
import dev.recourse.stochastic.solve.SolveStatistics;
import dev.recourse.stochastic.solve.SolveStatus;
import dev.recourse.stochastic.task.TaskExecutor;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One solve, from bounding the master to the result. */
final class MethodRun {
  private final List<SolutionMethod> contenders;
  private final OptionValues options;
  private final TaskExecutor executor;
  private final SearchLimits limits;
  private final Consumer<BoundsSnapshot> listener;
  private final CheckpointHandle checkpoints;
  private final List<String> warnings = new ArrayList<>();
  private SolutionMethod method;

  /** Why {@code auto} chose it, where there was a choice. */
  private Optional<String> choice = Optional.empty();

  private ModelViews views;
  private TaskDispatcher dispatcher;
  private SolveProgress progress;
  private PassRunner passes;
  private MasterSearch masterSearch;

  /** Why the last answer could not be confirmed, until a warning has said so. */
  private @Nullable String doubt;

  MethodRun(
      SolveStrategy strategy,
      TwoStageModel model,
      TaskExecutor executor,
      SearchLimits limits,
      CheckpointJournal journal,
      Consumer<BoundsSnapshot> listener) {
    contenders = strategy.contendersFor(model);
    String saved = journal.latest().search().map(SavedSearch::method).orElse("");
    method =
        contenders.stream()
            .filter(own -> own.name().equals(saved))
            .findFirst()
            .orElse(contenders.get(0));
    options = strategy.options();
    this.executor = executor;
    this.limits = limits;
    this.listener = listener;
    ScaledModel scaled = ScaledModel.of(model);
    checkpoints = new CheckpointHandle(journal, method.name(), scaled, strategy.risk());
    setUp(scaled, strategy.risk());
  }

  /** Makes the parts that depend on the risk. */
  private void setUp(ScaledModel scaled, Risk risk) {
    Mailbox mailbox = new Mailbox();
    views = ModelViews.of(scaled, risk, checkpoints.savedColumns());
    dispatcher = new TaskDispatcher(executor, mailbox, risk, scaled.units());
    progress = new SolveProgress(scaled, dispatcher, checkpoints.saved().progress(), listener);
    passes = new PassRunner(dispatcher, mailbox, progress);
    masterSearch = new MasterSearch(limits, mailbox, progress, checkpoints, this::noteDoubt);
  }

  /** Takes a feasible plan with its exact cost, in the user's units, and shows it. */
  void startFrom(FeasibleSolution plan) {
    Units units = views.scaled().units().under(views.risk()).inverse();
    keepIfBetter(
        new FeasibleSolution(units.values(plan.values()), plan.objective() * units.objective()));
    progress.show(checkpoints.saved().progress());
  }

  /** Makes a plan the incumbent of the saved search, whose nodes and cuts hold all the same. */
  private void keepIfBetter(FeasibleSolution plan) {
    if (plan.objective() >= checkpoints.saved().progress().incumbent()) {
      return;
    }
    int columns = checkpoints.savedColumns();
    SearchState better = checkpoints.start(columns, limits).with(Optional.of(plan));
    if (columns > 0) {
      checkpoints.save(columns, better);
    } else {
      // No search has begun. A master without any θ leaves the grouping of the scenarios open.
      checkpoints.save(views.model().core().firstVariables() + 1, better);
      checkpoints.handOver(method.name());
    }
  }

  SolveResult result() {
    try {
      Optional<Formulation> own = views.plain().formulation();
      if (own.isPresent()) {
        return resultOf(
            own.get().whyInfeasible().isPresent()
                ? ended(StopReason.CONVERGED, SearchState.FRESH)
                : search(method, Optional.empty(), limits));
      }
      MasterBounding.Boundedness found = MasterBounding.of(views, passes, limits);
      if (found.master().isEmpty()) {
        return infeasibleOrUnbounded(found.unboundedScenario());
      }
      costDoubtfulPlan(found.master().get());
      return resultOf(searchWithStandby(found.master().get()));
    } catch (CancellationException stopped) {
      return resultOf(ended(limits.raisedReason(), checkpoints.saved()));
    } catch (NumericalFailure failure) {
      return resultOf(inDoubt(String.valueOf(failure.getMessage())));
    } finally {
      dispatcher.cancelAll();
    }
  }

  private void costDoubtfulPlan(MasterProblem master) {
    checkpoints
        .doubtfulPlan()
        .map(plan -> passes.costed(views, master, master.plan(plan::at), limits))
        .ifPresent(this::keepIfBetter);
  }

  /**
   * Searches by the method, and if rounding errors stop that, by another from its plan and bound.
   * Decompositions share their subproblems, and so their errors, so the other is of the other kind.
   */
  private TreeResult searchWithStandby(MasterProblem master) {
    MasterProblem spare = master.copy();
    TreeResult tree = contenders.size() > 1 ? race(master) : attempt(method, master, limits);
    if (tree.reason() != StopReason.NUMERICAL_LIMIT || limits.isRaised()) {
      return tree;
    }
    Optional<SolutionMethod> standby = SolutionMethod.standby(views.model(), !method.decomposes());
    warnings.add(
        "Rounding errors stopped %s%s, so %s carried on from its plan and bound."
            .formatted(
                method.name(),
                takeDoubt(),
                standby.map(SolutionMethod::name).orElse("a new search")));
    checkpoints.handOver(standby.orElse(method).name());
    return attempt(standby.orElse(method), spare, limits);
  }

  private TreeResult race(MasterProblem master) {
    MethodRace race =
        new MethodRace(
            views.plain(), contenders, method, limits, progress, checkpoints, this::attempt);
    TreeResult tree = race.run(master);
    method = race.leader();
    choice = Optional.of(race.why());
    return tree;
  }

  private TreeResult attempt(SolutionMethod by, MasterProblem master, SearchLimits own) {
    try {
      TreeResult tree = search(by, Optional.of(master), own);
      return tree.reason() == StopReason.UNBOUNDED_RELAXATION
          ? inDoubt("the master's LP was called unbounded")
          : tree;
    } catch (NumericalFailure failure) {
      return inDoubt(String.valueOf(failure.getMessage()));
    } catch (CancellationException stopped) {
      return ended(own.raisedReason(), checkpoints.saved());
    }
  }

  private TreeResult search(SolutionMethod by, Optional<MasterProblem> master, SearchLimits own) {
    int threads =
        Math.max(1, Math.min(executor.threads(), Runtime.getRuntime().availableProcessors()));
    try {
      return by.search(
          new MethodContext(
              views,
              master,
              options,
              own,
              threads,
              dispatcher,
              passes,
              masterSearch.under(own),
              progress,
              checkpoints,
              this::noteDoubt));
    } finally {
      dispatcher.cancelAll();
    }
  }

  private void noteDoubt(String cause) {
    doubt = cause;
  }

  /** Returns the last doubt in brackets, if there is one, and forgets it. */
  private String takeDoubt() {
    String cause = doubt == null ? "" : " (" + doubt + ")";
    doubt = null;
    return cause;
  }

  /** Ends a search that rounding errors have stopped, with what it had last saved. */
  private TreeResult inDoubt(String cause) {
    noteDoubt(cause);
    return ended(StopReason.NUMERICAL_LIMIT, checkpoints.saved());
  }

  private static TreeResult ended(StopReason reason, SearchState state) {
    return new TreeResult(
        reason, state.incumbent(), state.progress(), state.rootBound(), Map.of(), Map.of(), 0);
  }

  private SolveResult resultOf(TreeResult tree) {
    if (tree.reason() == StopReason.UNBOUNDED_RELAXATION) {
      throw new NumericalFailure("a master that had an optimum was then called unbounded");
    }
    boolean proven = tree.reason() == StopReason.CONVERGED;
    if (tree.incumbent().isPresent()) {
      return result(proven ? SolveStatus.OPTIMAL : SolveStatus.FEASIBLE, tree, OptionalInt.empty());
    }
    return proven
        ? result(SolveStatus.INFEASIBLE, tree, infeasibleScenario())
        : result(SolveStatus.UNKNOWN, tree, OptionalInt.empty());
  }

  /**
   * Decides a model whose relaxation has a ray of descent. With rational data the ray serves every
   * plan, so any feasible plan shows the model unbounded.
   */
  private SolveResult infeasibleOrUnbounded(OptionalInt scenario) {
    TreeResult tree =
        checkpoints.saved().incumbent().isPresent()
            ? ended(StopReason.CONVERGED, checkpoints.saved())
            : searchWithStandby(dropCosts());
    return tree.incumbent().isPresent()
        ? result(SolveStatus.UNBOUNDED, ended(StopReason.CONVERGED, SearchState.FRESH), scenario)
        : resultOf(ended(tree.reason(), SearchState.FRESH));
  }

  /** Looks for a scenario that no plan serves, though the first stage by itself is feasible. */
  private OptionalInt infeasibleScenario() {
    if (views.model().oracle().isPresent() || views.model().formulation().isPresent()) {
      return OptionalInt.empty();
    }
    MasterProblem firstStage = dropCosts();
    LagrangianTask anyPoint = new LagrangianTask(List.of(), List.of());
    LagrangianPass each =
        new LagrangianPass(views.model(), anyPoint, true, (scenario, point) -> {});
    try {
      if (masterSearch.run(firstStage, List.of()).incumbent().isPresent()) {
        passes.complete(each, limits);
      }
    } catch (CancellationException | NumericalFailure noAnswer) {
      // The model is infeasible all the same.
    }
    return each.infeasible();
  }

  /** Takes all costs as zero from now on, which leaves risk no part, and returns such a master. */
  private MasterProblem dropCosts() {
    if (!views.risk().isNeutral()) {
      setUp(views.scaled(), Risk.NEUTRAL);
    }
    dispatcher.askFeasibilityOnly();
    checkpoints.stopSaving();
    return new MasterProblem(views.model(), new double[views.groups().count()], true);
  }

  private SolveResult result(SolveStatus status, TreeResult tree, OptionalInt scenario) {
    if (tree.reason() == StopReason.NUMERICAL_LIMIT) {
      warnings.add(
          "Rounding errors keep the gap from closing%s. Any plan and bound that are given do hold."
              .formatted(takeDoubt()));
    }
    CoreModel core = views.plain().core();
    Units units = views.scaled().units();
    SparseVector plan = tree.incumbent().map(FeasibleSolution::values).orElse(SparseVector.EMPTY);
    Optional<SolveResult.Witness> witness =
        scenario.stream()
            .mapToObj(at -> new SolveResult.Witness(at + 1, views.model().distribution().name(at)))
            .findFirst();
    SolveStatistics statistics =
        new SolveStatistics(
            BoundsSnapshot.ifFinite(core.sense().orient(tree.rootBound() * units.objective())),
            progress.iterations(),
            dispatcher.abandoned(),
            tree.lpFallbacks(),
            tree.cuts(),
            dispatcher.tasksByWorker(),
            tree.pluginSeconds());
    SolveResult result =
        new SolveResult(
            status,
            tree.reason(),
            core.sense(),
            method.name(),
            progress.snapshot(tree.progress()),
            core.named(units.values(plan)),
            witness,
            statistics,
            warnings,
            ResultPart.NONE);
    ResultPart part = method.part(result, options);
    return result.with(
        choice
            .map(why -> part.withField("methodChoice", why).withLine("Choice", why))
            .orElse(part));
  }
}
