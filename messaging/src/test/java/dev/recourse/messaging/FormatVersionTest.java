package dev.recourse.messaging;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.BlobChunk;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.Reply;
import dev.recourse.proto.v1.SolveTerms;
import dev.recourse.proto.v1.StoredJob;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.model.Risk;
import dev.recourse.stochastic.model.SampleKey;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.recourse.CommonCutTask;
import dev.recourse.stochastic.recourse.CostsTask;
import dev.recourse.stochastic.recourse.DirectionTask;
import dev.recourse.stochastic.recourse.ExactTask;
import dev.recourse.stochastic.recourse.LagrangianTask;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.BranchingRow;
import dev.recourse.stochastic.task.CommonCut;
import dev.recourse.stochastic.task.ScenarioPoint;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.SubproblemSettings;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import dev.recourse.stochastic.work.ForesightTask;
import dev.recourse.stochastic.work.WholeProblemTask;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** The samples under {@code formats/} were written by their version, and are never rewritten. */
class FormatVersionTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;
  private static final TaskId ID = TaskId.newBuilder().setRun("run").setNumber(7).build();

  private static final Task TASK =
      new Task(
          new RelaxedTask(Strengthening.NONE),
          SparseVector.of(1, 0, 0.5),
          List.of(
              new Task.Slice(0, 2, -1.5),
              new Task.Slice(2, 3, INFINITY),
              new Task.Slice(3, 5, 0),
              new Task.Slice(5, 9, 0)),
          12.25,
          true);

  private static final TaskResult RESULT =
      new TaskResult(
          "worker-1",
          List.of(
              new SliceResult.Value(-3, SparseVector.of(0, 2), OptionalDouble.of(0)),
              new SliceResult.Value(0.1, SparseVector.EMPTY, OptionalDouble.empty()),
              new SliceResult.Infeasible(4, 0.5, SparseVector.of(-1)),
              new SliceResult.Unbounded(0)),
          new WorkCounters(5, 4, 3, 2, 0, 125_000_000, 0.125));

  private static final CommonCut ROW =
      new CommonCut(
          SparseVector.of(1, -2),
          1,
          3,
          SparseVector.of(0.5),
          SparseVector.of(0, -1),
          SparseVector.of(0, 1));
  private static final ScenarioPoint POINT =
      new ScenarioPoint(SparseVector.of(0.25, 0, 4), -7, false);
  private static final WorkCounters EFFORT = new WorkCounters(5, 4, 3, 2, 1, 125_000_000, 0.125);

  static Stream<Arguments> otherKinds() {
    List<BranchingRow> restrictions =
        List.of(
            new BranchingRow(BranchingRow.EVERY_SCENARIO, SparseVector.of(1, 2), -INFINITY, 2.5),
            BranchingRow.on(0, 2, 4, INFINITY));
    ScenarioPoint ray = new ScenarioPoint(SparseVector.of(1), 0.5, true);
    return Stream.of(
        arguments(
            "direction",
            new DirectionTask(),
            new SliceResult.Infeasible(1, -2, SparseVector.of(3))),
        arguments(
            "common-cut",
            new CommonCutTask(List.of(ROW)),
            new CommonCutTask.Separated(Optional.of(ROW))),
        arguments(
            "no-common-cut",
            new CommonCutTask(List.of()),
            new CommonCutTask.Separated(Optional.empty())),
        arguments(
            "lagrangian",
            new LagrangianTask(restrictions, List.of(SparseVector.of(-1, 2), SparseVector.EMPTY)),
            new LagrangianTask.Optima(
                List.of(
                    new LagrangianTask.Optimum(POINT, Optional.empty()),
                    new LagrangianTask.Optimum(POINT, Optional.of(ray))))));
  }

  @ParameterizedTest
  @MethodSource
  void otherKinds(String name, TaskKind kind, SliceResult slice) throws Exception {
    Task task =
        new Task(
            kind, SparseVector.of(1), List.of(new Task.Slice(0, 2, INFINITY)), INFINITY, false);
    TaskResult result = new TaskResult("w", List.of(slice), EFFORT);
    assertSamples(name, task, result);
  }

  static Stream<Arguments> sampledKinds() {
    ScenarioScope scope =
        new ScenarioScope(Optional.of(new SampleKey(-5, -2, 100, 20)), false, new Risk(0.9, 0.5));
    List<Task.Slice> slices = List.of(new Task.Slice(3, 6, INFINITY));
    SliceResult each = new SliceResult.Each(List.of(1.5, INFINITY, -INFINITY));
    return Stream.of(
        arguments(
            "costs",
            new Task(new CostsTask(), SparseVector.of(1), slices, INFINITY, false).in(scope),
            each),
        arguments(
            "foresight",
            new Task(new ForesightTask(), SparseVector.EMPTY, slices, INFINITY, false),
            each),
        arguments(
            "whole-problem",
            wholeProblem(
                ScenarioScope.MEANS,
                new SubproblemSettings(
                    "d2",
                    new OptionValues(Map.of("strengthen", "gmi")),
                    0.01,
                    Long.MAX_VALUE,
                    INFINITY)),
            new SliceResult.Solved(
                SliceResult.Ending.NODE_LIMIT,
                "d2",
                SparseVector.of(0, 2),
                7,
                -INFINITY,
                3,
                4,
                Map.of("benders", 5L),
                0.5)));
  }

  @ParameterizedTest
  @MethodSource
  void sampledKinds(String name, Task task, SliceResult slice) throws Exception {
    TaskResult result = new TaskResult("w", List.of(slice), EFFORT);
    assertSamples(name, task, result);
  }

  private static void assertSamples(String name, Task task, TaskResult result) throws Exception {
    TaskOrder order = TaskOrder.parseFrom(sample(name + "-task"));
    TaskAnswer answer = TaskAnswer.parseFrom(sample(name + "-answer"));
    assertThat(TaskCodec.decode(order)).isEqualTo(task);
    assertThat(TaskCodec.decode(task, "w", answer)).isEqualTo(result);
    assertThat(TaskCodec.encode(ID, order.getJob(), task)).isEqualTo(order);
    assertThat(TaskCodec.encode(ID, result))
        .isEqualTo(answer.toBuilder().setWork(125_000_000).build());
  }

  static Stream<Arguments> methodOptions() {
    return Stream.of(
        arguments(Map.of(), "auto", true, Map.of()),
        arguments(Map.of("strengthen", "none"), "none", false, Map.of()),
        arguments(Map.of("strengthen", "gmi", "no-master-cuts", "true"), "gmi", false, Map.of()),
        arguments(Map.of("no-master-cuts", "true", "rho", "2"), "auto", false, Map.of("rho", "2")));
  }

  @ParameterizedTest
  @MethodSource("methodOptions")
  void theOptionsOfVersionOneKeepTheirFieldsAndOthersGoInTheMap(
      Map<String, String> options,
      String strengthen,
      boolean masterCuts,
      Map<String, String> others) {
    SubproblemSettings settings = new SubproblemSettings("", new OptionValues(options), 0, 0, 0);
    SolveTerms terms =
        SolveTerms.newBuilder()
            .setStrengthen(strengthen)
            .setMasterCuts(masterCuts)
            .putAllOptions(others)
            .build();
    assertThat(SamplingCodec.encode(settings)).isEqualTo(terms);
    assertThat(SamplingCodec.decode(terms)).isEqualTo(settings);
  }

  @Test
  void aStrengtheningKeepsItsNumberAndAnUnknownOneIsLeftOut() throws Exception {
    TaskOrder plain = TaskOrder.parseFrom(sample("task"));
    List<String> names =
        List.of(
            "NONE",
            "IMPLIED_BOUNDS",
            "GMI",
            "LIFT_AND_PROJECT",
            "PROJECTED_SPLIT",
            "LAGRANGIAN",
            "NONE");
    for (int number = 0; number < names.size(); number++) {
      // Field 12, as version 1 writes it.
      TaskOrder order = plain.toBuilder().mergeFrom(new byte[] {12 << 3, (byte) number}).build();
      Task task = TaskCodec.decode(order);
      assertThat(((RelaxedTask) task.kind()).strength().name()).isEqualTo(names.get(number));
      assertThat(TaskCodec.encode(ID, plain.getJob(), task).getStrengthValue())
          .isEqualTo(number % 6);
    }
  }

  @Test
  void everyKindOfTheSchemaHasItsClass() throws Exception {
    TaskOrder any = TaskOrder.parseFrom(sample("whole-problem-task"));
    for (TaskOrder.Kind kind :
        EnumSet.complementOf(
            EnumSet.of(TaskOrder.Kind.KIND_UNSPECIFIED, TaskOrder.Kind.UNRECOGNIZED))) {
      Task task = TaskCodec.decode(any.toBuilder().setKind(kind).build());
      assertThat(TaskCodec.encode(ID, any.getJob(), task).getKind()).isEqualTo(kind);
    }
    for (int unknown : List.of(0, 99)) {
      assertThatThrownBy(() -> TaskCodec.decode(any.toBuilder().setKindValue(unknown).build()))
          .hasMessageContaining("knows no task of kind " + unknown);
    }
    assertThatThrownBy(() -> TaskCodec.decode(any.toBuilder().clearTerms().build()))
        .hasMessageContaining("lacks its terms");
  }

  @ParameterizedTest
  @ValueSource(doubles = {Double.NaN, INFINITY})
  void refusesAValueThatIsNoNumber(double number) {
    TaskAnswer.Builder answer = TaskCodec.encode(ID, RESULT).toBuilder();
    answer.getSlicesBuilder(0).getValueBuilder().setRelaxed(number);
    assertThatThrownBy(() -> TaskCodec.decode(TASK, "w", answer.build()))
        .isInstanceOf(BadMessage.class);
  }

  @Test
  void refusesAnAnswerOfAnotherKind() throws Exception {
    TaskAnswer optima = TaskAnswer.parseFrom(sample("lagrangian-answer"));
    Task longer =
        new Task(
            new LagrangianTask(List.of(), List.of()),
            SparseVector.EMPTY,
            List.of(new Task.Slice(0, 3, 0)),
            0,
            false);
    assertThatThrownBy(() -> TaskCodec.decode(TASK, "w", optima))
        .hasMessageContaining("does not match");
    assertThatThrownBy(() -> TaskCodec.decode(longer, "w", optima))
        .hasMessageContaining("does not match");
  }

  @Test
  void aPointerToALargeTaskIsRefusedByAReaderThatDoesNotFollowIt() throws Exception {
    byte[] sample = Files.readAllBytes(Path.of("src/test/resources/formats/v2/task-pointer.bin"));
    BlobManifest stored = BlobManifest.parseFrom(sample("manifest"));
    assertThat(ChunkedTasks.pointer(TaskOrder.parseFrom(sample("task")), stored).toByteArray())
        .isEqualTo(sample);
    assertThatThrownBy(() -> TaskCodec.decode(TaskOrder.parseFrom(sample)))
        .hasMessageContaining("format version 2");
  }

  @Test
  void readsAReplyInParts() throws Exception {
    assertThat(new ChunkedReplies().accept(Reply.parseFrom(sample("reply-part"))))
        .contains(Reply.parseFrom(sample("answer")));
  }

  private static byte[] sample(String name) throws IOException {
    try (InputStream in =
        FormatVersionTest.class.getResourceAsStream("/formats/v1/" + name + ".bin")) {
      return in.readAllBytes();
    }
  }

  @Test
  void aVersion1JobOpensWhole() throws Exception {
    BlobManifest manifest = BlobManifest.parseFrom(sample("manifest"));
    JobInput job =
        JobCodec.decode(BlobChunks.join(manifest, List.of(BlobChunk.parseFrom(sample("chunk")))));
    assertThat(job.options()).containsEntry("normalize-probabilities", "true");
    assertThat(job.file("core").name()).isEqualTo("depots.cor");
    TwoStageModel model = job.read(warning -> {});
    assertThat(model.core().variables()).hasSize(11);
    assertThat(model.distribution().count()).isEqualTo(9);
    assertThat(BlobChunks.hash(JobCodec.encode(job))).isEqualTo(manifest.getHash());
  }

  @Test
  void aJobThatVersion1WouldMisreadHasVersion2() throws Exception {
    byte[] sample = Files.readAllBytes(Path.of("src/test/resources/formats/v2/job.bin"));
    JobInput job = JobCodec.decodeAsItsMasterDoes(sample);
    assertThat(job.read(warning -> {}).core().sense()).isEqualTo(Sense.MAX);
    assertThat(JobCodec.encode(job)).isEqualTo(sample);
    StoredJob stored = StoredJob.parseFrom(sample);
    assertThat(stored.getFormatVersion()).isEqualTo(2);

    byte[] older = stored.toBuilder().setFormatVersion(1).build().toByteArray();
    assertThat(JobCodec.encode(JobCodec.decode(older))).isEqualTo(sample);
    assertThat(JobCodec.contentHash(job)).isEqualTo(BlobChunks.hash(older));
    assertThatThrownBy(() -> JobCodec.decodeAsItsMasterDoes(older))
        .hasMessageContaining("older release");
  }

  @Test
  void version1TasksAndRepliesOpenWholeAndAreWhatIsWritten() throws Exception {
    TaskOrder order = TaskOrder.parseFrom(sample("task"));
    Reply reply = Reply.parseFrom(sample("answer"));
    assertThat(TaskCodec.decode(order)).isEqualTo(TASK);
    assertThat(TaskCodec.decode(TASK, reply.getWorker(), reply.getAnswer())).isEqualTo(RESULT);
    assertThat(TaskCodec.encode(ID, order.getJob(), TASK)).isEqualTo(order);
    assertThat(TaskCodec.encode(ID, RESULT))
        .isEqualTo(reply.getAnswer().toBuilder().setWork(125_000_000).build());
    assertThat(Reply.parseFrom(sample("heartbeat")).getHeartbeat().getHeldList())
        .containsExactly(ID);
    assertThat(Reply.parseFrom(sample("failure")).getFailure().getJobMissing()).isTrue();
    assertThat(Cancellation.parseFrom(sample("cancellation")).getTasksList()).containsExactly(ID);
  }

  @Test
  void refusesANewerVersionAndAnAnswerThatDoesNotFit() throws Exception {
    TaskOrder newer = TaskOrder.parseFrom(sample("task")).toBuilder().setFormatVersion(2).build();
    assertThatThrownBy(() -> TaskCodec.decode(newer)).hasMessageContaining("format version 2");
    TaskAnswer answer = TaskCodec.encode(ID, RESULT);
    Task exact = new Task(new ExactTask(), TASK.candidate(), TASK.slices(), 0, false);
    assertThatThrownBy(() -> TaskCodec.decode(exact, "w", answer))
        .hasMessageContaining("does not match");
    assertThatThrownBy(() -> TaskCodec.decode(TASK, "w", answer.toBuilder().clearSlices().build()))
        .isInstanceOf(BadMessage.class);
    assertThatThrownBy(() -> FormatVersion.parse(Reply.parser(), new byte[] {-1, -1}))
        .isInstanceOf(BadMessage.class);
  }

  @Test
  void chunksJoinInAnyOrderAndALostOrAlteredOneIsNoticed() throws Exception {
    byte[] content = new byte[1_500_000];
    new Random(1).nextBytes(content);
    BlobManifest manifest =
        BlobManifest.newBuilder().setHash(BlobChunks.hash(content)).setSize(content.length).build();
    List<BlobChunk> chunks = BlobChunks.split(content, Integer.MAX_VALUE);
    assertThat(chunks).hasSize(3);
    assertThat(
            BlobChunks.join(
                manifest, List.of(chunks.get(2), chunks.get(0), chunks.get(1), chunks.get(0))))
        .isEqualTo(content);
    assertThatThrownBy(() -> BlobChunks.join(manifest, chunks.subList(1, 3)))
        .isInstanceOf(BadMessage.class);
    assertThatThrownBy(() -> BlobChunks.join(manifest.toBuilder().setSize(-1).build(), chunks))
        .isInstanceOf(BadMessage.class);
    content[9]++;
    assertThatThrownBy(
            () -> BlobChunks.join(manifest, BlobChunks.split(content, Integer.MAX_VALUE)))
        .hasMessageContaining("hash");
  }

  private static Task wholeProblem(ScenarioScope scope, SubproblemSettings settings) {
    return new WholeProblemTask(settings).in(scope);
  }
}
