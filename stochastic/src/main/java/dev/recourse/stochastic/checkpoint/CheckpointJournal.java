package dev.recourse.stochastic.checkpoint;

/** Where a run finds its checkpoint and leaves newer ones. It is called on the run's thread. */
public interface CheckpointJournal {
  /** Keeps nothing. */
  CheckpointJournal NONE =
      new CheckpointJournal() {
        @Override
        public Checkpoint latest() {
          return Checkpoint.EMPTY;
        }

        @Override
        public boolean isDue() {
          return false;
        }

        @Override
        public void save(Checkpoint checkpoint) {}
      };

  /** Returns the last one saved, by this run or an earlier one. */
  Checkpoint latest();

  /** Returns whether it is time for a search to save its state. */
  boolean isDue();

  /** Takes a checkpoint, without waiting for it to be written. */
  void save(Checkpoint checkpoint);
}
