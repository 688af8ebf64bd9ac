package dev.recourse.benchmarks.fuzz;

import com.google.protobuf.ByteString;
import dev.recourse.engine.Tolerances;
import dev.recourse.engine.lp.Basis;
import dev.recourse.engine.lp.SparseVector;
import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.FormatVersion;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.proto.v1.TaskId;
import dev.recourse.proto.v1.TaskOrder;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.recourse.RelaxedTask;
import dev.recourse.stochastic.task.SliceResult;
import dev.recourse.stochastic.task.Strengthening;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ModelCache;
import dev.recourse.stochastic.work.TaskSolver;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

/** A task order. Whatever bases come with it, they may not change the cost of a scenario. */
final class TaskTarget implements FuzzTarget {
  private static final HiddenMethod STORE_BASES =
      new HiddenMethod("dev.recourse.worker.BasisCodec", "store");

  private final FuzzSamples samples;
  private final TwoStageModel model;
  private final Task probe;
  private final double cost;

  /** The basis with which the probe's first scenario ends. */
  private final Basis basis;

  TaskTarget(FuzzSamples samples) {
    this.samples = samples;
    model = samples.job(FuzzSamples.FORMS.get(1)).input().read(warning -> {});
    probe = Task.of(new RelaxedTask(Strengthening.NONE), SparseVector.of(1, 1), 0, 2);
    try (TaskSolver solver = new TaskSolver(new ModelCache(model))) {
      cost = cost(solver);
      basis = Objects.requireNonNull(solver.bases(probe).orElseThrow().of(0));
    }
  }

  @Override
  public List<byte[]> seeds() {
    ScenarioBasis.Builder sent =
        ScenarioBasis.newBuilder().setStates(ByteString.copyFrom(basis.codes()));
    basis.states().stream()
        .filter(state -> state == Basis.State.BASIC)
        .forEach(state -> sent.addWeights(1));
    TaskOrder order =
        TaskCodec.encode(TaskId.getDefaultInstance(), BlobManifest.getDefaultInstance(), probe);

    List<byte[]> seeds = new ArrayList<>(samples.stored("messaging", "task.bin"));
    seeds.add(order.toBuilder().addBases(sent).addBases(sent.setScenario(1)).build().toByteArray());
    return seeds;
  }

  @Override
  public void read(byte[] bytes) throws Exception {
    TaskOrder order = FormatVersion.parse(TaskOrder.parser(), bytes);
    Task task = TaskCodec.decode(order);
    try {
      FuzzTarget.requireEqual(
          task, TaskCodec.decode(TaskCodec.encode(order.getId(), order.getJob(), task)));
    } catch (BadMessage e) {
      throw new AssertionError("a task that was written cannot be read", e);
    }

    if (order.getBasesCount() > 0) {
      try (TaskSolver solver = new TaskSolver(new ModelCache(model))) {
        STORE_BASES.call(null, order.getBasesList(), solver.bases(probe).orElseThrow());
        double found = cost(solver);
        if (!(Math.abs(found - cost) <= Tolerances.FEASIBILITY * Math.abs(cost))) {
          throw new AssertionError("bases changed the cost from " + cost + " to " + found);
        }
      }
    }
  }

  private double cost(TaskSolver solver) {
    TaskResult result = solver.solve(probe, "fuzz", () -> false, () -> false);
    return ((SliceResult.Value) result.slices().get(0)).relaxed();
  }
}
