package dev.recourse.master.dispatch;

import dev.recourse.messaging.TaskCodec;
import dev.recourse.proto.v1.ScenarioBasis;
import dev.recourse.stochastic.task.ScenarioScope;
import dev.recourse.stochastic.task.Task;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/**
 * Keeps the bases that workers send with their answers to one job, for the next tasks on the same
 * scenarios. Only the tracker's thread may use it.
 */
final class BasisRelay {
  /** A service runs many jobs in one heap, so each may keep only this much. */
  private static final long MOST_BYTES = Math.min(64L << 20, Runtime.getRuntime().maxMemory() / 64);

  private final NavigableMap<Integer, ScenarioBasis> bases = new TreeMap<>();
  private ScenarioScope scope = ScenarioScope.WHOLE;
  private long bytes;

  /** Returns the bases to send with a task, as many as fit in it. */
  List<ScenarioBasis> sendWith(Task task) {
    List<ScenarioBasis> sent = new ArrayList<>();
    long room = task.scope().equals(scope) ? TaskCodec.MOST_BASIS_BYTES : 0;
    for (Task.Slice slice : task.slices()) {
      for (ScenarioBasis basis : of(slice).values()) {
        room -= basis.getSerializedSize();
        if (room < 0) {
          return sent;
        }
        sent.add(basis);
      }
    }
    return sent;
  }

  /** Replaces the bases of the slices that an answer covers by those that came with it. */
  void take(Task task, int answeredSlices, List<ScenarioBasis> latest) {
    if (!task.scope().equals(scope)) {
      if (latest.isEmpty()) {
        return;
      }
      scope = task.scope();
      bases.clear();
      bytes = 0;
    }
    for (Task.Slice slice : task.slices().subList(0, answeredSlices)) {
      of(slice).values().forEach(old -> bytes -= old.getSerializedSize());
      of(slice).clear();
    }
    for (ScenarioBasis basis : latest) {
      if (bytes + basis.getSerializedSize() <= MOST_BYTES
          && bases.putIfAbsent(basis.getScenario(), basis) == null) {
        bytes += basis.getSerializedSize();
      }
    }
  }

  private Map<Integer, ScenarioBasis> of(Task.Slice slice) {
    return bases.subMap(slice.first(), Math.max(slice.first(), slice.end()));
  }
}
