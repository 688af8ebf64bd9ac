package dev.recourse.stochastic.checkpoint;

import java.util.ArrayList;
import java.util.List;

/** Always wants a checkpoint, and keeps them all. */
public final class MemoryJournal implements CheckpointJournal {
  public final List<Checkpoint> saved = new ArrayList<>();

  public MemoryJournal(Checkpoint start) {
    saved.add(start);
  }

  @Override
  public Checkpoint latest() {
    return saved.get(saved.size() - 1);
  }

  @Override
  public boolean isDue() {
    return true;
  }

  @Override
  public void save(Checkpoint checkpoint) {
    saved.add(checkpoint);
  }
}
