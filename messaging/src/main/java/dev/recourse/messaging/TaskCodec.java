package dev.recourse.messaging;

import com.google.protobuf.Descriptors.FieldDescriptor;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskKind;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Converts tasks and their results to messages, and back. */
public final class TaskCodec {
  /** The bases of one message stay below this, which leaves most of Kafka's 1 MB for the rest. */
  public static final int MOST_BASIS_BYTES = 256 << 10;

  /** The packages in which the class of a kind of task is looked for. */
  private static final List<String> KIND_PACKAGES =
      List.of("dev.recourse.stochastic.recourse", "dev.recourse.stochastic.work");

  private TaskCodec() {}

  public static TaskOrder encode(TaskId id, BlobManifest job, Task task) {
    TaskOrder.Builder order =
        TaskOrder.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setId(id)
            .setJob(job)
            .setKind(TaskOrder.Kind.valueOf(wireName(task.kind().getClass())))
            .setCandidate(PartCodec.encode(task.candidate()))
            .setAllowance(task.allowance())
            .setFeasibilityOnly(task.feasibilityOnly());
    for (Task.Slice slice : task.slices()) {
      order.addSlicesBuilder().setFirst(slice.first()).setEnd(slice.end()).setFloor(slice.floor());
    }
    RecordCodec.encode(task.kind(), order);
    if (!task.scope().equals(ScenarioScope.WHOLE)) {
      order.setFrame(SamplingCodec.encode(task.scope()));
    }
    return order.build();
  }

  public static TaskAnswer encode(TaskId id, TaskResult result) {
    return RecordCodec.encode(result.effort(), TaskAnswer.newBuilder())
        .setId(id)
        .addAllSlices(result.slices().stream().map(TaskCodec::encode).toList())
        .build();
  }

  public static Task decode(TaskOrder order) throws BadMessage {
    FormatVersion.require(order.getFormatVersion());
    List<Task.Slice> slices =
        order.getSlicesList().stream()
            .map(slice -> new Task.Slice(slice.getFirst(), slice.getEnd(), slice.getFloor()))
            .toList();
    return new Task(
        RecordCodec.decode(kindOf(order), order),
        PartCodec.decode(order.getCandidate()),
        slices,
        order.getAllowance(),
        order.getFeasibilityOnly(),
        SamplingCodec.decode(order.getFrame()));
  }

  /** Decodes an answer, and checks that it could be the answer to {@code task}. */
  public static TaskResult decode(Task task, String worker, TaskAnswer answer) throws BadMessage {
    if (answer.getSlicesCount() == 0 || answer.getSlicesCount() > task.slices().size()) {
      throw new BadMessage("an answer does not match its task");
    }
    List<SliceResult> slices = new ArrayList<>();
    for (SliceAnswer slice : answer.getSlicesList()) {
      slices.add(decode(task.kind(), task.slices().get(slices.size()), slice));
    }
    WorkCounters effort =
        new WorkCounters(
            answer.getSolves(),
            answer.getIntegerSolves(),
            answer.getFallbacks(),
            answer.getHandovers(),
            answer.getBunched(),
            answer.getWork() > 0 ? answer.getWork() : (long) (1e9 * answer.getSeconds()),
            PartCodec.finite(answer.getSeconds()));
    return new TaskResult(worker, slices, effort);
  }

  private static SliceAnswer encode(SliceResult result) {
    SliceAnswer.Builder answer = SliceAnswer.newBuilder();
    if (result instanceof SliceResult.Unbounded unbounded) {
      return answer.setUnboundedScenario(unbounded.scenario()).build();
    }
    FieldDescriptor field =
        RecordCodec.field(SliceAnswer.getDescriptor(), result.getClass().getSimpleName());
    return answer.setField(field, RecordCodec.encode(result, field, answer)).build();
  }

  private static SliceResult decode(TaskKind kind, Task.Slice slice, SliceAnswer answer)
      throws BadMessage {
    for (Class<? extends SliceResult> type : kind.answers()) {
      if (type != SliceResult.Unbounded.class) {
        FieldDescriptor field =
            RecordCodec.field(SliceAnswer.getDescriptor(), type.getSimpleName());
        if (answer.hasField(field)
            && RecordCodec.decode(type, field, answer.getField(field)) instanceof SliceResult result
            && kind.accepts(slice, result)) {
          return result;
        }
      } else if (answer.hasUnboundedScenario()) {
        return new SliceResult.Unbounded(answer.getUnboundedScenario());
      }
    }
    throw new BadMessage("an answer does not match its task");
  }

  /** Returns {@code KIND_COMMON_CUT} for {@code CommonCutTask}. */
  private static String wireName(Class<?> kind) {
    String words = kind.getSimpleName().replaceFirst("Task$", "").replaceAll("[A-Z]", "_$0");
    return "KIND" + words.toUpperCase(Locale.ROOT);
  }

  private static Class<? extends TaskKind> kindOf(TaskOrder order) throws BadMessage {
    String name =
        Pattern.compile("(?:^kind)?_(.)")
            .matcher(order.getKind().name().toLowerCase(Locale.ROOT))
            .replaceAll(initial -> initial.group(1).toUpperCase(Locale.ROOT));
    for (String place : KIND_PACKAGES) {
      Class<?> type = Class.forName(TaskKind.class.getModule(), place + "." + name + "Task");
      if (type != null) {
        return type.asSubclass(TaskKind.class);
      }
    }
    throw new BadMessage("this release knows no task of kind " + order.getKindValue());
  }
}
