package dev.recourse.messaging;

import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.SolveTerms;
import dev.recourse.proto.v1.TaskFrame;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.SubproblemSettings;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Converts what tasks on samples and whole problems add to a task and its answer. */
public final class SamplingCodec {
  private static final String ENDING = "ENDING_";

  /** Version 1 of the format has fields for these two options. All others go in a map. */
  private static final String STRENGTHEN = "strengthen";

  private static final String NO_MASTER_CUTS = "no-master-cuts";

  private SamplingCodec() {}

  static TaskFrame encode(ScenarioScope scope) {
    TaskFrame.Builder encoded =
        TaskFrame.newBuilder()
            .setMeans(scope.means())
            .setCvarLevel(scope.risk().level())
            .setCvarWeight(scope.risk().weight());
    scope.sample().ifPresent(sample -> RecordCodec.encode(sample, encoded.getSampleBuilder()));
    return encoded.build();
  }

  public static SolveTerms encode(SubproblemSettings settings) {
    Map<String, String> options = new TreeMap<>(settings.options().texts());
    String strengthen = Objects.requireNonNullElse(options.remove(STRENGTHEN), "auto");
    boolean noMasterCuts = Boolean.parseBoolean(options.remove(NO_MASTER_CUTS));
    return SolveTerms.newBuilder()
        .setMethod(settings.method())
        .setStrengthen(strengthen)
        .setMasterCuts(!noMasterCuts && !strengthen.equals("none"))
        .putAllOptions(options)
        .setGap(settings.gap())
        .setNodes(settings.nodes())
        .setSeconds(settings.seconds())
        .build();
  }

  public static SliceAnswer.Solved encode(SliceResult.Solved solved) {
    return SliceAnswer.Solved.newBuilder()
        .setEnding(SliceAnswer.Solved.Ending.valueOf(ENDING + solved.ending().name()))
        .setMethod(solved.method())
        .setPlan(PartCodec.encode(solved.plan()))
        .setObjective(solved.objective())
        .setBound(solved.bound())
        .setNodes(solved.nodes())
        .setIterations(solved.iterations())
        .putAllCuts(solved.cuts())
        .setSeconds(solved.seconds())
        .build();
  }

  static ScenarioScope decode(TaskFrame scope) throws BadMessage {
    TaskFrame.Sample sample = scope.getSample();
    try {
      return new ScenarioScope(
          scope.hasSample()
              ? Optional.of(
                  new SampleKey(
                      sample.getSeed(), sample.getStream(), sample.getSize(), sample.getBatches()))
              : Optional.empty(),
          scope.getMeans(),
          new Risk(scope.getCvarLevel(), scope.getCvarWeight()));
    } catch (IllegalArgumentException e) {
      throw new BadMessage("a task is damaged: " + e.getMessage());
    }
  }

  public static SubproblemSettings decode(SolveTerms terms) {
    Map<String, String> options = new TreeMap<>(terms.getOptionsMap());
    if (!terms.getStrengthen().equals("auto")) {
      options.put(STRENGTHEN, terms.getStrengthen());
    }
    if (!terms.getMasterCuts() && !terms.getStrengthen().equals("none")) {
      options.put(NO_MASTER_CUTS, "true");
    }
    return new SubproblemSettings(
        terms.getMethod(),
        new OptionValues(options),
        terms.getGap(),
        terms.getNodes(),
        terms.getSeconds());
  }

  public static SliceResult.Solved decode(SliceAnswer.Solved solved) throws BadMessage {
    Optional<SliceResult.Ending> ending =
        Stream.of(SliceResult.Ending.values())
            .filter(known -> solved.getEnding().name().equals(ENDING + known.name()))
            .findAny();
    if (ending.isEmpty() || !(solved.getBound() <= solved.getObjective())) {
      throw new BadMessage("the answer for a whole problem is damaged");
    }
    return new SliceResult.Solved(
        ending.get(),
        solved.getMethod(),
        PartCodec.decode(solved.getPlan()),
        solved.getObjective(),
        solved.getBound(),
        solved.getNodes(),
        solved.getIterations(),
        new TreeMap<>(solved.getCutsMap()),
        PartCodec.finite(solved.getSeconds()));
  }
}
