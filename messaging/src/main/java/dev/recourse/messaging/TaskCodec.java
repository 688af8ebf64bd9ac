package dev.recourse.messaging;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.Entries;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.task.Effort;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;

/** Converts tasks and their results to messages, and back. */
public final class TaskCodec {
  private TaskCodec() {}

  public static TaskOrder encode(TaskId id, BlobManifest job, Task task) {
    TaskOrder.Builder order =
        TaskOrder.newBuilder()
            .setFormatVersion(Formats.VERSION)
            .setId(id)
            .setJob(job)
            .setKind(
                switch (task.kind()) {
                  case BOUND -> TaskOrder.Kind.KIND_BOUND;
                  case RELAXED -> TaskOrder.Kind.KIND_RELAXED;
                  case EXACT -> TaskOrder.Kind.KIND_EXACT;
                })
            .setCandidate(encode(task.candidate()))
            .setAllowance(task.allowance())
            .setFeasibilityOnly(task.feasibilityOnly());
    for (Task.Slice slice : task.slices()) {
      order.addSlices(
          TaskOrder.Slice.newBuilder()
              .setFirst(slice.first())
              .setEnd(slice.end())
              .setFloor(slice.floor()));
    }
    return order.build();
  }

  public static TaskAnswer encode(TaskId id, TaskResult result) {
    Effort effort = result.effort();
    return TaskAnswer.newBuilder()
        .setId(id)
        .addAllSlices(result.slices().stream().map(TaskCodec::encode).toList())
        .setSolves(effort.solves())
        .setIntegerSolves(effort.integerSolves())
        .setFallbacks(effort.fallbacks())
        .setHandovers(effort.handovers())
        .setSeconds(effort.seconds())
        .build();
  }

  private static SliceAnswer encode(SliceResult result) {
    SliceAnswer.Builder answer = SliceAnswer.newBuilder();
    if (result instanceof SliceResult.Value value) {
      SliceAnswer.Value.Builder encoded =
          SliceAnswer.Value.newBuilder()
              .setRelaxed(value.relaxed())
              .setSlope(encode(value.slope()));
      value.exact().ifPresent(encoded::setExact);
      answer.setValue(encoded);
    } else if (result instanceof SliceResult.Infeasible proof) {
      answer.setInfeasible(
          SliceAnswer.Infeasible.newBuilder()
              .setScenario(proof.scenario())
              .setMargin(proof.margin())
              .setSlope(encode(proof.slope())));
    } else {
      answer.setUnboundedScenario(((SliceResult.Unbounded) result).scenario());
    }
    return answer.build();
  }

  private static Entries encode(SparseVector vector) {
    Entries.Builder entries = Entries.newBuilder();
    for (int entry = 0; entry < vector.size(); entry++) {
      entries.addIndices(vector.index(entry)).addValues(vector.value(entry));
    }
    return entries.build();
  }

  public static Task decode(TaskOrder order) throws BadMessage {
    Formats.require(order.getFormatVersion());
    Task.Kind kind =
        switch (order.getKind()) {
          case KIND_BOUND -> Task.Kind.BOUND;
          case KIND_RELAXED -> Task.Kind.RELAXED;
          case KIND_EXACT -> Task.Kind.EXACT;
          case KIND_UNSPECIFIED, UNRECOGNIZED ->
              throw new BadMessage("this release knows no task of kind " + order.getKindValue());
        };
    List<Task.Slice> slices =
        order.getSlicesList().stream()
            .map(slice -> new Task.Slice(slice.getFirst(), slice.getEnd(), slice.getFloor()))
            .toList();
    return new Task(
        kind,
        decode(order.getCandidate()),
        slices,
        order.getAllowance(),
        order.getFeasibilityOnly());
  }

  /** Decodes an answer, and checks that it could be the answer to {@code task}. */
  public static TaskResult decode(Task task, String worker, TaskAnswer answer) throws BadMessage {
    if (answer.getSlicesCount() == 0 || answer.getSlicesCount() > task.slices().size()) {
      throw new BadMessage("an answer does not match its task");
    }
    List<SliceResult> slices = new ArrayList<>();
    for (SliceAnswer slice : answer.getSlicesList()) {
      if (task.kind() == Task.Kind.EXACT && slice.hasValue() && !slice.getValue().hasExact()) {
        throw new BadMessage("an answer lacks the exact value that was asked for");
      }
      slices.add(decode(slice));
    }
    Effort effort =
        new Effort(
            answer.getSolves(),
            answer.getIntegerSolves(),
            answer.getFallbacks(),
            answer.getHandovers(),
            finite(answer.getSeconds()));
    return new TaskResult(worker, slices, effort);
  }

  private static SliceResult decode(SliceAnswer answer) throws BadMessage {
    SliceAnswer.Value value = answer.getValue();
    SliceAnswer.Infeasible proof = answer.getInfeasible();
    return switch (answer.getAnswerCase()) {
      case VALUE ->
          new SliceResult.Value(
              finite(value.getRelaxed()),
              decode(value.getSlope()),
              value.hasExact()
                  ? OptionalDouble.of(finite(value.getExact()))
                  : OptionalDouble.empty());
      case INFEASIBLE ->
          new SliceResult.Infeasible(
              proof.getScenario(), finite(proof.getMargin()), decode(proof.getSlope()));
      case UNBOUNDED_SCENARIO -> new SliceResult.Unbounded(answer.getUnboundedScenario());
      case ANSWER_NOT_SET -> throw new BadMessage("an answer has an empty slice");
    };
  }

  private static SparseVector decode(Entries entries) throws BadMessage {
    if (entries.getIndicesCount() != entries.getValuesCount()) {
      throw new BadMessage("a vector's indices and values differ in number");
    }
    SparseVector.Builder vector = new SparseVector.Builder();
    for (int entry = 0; entry < entries.getIndicesCount(); entry++) {
      if (entries.getIndices(entry) <= (entry == 0 ? -1 : entries.getIndices(entry - 1))) {
        throw new BadMessage("a vector's indices are out of order");
      }
      vector.add(entries.getIndices(entry), finite(entries.getValues(entry)));
    }
    return vector.build();
  }

  private static double finite(double value) throws BadMessage {
    if (!Double.isFinite(value)) {
      throw new BadMessage("a record has " + value + " in place of a number");
    }
    return value;
  }
}
