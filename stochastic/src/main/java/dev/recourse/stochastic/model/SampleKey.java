package dev.recourse.stochastic.model;

/**
 * Names a sample. Its scenarios follow from these numbers and the distribution alone.
 *
 * @param stream samples of different streams are independent
 * @param batches how many independent Latin hypercubes it consists of, or zero for Monte Carlo
 */
public record SampleKey(long seed, int stream, int size, int batches) {
  public SampleKey {
    if (size < 1 || size > Distribution.MOST_SCENARIOS || batches < 0 || batches > size) {
      throw new IllegalArgumentException(
          "no sample has " + size + " scenarios in " + batches + " batches");
    }
  }

  /** Returns the first scenario of a batch, or the sample's size for the batch after the last. */
  public int first(int batch) {
    return (int) ((long) size * batch / batches);
  }

  int batchOf(int scenario) {
    return (int) (((scenario + 1L) * batches - 1) / size);
  }
}
