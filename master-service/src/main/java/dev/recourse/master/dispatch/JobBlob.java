package dev.recourse.master.dispatch;

import dev.recourse.messaging.BlobStore;
import dev.recourse.messaging.JobCodec;
import dev.recourse.proto.v1.BlobManifest;
import dev.recourse.stochastic.family.JobInput;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The workers' copy of a job, which is stored again when it has expired. Safe from any thread. */
final class JobBlob {
  private static final Logger LOG = LoggerFactory.getLogger(JobBlob.class);

  /** If workers cannot read the job after it was stored again this often, their tasks fail. */
  private static final int MOST_RESTORES = 3;

  private final BlobStore store;
  private final byte[] content;
  private BlobManifest manifest;
  private int restores;
  private boolean restoring;

  /** Stores the job, unless it is there. */
  JobBlob(BlobStore store, JobInput input) {
    this.store = store;
    content = JobCodec.encode(input);
    manifest = store.put(content);
  }

  synchronized BlobManifest manifest() {
    return manifest;
  }

  /** Takes note that a worker could read it. */
  synchronized void wasRead() {
    restores = 0;
  }

  /** Starts to replace a copy that a worker missed, and returns false if that has not helped. */
  synchronized boolean restore(@Nullable BlobManifest missed) {
    if (restoring || !Objects.equals(manifest, missed)) {
      return true;
    }
    if (restores == MOST_RESTORES) {
      return false;
    }
    restores++;
    restoring = true;
    DaemonThreads.named("restore").newThread(this::storeAgain).start();
    return true;
  }

  private void storeAgain() {
    BlobManifest fresh = manifest();
    try {
      fresh = store.putAgain(content);
    } catch (RuntimeException e) {
      LOG.warn("cannot store a job again: {}", e.getMessage());
    }
    synchronized (this) {
      manifest = fresh;
      restoring = false;
    }
  }
}
