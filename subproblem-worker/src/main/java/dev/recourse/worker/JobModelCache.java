package dev.recourse.worker;

import dev.recourse.messaging.BadMessage;
import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.JobCodec;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.work.ModelCache;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The models of the latest jobs, each rebuilt from its stored input and shared by all threads. */
final class JobModelCache {
  private static final int MOST_JOBS = 8;

  private final BlobStore store;
  private final Map<String, ModelCache> recent = new LinkedHashMap<>(MOST_JOBS, 1, true);

  private int users;

  JobModelCache(BlobStore store) {
    this.store = store;
  }

  /** Returns the job's model, or nothing if the job is no longer stored. */
  synchronized Optional<ModelCache> get(BlobManifest job) throws BadMessage {
    ModelCache known = recent.get(job.getHash());
    if (known == null) {
      Optional<byte[]> stored = store.get(job);
      if (stored.isEmpty()) {
        return Optional.empty();
      }
      if (recent.size() == MOST_JOBS) {
        recent.remove(recent.keySet().iterator().next());
      }
      // The master has shown the user the same warnings.
      TwoStageModel model = JobCodec.decodeAsItsMasterDoes(stored.get()).read(warning -> {});
      known = new ModelCache(model);
      recent.put(job.getHash(), known);
    }
    return Optional.of(known);
  }

  /** Counts a thread that has begun to use the models. */
  synchronized void join() {
    users++;
  }

  /** Counts a thread out. After the last, the models' memory goes back to the system. */
  synchronized void leave() {
    if (--users == 0) {
      recent.clear();
      System.gc();
    }
  }
}
