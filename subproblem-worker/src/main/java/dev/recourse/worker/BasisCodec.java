package dev.recourse.worker;

import com.google.protobuf.ByteString;
import dev.recourse.engine.lp.Basis;
import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.stochastic.recourse.ScenarioBases;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.List;

/**
 * Carries scenarios' bases between a worker's memory and messages. Any worker may get a scenario's
 * next task, so its basis travels with the answer, and the master hands it on.
 */
final class BasisCodec {
  private BasisCodec() {}

  /** Returns the bases of the slices' first scenarios, while they fit and are worth sending. */
  static List<ScenarioBasis> collect(List<Task.Slice> slices, ScenarioBases bases) {
    List<ScenarioBasis> collected = new ArrayList<>();
    long room = TaskCodec.MOST_BASIS_BYTES;
    for (Task.Slice slice : slices) {
      for (int scenario = slice.first(); scenario < slice.end(); scenario++) {
        Basis basis = bases.of(scenario);
        if (basis != null) {
          room -= basis.bytes();
          if (room < 0 || !bases.isWorthSending(basis)) {
            return collected;
          }
          collected.add(encode(scenario, basis));
        }
      }
    }
    return collected;
  }

  /** Keeps the bases that have come with a task. One that is damaged only costs pivots. */
  static void store(List<ScenarioBasis> sent, ScenarioBases bases) {
    for (ScenarioBasis basis : sent) {
      float[] weights = new float[basis.getWeightsCount()];
      for (int index = 0; index < weights.length; index++) {
        weights[index] = basis.getWeights(index);
      }
      Basis.decode(basis.getStates().toByteArray(), weights)
          .ifPresent(valid -> bases.set(basis.getScenario(), valid));
    }
  }

  private static ScenarioBasis encode(int scenario, Basis basis) {
    ScenarioBasis.Builder message =
        ScenarioBasis.newBuilder()
            .setScenario(scenario)
            .setStates(ByteString.copyFrom(basis.codes()));
    for (float weight : basis.weights()) {
      message.addWeights(weight);
    }
    return message.build();
  }
}
