package dev.recourse.problems.facility;

import dev.recourse.problems.text.WordReader;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Quoting;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.simple.RandomSource;

/** An OR-Library {@code cap} file: facilities, and customers with their mean demands. */
public final class FacilityFile {
  /** The most pairs of a facility and a customer. */
  static final int MOST_PAIRS = 1_000_000;

  /** The largest cost, capacity or demand. */
  static final double LARGEST = 1e15;

  final double[] capacities;
  final double[] openingCosts;
  final double[] demands;

  /** By customer and facility: the cost of serving all of the customer's mean demand. */
  final double[][] servingCosts;

  private FacilityFile(int facilities, int customers) {
    capacities = new double[facilities];
    openingCosts = new double[facilities];
    demands = new double[customers];
    servingCosts = new double[customers][facilities];
  }

  /** Returns whether a file starts as a {@code cap} file does, with two counts and a facility. */
  public static boolean recognises(InputFile file) {
    WordReader words = new WordReader(file);
    for (String pattern : List.of("\\d+", "(?i)[\\d.e+]+|capacity")) {
      if (!words.hasNext()
          || !words.word("").matches(pattern)
          || !words.hasNextOnLine()
          || !words.word("").matches("(?i)[\\d.e+]+")
          || words.hasNextOnLine()) {
        return false;
      }
    }
    return true;
  }

  /**
   * Reads a file. Its numbers may be spread over lines in any way.
   *
   * @param capacity replaces the capacity of every facility
   */
  static FacilityFile read(InputFile file, Optional<Double> capacity) {
    WordReader words = new WordReader(file);
    int facilities = words.nextWhole("the number of facilities", 1, MOST_PAIRS);
    int customers = words.nextWhole("the number of customers", 1, MOST_PAIRS);
    if ((long) facilities * customers > MOST_PAIRS) {
      throw words.error("facilities times customers is limited to " + MOST_PAIRS);
    }
    FacilityFile read = new FacilityFile(facilities, customers);
    for (int facility = 0; facility < facilities; facility++) {
      read.capacities[facility] = capacity(words, facility, capacity);
      read.openingCosts[facility] =
          words.nextNumber("the opening cost of facility " + (facility + 1), 0, LARGEST);
    }
    for (int customer = 0; customer < customers; customer++) {
      read.demands[customer] =
          words.nextNumber("the demand of customer " + (customer + 1), 0, LARGEST);
      String what = "a cost of serving customer " + (customer + 1);
      for (int facility = 0; facility < facilities; facility++) {
        read.servingCosts[customer][facility] = words.nextNumber(what, 0, LARGEST);
      }
    }
    if (words.hasNext()) {
      throw words.error(
          "found %s after the last of %s customers"
              .formatted(Quoting.quote(words.word("")), customers));
    }
    return read;
  }

  /**
   * Draws an instance by the rules of Cornuéjols, Sridharan and Thizy (1991): places in a unit
   * square, demands of 5 to 35, and opening costs that grow with the root of the capacity.
   *
   * @param capacityRatio the total capacity over the total mean demand
   */
  public static FacilityFile random(
      int facilities, int customers, double capacityRatio, long seed) {
    if (facilities < 1 || customers < 1 || (long) facilities * customers > MOST_PAIRS) {
      throw new BadInput("facilities times customers must be from 1 to " + MOST_PAIRS);
    }
    UniformRandomProvider random = RandomSource.SPLIT_MIX_64.create(seed);
    FacilityFile drawn = new FacilityFile(facilities, customers);
    double[] sites = random.doubles(2L * facilities).toArray();
    for (int customer = 0; customer < customers; customer++) {
      double east = random.nextDouble();
      double north = random.nextDouble();
      drawn.demands[customer] = random.nextInt(5, 36);
      for (int facility = 0; facility < facilities; facility++) {
        double distance =
            StrictMath.hypot(east - sites[2 * facility], north - sites[2 * facility + 1]);
        drawn.servingCosts[customer][facility] =
            Math.rint(1000 * distance * drawn.demands[customer]) / 100;
      }
    }
    double[] sizes = random.doubles(facilities, 10, 160).toArray();
    double scale = capacityRatio * Arrays.stream(drawn.demands).sum() / Arrays.stream(sizes).sum();
    for (int facility = 0; facility < facilities; facility++) {
      drawn.capacities[facility] = Math.ceil(scale * sizes[facility]);
      drawn.openingCosts[facility] =
          Math.rint(random.nextDouble(90) + random.nextDouble(10, 11) * Math.sqrt(sizes[facility]));
    }
    return drawn;
  }

  /** Returns the text of its file. */
  public String text() {
    StringBuilder text = new StringBuilder(capacities.length + " " + demands.length + "\n");
    for (int facility = 0; facility < capacities.length; facility++) {
      text.append(Quoting.plainLine(capacities[facility], openingCosts[facility]));
    }
    for (int customer = 0; customer < demands.length; customer++) {
      text.append(Quoting.plainLine(demands[customer]))
          .append(Quoting.plainLine(servingCosts[customer]));
    }
    return text.toString();
  }

  /** OR-Library's largest files leave the capacity to the user, and have a word in its place. */
  private static double capacity(WordReader words, int facility, Optional<Double> given) {
    String what = "the capacity of facility " + (facility + 1);
    String word = words.nextWord(what);
    if (word.equalsIgnoreCase("capacity")) {
      return given.orElseThrow(
          () -> words.error("the file leaves the capacity open; give --capacity"));
    }
    return given.orElse(words.parse(word, what, 0, LARGEST));
  }
}
