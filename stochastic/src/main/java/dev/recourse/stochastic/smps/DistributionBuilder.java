package dev.recourse.stochastic.smps;

import static java.util.Objects.requireNonNull;

import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Distribution;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Collects the blocks of a stochastic file, and checks that they make a distribution. */
final class DistributionBuilder {
  /** Probabilities that miss a sum of one by up to this are rescaled with a warning. */
  private static final double RESCALABLE = 0.01 + 1e-12;

  private static final double EXACT = 1e-9;
  private static final String CERTAIN =
      "this entry is in the first stage, so it cannot differ between scenarios";

  /** The most differences from the core that are held, counting inherited ones. */
  private static final long MOST_DIFFERENCES = 50_000_000;

  /** A block whose outcomes are still being read. */
  static final class Block {
    final String label;
    final int line;
    final List<Outcome> outcomes = new ArrayList<>();

    Block(String label, int line) {
      this.label = label;
      this.line = line;
    }
  }

  /** What is known of one random entry. */
  private static final class EntryState {
    final RandomEntry entry;
    final double coreValue;
    final int line;
    @Nullable Block owner;
    double value;
    int listedIn;
    int givenIn;

    EntryState(RandomEntry entry, double coreValue, int line) {
      this.entry = entry;
      this.coreValue = coreValue;
      this.line = line;
    }
  }

  private final FilePosition line;
  private final CoreModel core;
  private final Map<RandomEntry, Integer> indices = new HashMap<>();
  private final List<EntryState> states = new ArrayList<>();
  private final Map<String, Block> blocks = new LinkedHashMap<>();
  private final List<ContinuousEntry> continuous = new ArrayList<>();
  private long differences;

  /** The open outcome: its block, its serial number from 1, and the entries that it lists. */
  private @Nullable Block open;

  private int serial;
  private String name = "";
  private double probability;
  private int[] listed = new int[16];
  private int listedCount;

  DistributionBuilder(FilePosition line, CoreModel core) {
    this.line = line;
    this.core = core;
  }

  int indexOf(RandomEntry entry) {
    Integer index = indices.get(entry);
    if (index == null) {
      index = states.size();
      indices.put(entry, index);
      states.add(new EntryState(entry, core.valueOf(entry), line.number));
    }
    return index;
  }

  /** Ends the open outcome, and returns the block with this key, which is new if need be. */
  Block block(String key, String label) {
    endOutcome();
    return blocks.computeIfAbsent(key, unused -> new Block(label, line.number));
  }

  /** Opens the block's next outcome, which starts as a copy of {@code parent} or of the core. */
  void beginOutcome(Block block, String name, double probability, @Nullable Outcome parent) {
    if (probability < 0) {
      throw line.error("the probability " + probability + " is negative");
    }
    open = block;
    this.name = name;
    this.probability = probability;
    serial++;
    listedCount = 0;
    for (int index = 0; parent != null && index < parent.size(); index++) {
      list(parent.entry(index), states.get(parent.entry(index)), parent.value(index));
    }
  }

  boolean hasOpenOutcome() {
    return open != null;
  }

  /** Sets an entry in the open outcome. */
  void set(int entry, double value) {
    EntryState state = claim(entry, requireNonNull(open));
    if (state.givenIn == serial && state.value != value) {
      throw line.error("this entry already has another value in the same outcome");
    }
    state.givenIn = serial;
    list(entry, state, value);
  }

  /** Gives an entry a continuous distribution, whose draws are combined with the core's value. */
  void addContinuous(
      int entry, ContinuousEntry.Law law, double first, double second, EntryReader.Mode mode) {
    EntryState state = claim(entry, new Block("", line.number));
    if (core.isFirstStage(state.entry)) {
      throw line.error(CERTAIN);
    }
    if (!law.accepts(first, second)) {
      throw line.error(law + " takes " + law.parameters());
    }
    if (mode != EntryReader.Mode.REPLACE && Double.isInfinite(state.coreValue)) {
      throw line.error("the core's value is infinite, so " + mode + " has no meaning here");
    }
    double sign = state.entry.kind() == RandomEntry.Kind.CONSTANT ? -1 : 1;
    double offset = mode == EntryReader.Mode.ADD ? state.coreValue : 0;
    double factor = mode == EntryReader.Mode.MULTIPLY ? state.coreValue : sign;
    continuous.add(new ContinuousEntry(entry, law, first, second, offset, factor));
  }

  void endOutcome() {
    if (open == null) {
      return;
    }
    int count = 0;
    double[] values = new double[listedCount];
    for (int index = 0; index < listedCount; index++) {
      EntryState state = states.get(listed[index]);
      if (state.value != state.coreValue) {
        values[count] = state.value;
        listed[count++] = listed[index];
      }
    }
    differences += count;
    if (differences > MOST_DIFFERENCES) {
      throw line.error(
          "the scenarios differ from the core in over " + MOST_DIFFERENCES + " places");
    }
    values = count == values.length ? values : Arrays.copyOf(values, count);
    open.outcomes.add(new Outcome(name, probability, Arrays.copyOf(listed, count), values));
    open = null;
  }

  /** Returns the model. Entries of the first stage go into its core, and must be certain. */
  TwoStageModel build(boolean normalize) {
    endOutcome();
    Map<RandomEntry, Double> certain = new HashMap<>();
    List<RandomEntry> entries = new ArrayList<>();
    int[] renumbered = new int[states.size()];
    for (int entry = 0; entry < states.size(); entry++) {
      EntryState state = states.get(entry);
      if (core.isFirstStage(state.entry)) {
        certain.put(state.entry, certainValue(entry));
        renumbered[entry] = -1;
      } else {
        renumbered[entry] = entries.size();
        entries.add(state.entry);
      }
    }
    List<List<Outcome>> finished = new ArrayList<>();
    for (Block block : blocks.values()) {
      double sum = checkedSum(block, normalize);
      List<Outcome> outcomes = new ArrayList<>();
      for (Outcome outcome : block.outcomes) {
        Outcome kept = certain.isEmpty() ? outcome : renumber(outcome, renumbered);
        outcomes.add(kept.withProbability(outcome.probability() / sum));
      }
      finished.add(outcomes);
    }
    continuous.replaceAll(entry -> entry.movedTo(renumbered[entry.entry()]));
    return new TwoStageModel(core.with(certain), new Distribution(entries, finished, continuous));
  }

  private EntryState claim(int entry, Block block) {
    EntryState state = states.get(entry);
    if (state.owner != null && state.owner != block) {
      throw line.error("this entry is already random in the block at line " + state.owner.line);
    }
    state.owner = block;
    return state;
  }

  private void list(int entry, EntryState state, double value) {
    state.value = value;
    if (state.listedIn != serial) {
      state.listedIn = serial;
      if (listedCount == listed.length) {
        listed = Arrays.copyOf(listed, 2 * listedCount);
      }
      listed[listedCount++] = entry;
    }
  }

  private double certainValue(int entry) {
    EntryState state = states.get(entry);
    double[] values = new double[states.size()];
    double first = Double.NaN;
    for (Outcome outcome : requireNonNull(state.owner).outcomes) {
      values[entry] = state.coreValue;
      outcome.applyTo(values);
      if (Double.isNaN(first)) {
        first = values[entry];
      } else if (values[entry] != first) {
        throw line.errorAt(state.line, CERTAIN);
      }
    }
    return first;
  }

  private static Outcome renumber(Outcome outcome, int[] renumbered) {
    int[] kept =
        IntStream.range(0, outcome.size()).filter(k -> renumbered[outcome.entry(k)] >= 0).toArray();
    return new Outcome(
        outcome.name(),
        outcome.probability(),
        Arrays.stream(kept).map(k -> renumbered[outcome.entry(k)]).toArray(),
        Arrays.stream(kept).mapToDouble(outcome::value).toArray());
  }

  private double checkedSum(Block block, boolean normalize) {
    double sum = block.outcomes.stream().mapToDouble(Outcome::probability).sum();
    if (Math.abs(sum - 1) <= EXACT) {
      return sum;
    }
    String shown = new BigDecimal(sum, new MathContext(10)).stripTrailingZeros().toPlainString();
    String fact = "the probabilities of " + block.label + " sum to " + shown;
    if (sum == 0) {
      throw line.errorAt(block.line, fact);
    }
    if (Math.abs(sum - 1) > RESCALABLE && !normalize) {
      throw line.errorAt(block.line, fact + ", not 1; --normalize-probabilities rescales them");
    }
    line.warnAt(block.line, fact + ", and were rescaled to sum to 1");
    return sum;
  }
}
