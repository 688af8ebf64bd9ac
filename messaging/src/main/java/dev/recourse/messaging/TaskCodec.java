package dev.recourse.messaging;

import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.SliceAnswer;
import dev.recourse.proto.v1.TaskAnswer;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.task.WorkCounters;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Converts tasks and their results to messages, and back. */
public final class TaskCodec {
  private TaskCodec() {}

  public static TaskOrder encode(TaskId id, BlobManifest job, Task task) {
    TaskOrder.Builder order =
        TaskOrder.newBuilder()
            .setFormatVersion(FormatVersion.VERSION)
            .setId(id)
            .setJob(job)
            .setKind(
                switch (task.kind()) {
                  case BOUND -> TaskOrder.Kind.KIND_BOUND;
                  case RELAXED -> TaskOrder.Kind.KIND_RELAXED;
                  case EXACT -> TaskOrder.Kind.KIND_EXACT;
                  case DIRECTION -> TaskOrder.Kind.KIND_DIRECTION;
                  case COMMON_CUT -> TaskOrder.Kind.KIND_COMMON_CUT;
                  case LAGRANGIAN -> TaskOrder.Kind.KIND_LAGRANGIAN;
                  case COSTS -> TaskOrder.Kind.KIND_COSTS;
                  case FORESIGHT -> TaskOrder.Kind.KIND_FORESIGHT;
                  case WHOLE_PROBLEM -> TaskOrder.Kind.KIND_WHOLE_PROBLEM;
                })
            .setStrength(encode(task.detail().strengthening()))
            .setCandidate(PartCodec.encode(task.candidate()))
            .setAllowance(task.allowance())
            .setFeasibilityOnly(task.feasibilityOnly());
    for (Task.Slice slice : task.slices()) {
      order.addSlices(
          TaskOrder.Slice.newBuilder()
              .setFirst(slice.first())
              .setEnd(slice.end())
              .setFloor(slice.floor()));
    }
    task.detail().rows().forEach(row -> order.addRows(PartCodec.encode(row)));
    task.detail().restrictions().forEach(bounds -> order.addRestrictions(PartCodec.encode(bounds)));
    task.detail().multipliers().forEach(prices -> order.addMultipliers(PartCodec.encode(prices)));
    task.detail().terms().map(SamplingCodec::encode).ifPresent(order::setTerms);
    if (!task.scope().equals(ScenarioScope.WHOLE)) {
      order.setFrame(SamplingCodec.encode(task.scope()));
    }
    return order.build();
  }

  public static TaskAnswer encode(TaskId id, TaskResult result) {
    WorkCounters effort = result.effort();
    return TaskAnswer.newBuilder()
        .setId(id)
        .addAllSlices(result.slices().stream().map(SliceCodec::encode).toList())
        .setSolves(effort.solves())
        .setIntegerSolves(effort.integerSolves())
        .setFallbacks(effort.fallbacks())
        .setHandovers(effort.handovers())
        .setBunched(effort.bunched())
        .setWork(effort.work())
        .setSeconds(effort.seconds())
        .build();
  }

  private static TaskOrder.Strength encode(Strengthening strengthening) {
    return switch (strengthening) {
      case NONE -> TaskOrder.Strength.STRENGTH_NONE;
      case IMPLIED_BOUNDS -> TaskOrder.Strength.STRENGTH_IMPLIED_BOUNDS;
      case GMI -> TaskOrder.Strength.STRENGTH_GMI;
      case LIFT_AND_PROJECT -> TaskOrder.Strength.STRENGTH_LIFT_AND_PROJECT;
      case PROJECTED_SPLIT -> TaskOrder.Strength.STRENGTH_PROJECTED_SPLIT;
      case LAGRANGIAN -> TaskOrder.Strength.STRENGTH_LAGRANGIAN;
    };
  }

  private static Strengthening decode(TaskOrder.Strength strength) {
    return switch (strength) {
      case STRENGTH_NONE, UNRECOGNIZED -> Strengthening.NONE;
      case STRENGTH_IMPLIED_BOUNDS -> Strengthening.IMPLIED_BOUNDS;
      case STRENGTH_GMI -> Strengthening.GMI;
      case STRENGTH_LIFT_AND_PROJECT -> Strengthening.LIFT_AND_PROJECT;
      case STRENGTH_PROJECTED_SPLIT -> Strengthening.PROJECTED_SPLIT;
      case STRENGTH_LAGRANGIAN -> Strengthening.LAGRANGIAN;
    };
  }

  public static Task decode(TaskOrder order) throws BadMessage {
    FormatVersion.require(order.getFormatVersion());
    Task.Kind kind =
        switch (order.getKind()) {
          case KIND_BOUND -> Task.Kind.BOUND;
          case KIND_RELAXED -> Task.Kind.RELAXED;
          case KIND_EXACT -> Task.Kind.EXACT;
          case KIND_DIRECTION -> Task.Kind.DIRECTION;
          case KIND_COMMON_CUT -> Task.Kind.COMMON_CUT;
          case KIND_LAGRANGIAN -> Task.Kind.LAGRANGIAN;
          case KIND_COSTS -> Task.Kind.COSTS;
          case KIND_FORESIGHT -> Task.Kind.FORESIGHT;
          case KIND_WHOLE_PROBLEM -> Task.Kind.WHOLE_PROBLEM;
          case KIND_UNSPECIFIED, UNRECOGNIZED ->
              throw new BadMessage("this release knows no task of kind " + order.getKindValue());
        };
    List<Task.Slice> slices =
        order.getSlicesList().stream()
            .map(slice -> new Task.Slice(slice.getFirst(), slice.getEnd(), slice.getFloor()))
            .toList();
    return new Task(
        kind,
        PartCodec.decode(order.getCandidate()),
        slices,
        order.getAllowance(),
        order.getFeasibilityOnly(),
        new Task.Detail(
            PartCodec.decodeAll(order.getRowsList(), PartCodec::decode),
            PartCodec.decodeAll(order.getRestrictionsList(), PartCodec::decode),
            PartCodec.decodeAll(order.getMultipliersList(), PartCodec::decode),
            decode(order.getStrength()),
            order.hasTerms()
                ? Optional.of(SamplingCodec.decode(order.getTerms()))
                : Optional.empty()),
        SamplingCodec.decode(order.getFrame()));
  }

  /** Decodes an answer, and checks that it could be the answer to {@code task}. */
  public static TaskResult decode(Task task, String worker, TaskAnswer answer) throws BadMessage {
    if (answer.getSlicesCount() == 0 || answer.getSlicesCount() > task.slices().size()) {
      throw new BadMessage("an answer does not match its task");
    }
    List<SliceResult> slices = new ArrayList<>();
    for (SliceAnswer slice : answer.getSlicesList()) {
      slices.add(SliceCodec.decode(task.kind(), task.slices().get(slices.size()), slice));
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
}
