package dev.recourse.engine.tree;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Splits nodes so that no two children hold solutions that differ only by a {@link Symmetry}. */
record OrbitalBranching(List<Symmetry> symmetries) {
  /** A count that is nearer than this to a whole number moves too little when it is branched on. */
  private static final double LEAST_FRACTION = 0.05;

  /** Splits into "it and all like it are at most {@code last}" and "it is more". */
  List<Node> split(Node node, int column, double last) {
    IntStream alike =
        symmetries.stream()
            .flatMapToInt(symmetry -> Arrays.stream(symmetry.alike(column, node.decisions)));
    return List.of(
        node.child(
            within(IntStream.concat(IntStream.of(column), alike), Double.NEGATIVE_INFINITY, last)),
        node.child(within(IntStream.of(column), last + 1, Double.POSITIVE_INFINITY)));
  }

  /**
   * Splits on how many of some interchangeable binaries are one, if the point has more than one of
   * them and a part. Opening one of five rooms changes nothing, so pseudo-costs never find this.
   */
  Optional<List<Node>> byCount(Node node, LpPoint point, IntStream binaries) {
    for (int column : symmetries.isEmpty() ? new int[0] : binaries.toArray()) {
      for (Symmetry symmetry : symmetries) {
        int[] orbit =
            IntStream.concat(
                    IntStream.of(column), Arrays.stream(symmetry.alike(column, node.decisions)))
                .sorted()
                .toArray();
        double count = Arrays.stream(orbit).mapToDouble(point::value).sum();
        if (count > 1 && Math.abs(count - Math.rint(count)) > LEAST_FRACTION) {
          int whole = (int) count;
          return Optional.of(
              List.of(
                  node.child(
                      within(Arrays.stream(orbit).limit(whole + 1L), 1, Double.POSITIVE_INFINITY)),
                  node.child(
                      within(Arrays.stream(orbit).skip(whole), Double.NEGATIVE_INFINITY, 0))));
        }
      }
    }
    return Optional.empty();
  }

  private static List<BranchingDecision> within(IntStream columns, double lower, double upper) {
    return columns
        .<BranchingDecision>mapToObj(column -> new BranchingDecision.Bounds(column, lower, upper))
        .toList();
  }
}
