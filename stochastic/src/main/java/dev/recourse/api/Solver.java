package dev.recourse.api;

import dev.recourse.engine.SolverFailure;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.method.SolutionMethod;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.solve.BoundsSnapshot;
import dev.recourse.stochastic.study.GivenPlanCheck;
import dev.recourse.stochastic.study.SamplingSettings;
import dev.recourse.stochastic.study.Study;
import dev.recourse.stochastic.study.StudyListener;
import dev.recourse.stochastic.study.StudyRequest;
import dev.recourse.stochastic.study.StudyResult;
import dev.recourse.stochastic.task.ClusterConnector;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.ServiceLoader;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Solves models, on threads of this process or on a cluster's workers. Each setting returns the
 * solver itself.
 *
 * <p>A solve blocks the calling thread. It throws {@link InvalidModelException} if the model or a
 * setting is at fault, and {@link SolverException} if the work fails.
 */
public final class Solver {
  private static final long QUIET_NANOS = 200_000_000L;

  private int threads = Runtime.getRuntime().availableProcessors();
  private Optional<String> kafka = Optional.empty();
  private Map<String, String> kafkaProperties = Map.of();
  private double seconds = Double.POSITIVE_INFINITY;
  private long nodes = Long.MAX_VALUE;
  private double gap = 1e-4;
  private long seed = 1;
  private Optional<SolutionMethod> method = Optional.empty();
  private Risk risk = Risk.NEUTRAL;
  private boolean valueOfInformation;
  private boolean latinHypercube;
  private Optional<Map<String, Double>> startingPlan = Optional.empty();
  private Consumer<Progress> listener = progress -> {};
  private Cancellation cancellation = new Cancellation();

  /** Solves in this process on so many threads. The default is one a core. */
  public Solver threads(int count) {
    InvalidModelException.require(count >= 1, "there must be at least one thread, not " + count);
    threads = count;
    kafka = Optional.empty();
    return this;
  }

  /**
   * Has the workers on a Kafka cluster solve the scenarios. This needs {@code
   * recourse-master-service} on the class path.
   */
  public Solver kafka(String address) {
    return kafka(address, Map.of());
  }

  /** Does the same with Kafka client properties, such as those for TLS. */
  public Solver kafka(String address, Map<String, String> properties) {
    kafka = Optional.of(address);
    kafkaProperties = Map.copyOf(properties);
    return this;
  }

  public Solver timeLimit(Duration limit) {
    seconds = (double) limit.toSeconds() + limit.toNanosPart() / 1e9;
    return this;
  }

  /** Limits the nodes of each search. */
  public Solver nodeLimit(long limit) {
    InvalidModelException.require(limit >= 0, "a node limit must be at least 0, not " + limit);
    nodes = limit;
    return this;
  }

  /** Sets the relative gap at which a plan counts as optimal. The default is 1e-4. */
  public Solver gap(double share) {
    InvalidModelException.require(
        share >= 0 && share <= 1, "a gap must be from 0 to 1, not " + share);
    gap = share;
    return this;
  }

  /** Seeds all samples. The default is 1. */
  public Solver seed(long value) {
    seed = value;
    return this;
  }

  /**
   * Chooses {@code auto}, {@code benders}, {@code d2}, {@code dual-decomposition} or {@code
   * extensive}.
   */
  public Solver method(String name) {
    InvalidModelException.require(
        SolutionMethod.named(name).isPresent() || name.equals(SubproblemSettings.AUTO),
        "there is no method named '" + name + "'");
    method = SolutionMethod.named(name);
    return this;
  }

  /**
   * Optimises (1 − weight)·mean + weight·CVaR, where CVaR is the mean of the worst 1 − level of
   * outcomes.
   */
  public Solver cvar(double level, double weight) {
    try {
      risk = new Risk(level, weight);
    } catch (IllegalArgumentException e) {
      throw new InvalidModelException(String.valueOf(e.getMessage()));
    }
    return this;
  }

  /**
   * Starts from a plan, in which a variable that is left out is 0. {@link #solve} then returns no
   * worse a plan, and {@link #approximate} screens it with those of the samples. If it is
   * infeasible, {@link Solution#warnings} says why.
   */
  public Solver start(Map<Variable, Double> plan) {
    startingPlan = Optional.of(byName(plan));
    return this;
  }

  /** Also finds {@link Solution#vss} and {@link Solution#evpi}. */
  public Solver valueOfInformation(boolean wanted) {
    valueOfInformation = wanted;
    return this;
  }

  /** Draws samples as Latin hypercubes, and not by Monte Carlo. */
  public Solver latinHypercube(boolean wanted) {
    latinHypercube = wanted;
    return this;
  }

  /**
   * Has a listener told, on the calling thread, of each better plan, and otherwise a few times a
   * second.
   */
  public Solver listener(Consumer<Progress> told) {
    listener = told;
    return this;
  }

  public Solver cancellation(Cancellation signal) {
    cancellation = signal;
    return this;
  }

  /** Solves to proven optimality. The scenarios must be finite, and at most ten million. */
  public Solution solve(Model model) {
    return run(model, (study, twoStage) -> study.solve(request(Optional.empty())));
  }

  /**
   * Finds a plan by sample average approximation.
   *
   * @param samples the scenarios of each replication
   * @param evaluationSamples the scenarios on which the plan is then evaluated
   */
  public Solution approximate(Model model, int samples, int replications, int evaluationSamples) {
    return run(
        model,
        (study, twoStage) ->
            study.solve(
                request(
                    Optional.of(
                        new SamplingSettings(
                            seed, samples, replications, evaluationSamples, latinHypercube)))));
  }

  /**
   * Costs a plan on a sample, or exactly if there are no more scenarios than that. A variable that
   * is left out is 0.
   */
  public Solution evaluate(Model model, Map<Variable, Double> plan, int samples) {
    Map<String, Double> values = byName(plan);
    return run(
        model,
        (study, twoStage) ->
            study.evaluate(
                GivenPlanCheck.of(twoStage, values, model.name),
                new SamplingSettings(seed, 1, 1, samples, latinHypercube),
                risk));
  }

  private static Map<String, Double> byName(Map<Variable, Double> plan) {
    Map<String, Double> values = new HashMap<>();
    plan.forEach((variable, value) -> values.put(variable.name(), value));
    return values;
  }

  private StudyRequest request(Optional<SamplingSettings> sampling) {
    return new StudyRequest(
        new SolveStrategy(method, OptionValues.NONE, risk),
        sampling,
        valueOfInformation,
        startingPlan);
  }

  private Solution run(Model model, BiFunction<Study, TwoStageModel, StudyResult> work) {
    long start = System.nanoTime();
    SearchLimits limits =
        new SearchLimits(
            nodes,
            gap,
            () -> seconds - (System.nanoTime() - start) / 1e9,
            cancellation::isCancelled);
    TranslatedModel translated = ModelTranslation.of(model);
    try {
      TwoStageModel twoStage = translated.model();
      try (TaskExecutor executor =
          kafka.isPresent()
              ? connector().connect(kafka.get(), kafkaProperties, ApiFamilies.job(translated))
              : new ThreadExecutor(twoStage, threads)) {
        Study study = new Study(twoStage, executor, limits, new ProgressThrottle(start));
        return new Solution(model, twoStage, work.apply(study, twoStage));
      }
    } catch (BadInput e) {
      throw new InvalidModelException(
          String.valueOf(e.getMessage()).replace("'recourse saa'", "Solver.approximate"));
    } catch (SolverFailure e) {
      throw new SolverException(e);
    }
  }

  private static ClusterConnector connector() {
    String cause =
        "solving over Kafka needs dev.recourse:recourse-master-service on the class path";
    return ServiceLoader.load(ClusterConnector.class)
        .findFirst()
        .orElseThrow(() -> new InvalidModelException(cause));
  }

  /** Passes some of the many updates on to the listener. */
  private final class ProgressThrottle implements StudyListener {
    private final long start;
    private long toldAt;
    private Optional<OptionalDouble> toldPlan = Optional.empty();

    ProgressThrottle(long start) {
      this.start = start;
    }

    @Override
    public void update(BoundsSnapshot snapshot) {
      long now = System.nanoTime() - start;
      if (now - toldAt >= QUIET_NANOS || !toldPlan.equals(Optional.of(snapshot.objective()))) {
        toldAt = now;
        toldPlan = Optional.of(snapshot.objective());
        listener.accept(new Progress(snapshot, Duration.ofNanos(now)));
      }
    }
  }
}
