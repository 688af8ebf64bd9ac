package dev.recourse.benchmarks;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.engine.tree.SearchLimits;
import dev.recourse.stochastic.benders.BendersMethod;
import dev.recourse.stochastic.checkpoint.Checkpoint;
import dev.recourse.stochastic.checkpoint.CheckpointJournal;
import dev.recourse.stochastic.checkpoint.SavedSearch;
import dev.recourse.stochastic.method.SolveStrategy;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.SmpsFiles;
import dev.recourse.stochastic.task.Task;
import dev.recourse.stochastic.task.TaskExecutor;
import dev.recourse.stochastic.task.TaskResult;
import dev.recourse.stochastic.work.ThreadExecutor;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CompletableFuture;

/**
 * The first rounds of a run on one thread, which are the same every time.
 *
 * @param candidates the points that were evaluated, in order
 * @param search the master's cuts and open nodes at the end
 */
record RecordedRun(TwoStageModel model, List<SparseVector> candidates, SavedSearch search) {
  /** Solves an SMPS instance until it is done or has evaluated so many points. */
  static RecordedRun of(String input, int points) {
    TwoStageModel model = SmpsFiles.read(Path.of(input)).read(warning -> {});
    Recorder recorder = new Recorder(new ThreadExecutor(model, 1));
    try (recorder) {
      SearchLimits limits =
          SearchLimits.NONE.withInterruption(() -> recorder.candidates.size() > points);
      SolveStrategy.USUAL
          .by(new BendersMethod())
          .solve(model, recorder, limits, recorder, snapshot -> {});
    }
    return new RecordedRun(
        model, List.copyOf(recorder.candidates), recorder.latest.search().orElseThrow());
  }

  private static final class Recorder implements TaskExecutor, CheckpointJournal {
    private final TaskExecutor thread;
    private final Set<SparseVector> candidates = new LinkedHashSet<>();
    private Checkpoint latest = Checkpoint.EMPTY;

    Recorder(TaskExecutor thread) {
      this.thread = thread;
    }

    @Override
    public CompletableFuture<TaskResult> submit(Task task) {
      candidates.add(task.candidate());
      return thread.submit(task);
    }

    @Override
    public int workers() {
      return 1;
    }

    @Override
    public int threads() {
      return 1;
    }

    @Override
    public int capacity() {
      return 1;
    }

    @Override
    public boolean isSequential() {
      return true;
    }

    @Override
    public double preferredTaskSeconds() {
      return thread.preferredTaskSeconds();
    }

    @Override
    public void close() {
      thread.close();
    }

    @Override
    public Checkpoint latest() {
      return latest;
    }

    @Override
    public boolean isDue() {
      return false;
    }

    @Override
    public void save(Checkpoint checkpoint) {
      latest = checkpoint;
    }
  }
}
