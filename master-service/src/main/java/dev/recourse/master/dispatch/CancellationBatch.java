package dev.recourse.master.dispatch;

import dev.recourse.messaging.FormatVersion;
import dev.recourse.proto.v1.Cancellation;
import dev.recourse.proto.v1.TaskId;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/**
 * Gathers the tasks to call off. Every worker reads every cancellation, so a record for each task
 * would cost a large fleet more than the tasks do. Only the tracker's thread may use it.
 */
final class CancellationBatch {
  /** At about 50 bytes each, they fit in the smallest record that a topic must take. */
  private static final int MOST_TASKS = 2000;

  private final Consumer<Cancellation> sink;
  private final List<TaskId> tasks = new ArrayList<>();

  CancellationBatch(Consumer<Cancellation> sink) {
    this.sink = sink;
  }

  void add(TaskId task) {
    tasks.add(task);
    if (tasks.size() == MOST_TASKS) {
      flush();
    }
  }

  void flush() {
    if (!tasks.isEmpty()) {
      sink.accept(
          Cancellation.newBuilder()
              .setFormatVersion(FormatVersion.VERSION)
              .addAllTasks(tasks)
              .build());
      tasks.clear();
    }
  }
}
