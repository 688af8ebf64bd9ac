package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.Outcome;
import dev.recourse.stochastic.model.RandomEntry;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.model.UniqueNames;
import java.io.IOException;
import java.io.Writer;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Writes a model as free-format SMPS, with its names as {@link MpsWriter} has them. */
public final class SmpsWriter {
  private final TwoStageModel model;
  private final CoreModel core;
  private final MpsWriter mps;

  public SmpsWriter(TwoStageModel model) {
    Optional<String> unwritten = model.unwritten();
    if (unwritten.isPresent()
        || model.distribution().continuous().stream().anyMatch(ContinuousEntry::tied)) {
      throw new BadInput(
          "the model cannot be written as SMPS: "
              + unwritten.orElse("one continuous random value appears in several places"));
    }
    this.model = model;
    core = model.core();
    mps = new MpsWriter(core);
  }

  public void writeCore(Writer out) throws IOException {
    mps.write(out);
  }

  /** Names where each stage starts, or if a stage has nothing to start with, lists every name. */
  public void writeTime(Writer out) throws IOException {
    int columns = core.variables().size();
    int rows = core.constraints().size();
    out.write("TIME " + core.name() + "\n");
    if (core.firstVariables() > 0
        && core.firstVariables() < columns
        && core.firstConstraints() < rows) {
      String firstRow = core.firstConstraints() == 0 ? MpsWriter.OBJECTIVE : mps.row(0);
      out.write("PERIODS IMPLICIT\n    " + mps.column(0) + " " + firstRow + " FIRST\n    ");
      out.write(
          mps.column(core.firstVariables()) + " " + mps.row(core.firstConstraints()) + " SECOND\n");
    } else {
      out.write("PERIODS EXPLICIT\n    FIRST\n    SECOND\nROWS\n");
      for (int row = 0; row < rows; row++) {
        out.write(assignment(mps.row(row), row < core.firstConstraints()));
      }
      out.write("COLUMNS\n");
      for (int column = 0; column < columns; column++) {
        out.write(assignment(mps.column(column), column < core.firstVariables()));
      }
    }
    out.write("ENDATA\n");
  }

  /** Writes a lone block as {@code SCENARIOS}, and several as {@code BLOCKS}. */
  public void writeStochastic(Writer out) throws IOException {
    List<List<Outcome>> blocks = model.distribution().blocks();
    boolean scenarios = blocks.size() == 1 && model.distribution().continuous().isEmpty();
    out.write("STOCH " + core.name() + (scenarios ? "\nSCENARIOS" : "\nBLOCKS") + " DISCRETE\n");
    double[] coreValues = model.coreValues();
    UniqueNames names = new UniqueNames();
    for (int block = 0; block < blocks.size(); block++) {
      BitSet entries = new BitSet();
      for (Outcome outcome : blocks.get(block)) {
        IntStream.range(0, outcome.size()).map(outcome::entry).forEach(entries::set);
      }
      int number = 0;
      for (Outcome outcome : blocks.get(block)) {
        String probability = MpsNumbers.format(outcome.probability());
        number++;
        String name = outcome.name().isEmpty() ? "S" + number : MpsWriter.readable(outcome.name());
        out.write(
            scenarios
                ? " SC " + names.claim(name) + " ROOT " + probability + " SECOND\n"
                : " BL B" + (block + 1) + " SECOND " + probability + "\n");
        double[] values = coreValues.clone();
        outcome.applyTo(values);
        for (int entry = entries.nextSetBit(0); entry >= 0; entry = entries.nextSetBit(entry + 1)) {
          out.write(change(entry, sign(entry) * values[entry]) + "\n");
        }
      }
    }
    for (ContinuousEntry drawn : model.distribution().continuous()) {
      boolean replaces = drawn.factor() == sign(drawn.entry());
      String mode = drawn.offset() != 0 ? " ADD" : replaces ? "" : " MULTIPLY";
      out.write("INDEP " + drawn.law() + mode + "\n" + change(drawn.entry(), drawn.first()));
      out.write(" SECOND " + MpsNumbers.format(drawn.second()) + "\n");
    }
    out.write("ENDATA\n");
  }

  private static String assignment(String name, boolean first) {
    return "    " + name + (first ? " FIRST\n" : " SECOND\n");
  }

  /** The file has the negative of the objective's constant. */
  private int sign(int entry) {
    return model.distribution().entries().get(entry).kind() == RandomEntry.Kind.CONSTANT ? -1 : 1;
  }

  private String change(int index, double value) {
    RandomEntry entry = model.distribution().entries().get(index);
    String column = entry.column() < 0 ? MpsWriter.RIGHT_SIDE : mps.column(entry.column());
    return switch (entry.kind()) {
      case RIGHT_SIDE, COEFFICIENT -> MpsWriter.entry(column, mps.row(entry.row()), value);
      case COST, CONSTANT -> MpsWriter.entry(column, MpsWriter.OBJECTIVE, value);
      case LOWER_BOUND -> MpsWriter.bound("LO", column, value);
      case UPPER_BOUND -> MpsWriter.bound("UP", column, value);
    };
  }
}
