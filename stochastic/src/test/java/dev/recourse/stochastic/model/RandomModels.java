package dev.recourse.stochastic.model;

import dev.recourse.engine.lp.SparseVector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;

/** Seeded small models with binary linking variables, in every class that Benders takes. */
public final class RandomModels {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private RandomModels() {}

  public static TwoStageModel create(Random random) {
    Sense sense = random.nextInt(3) == 0 ? Sense.MAX : Sense.MIN;
    int linking = 1 + random.nextInt(5);
    List<Variable> variables = new ArrayList<>();
    for (int column = 0; column < linking; column++) {
      variables.add(Variable.binary("x" + column, sense.orient(random.nextInt(12) - 2)));
    }
    if (random.nextInt(3) == 0) {
      variables.add(other("z", sense, random, random.nextBoolean()));
    }
    int first = variables.size();
    double integerShare = random.nextInt(3) / 2.0;
    for (int column = 2 + random.nextInt(4); column > 0; column--) {
      variables.add(other("y" + column, sense, random, random.nextDouble() < integerShare));
    }
    int rows = 1 + random.nextInt(3);
    int firstPenalty = variables.size();
    boolean complete = random.nextBoolean();
    for (int row = 0; complete && row < 2 * rows; row++) {
      variables.add(Variable.nonNegative("penalty" + row, sense.orient(5 + random.nextInt(30))));
    }

    List<Constraint> constraints = new ArrayList<>();
    if (random.nextBoolean()) {
      double[] terms = random.ints(first, 0, 4).asDoubleStream().toArray();
      constraints.add(Constraint.atMost("budget", SparseVector.of(terms), random.nextInt(8)));
    }
    int firstRows = constraints.size();
    for (int row = 0; row < rows; row++) {
      double[] terms = new double[variables.size()];
      for (int column = 0; column < firstPenalty; column++) {
        terms[column] = column >= linking && column < first ? 0 : coefficient(random);
      }
      if (complete) {
        terms[firstPenalty + 2 * row] = 1;
        terms[firstPenalty + 2 * row + 1] = -1;
      }
      double width = new double[] {0, 3, INFINITY, INFINITY}[random.nextInt(4)];
      boolean down = random.nextBoolean();
      constraints.add(
          new Constraint(
              "r" + row,
              SparseVector.of(terms),
              random.nextInt(9),
              down ? width : 0,
              down ? 0 : width));
    }
    CoreModel core =
        new CoreModel(
            "random", sense, random.nextInt(3) * 10, variables, constraints, first, firstRows);
    return new TwoStageModel(core, distribution(core, linking, firstPenalty, random));
  }

  private static Variable other(String name, Sense sense, Random random, boolean integer) {
    boolean open = !integer && random.nextInt(8) == 0;
    double upper = open ? INFINITY : 1 + random.nextInt(8) / 2.0;
    return new Variable(
        name, sense.orient(random.nextInt(15) - 8), -random.nextInt(2), upper, integer);
  }

  private static double coefficient(Random random) {
    return random.nextInt(4) == 0 ? 0 : (random.nextInt(17) - 6) / 2.0;
  }

  private static Distribution distribution(
      CoreModel core, int linking, int columns, Random random) {
    Set<RandomEntry> distinct = new LinkedHashSet<>();
    for (int draw = 0; draw < 5; draw++) {
      int row = random.nextInt(core.firstConstraints(), core.constraints().size());
      int column = random.nextInt(core.firstVariables(), columns);
      distinct.add(
          switch (random.nextInt(9)) {
            case 0 -> RandomEntry.coefficient(row, random.nextInt(linking));
            case 1 -> RandomEntry.coefficient(row, column);
            case 2 -> RandomEntry.ofColumn(RandomEntry.Kind.COST, column);
            case 3 -> RandomEntry.ofColumn(RandomEntry.Kind.UPPER_BOUND, column);
            case 4 -> RandomEntry.ofColumn(RandomEntry.Kind.LOWER_BOUND, column);
            case 5 -> RandomEntry.constant();
            default -> RandomEntry.rightSide(row);
          });
    }
    List<RandomEntry> entries = List.copyOf(distinct);
    int blockCount = 1 + random.nextInt(2);
    List<List<Outcome>> blocks = new ArrayList<>();
    for (int block = 0; block < blockCount; block++) {
      int remainder = block;
      double[] weights = random.ints(1 + random.nextInt(6), 0, 9).asDoubleStream().toArray();
      weights[0]++;
      List<Outcome> outcomes = new ArrayList<>();
      for (double weight : weights) {
        int[] set =
            IntStream.range(0, entries.size())
                .filter(entry -> entry % blockCount == remainder && random.nextInt(4) > 0)
                .toArray();
        double[] values =
            Arrays.stream(set).mapToDouble(entry -> draw(entries.get(entry), random)).toArray();
        outcomes.add(new Outcome(weight / Arrays.stream(weights).sum(), set, values));
      }
      blocks.add(outcomes);
    }
    return new Distribution(entries, blocks);
  }

  private static double draw(RandomEntry entry, Random random) {
    return switch (entry.kind()) {
      case LOWER_BOUND -> (random.nextInt(5) - 3) / 2.0;
      case UPPER_BOUND -> 1 + random.nextInt(8) / 2.0;
      default -> coefficient(random);
    };
  }
}
