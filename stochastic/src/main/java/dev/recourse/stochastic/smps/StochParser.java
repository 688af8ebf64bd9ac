package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;

import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.model.ContinuousEntry;
import dev.recourse.stochastic.model.CoreModel;
import dev.recourse.stochastic.model.TwoStageModel;
import dev.recourse.stochastic.smps.DistributionBuilder.Block;
import dev.recourse.stochastic.smps.EntryReader.Mode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/** Parses the stochastic file: {@code SCENARIOS}, {@code INDEP} and {@code BLOCKS} in any mix. */
final class StochParser {
  private static final Set<String> SECTIONS = Set.of("SCENARIOS", "INDEP", "BLOCKS");
  private static final Set<String> UNSUPPORTED =
      Set.of("CHANCE", "ICC", "NODES", "DISTRIB", "SIMPLE", "ROBUST", "PLINQUAD");

  private final LineCursor line;
  private final MpsModel mps;
  private final DistributionBuilder distribution;
  private final EntryReader entries;

  private final Map<String, Integer> scenarios = new HashMap<>();
  private String section = "";

  /** The section's distribution, unless it is discrete. */
  private ContinuousEntry.@Nullable Law law;

  private Mode mode = Mode.REPLACE;

  StochParser(LineCursor line, MpsModel mps, CoreModel core) {
    this.line = line;
    this.mps = mps;
    distribution = new DistributionBuilder(line, core);
    entries = new EntryReader(line, mps, core, distribution);
  }

  TwoStageModel parse(boolean normalize) {
    line.knowNames(mps::hasName);
    while (line.advance()) {
      boolean listsEntries = distribution.hasOpenOutcome() && !section.equals("INDEP");
      if (!(listsEntries && entries.readExpected(mode))) {
        readLine();
      }
    }
    entries.warnOfIgnored();
    return distribution.build(normalize);
  }

  private void readLine() {
    // A line that starts with a keyword is data if a row follows, as after a column of that name.
    boolean data = line.size() > 2 && mps.rows.containsKey(line.field(1)) && line.isNumber(2);
    if (!data && readHeader()) {
      return;
    }
    if (section.isEmpty()) {
      throw line.expected("STOCH, SCENARIOS, INDEP or BLOCKS");
    } else if (law != null) {
      readContinuous(law);
    } else if (section.equals("INDEP")) {
      readIndependent();
    } else if (section.equals("SCENARIOS") && opens("SC", data)) {
      readScenario();
    } else if (section.equals("BLOCKS") && opens("BL", data)) {
      readRealisation();
    } else if (distribution.hasOpenOutcome()) {
      entries.readAll(mode, distribution::set);
    } else {
      throw line.expected(section.equals("BLOCKS") ? "a BL line" : "an SC line");
    }
  }

  private boolean opens(String keyword, boolean data) {
    return line.is(0, keyword) && !(data && mps.columns.containsKey(line.field(0)));
  }

  private boolean readHeader() {
    String word = line.keyword(0);
    if (section.isEmpty() && (word.startsWith("STOCH") || word.equals("NAME"))) {
      return true;
    }
    if (UNSUPPORTED.contains(word)) {
      boolean chance = word.equals("CHANCE") || word.equals("ICC");
      throw line.error(
          (chance ? "chance constraints (" + word + ")" : word + " sections")
              + " are not supported");
    }
    if (!SECTIONS.contains(word)) {
      return false;
    }
    distribution.endOutcome();
    section = word;
    law = null;
    mode = Mode.REPLACE;
    for (int field = 1; field < line.size(); field++) {
      switch (line.keyword(field)) {
        case "DISCRETE" -> {}
        case "REPLACE", "ADD", "MULTIPLY" -> mode = Mode.valueOf(line.keyword(field));
        default -> law = law(field);
      }
    }
    return true;
  }

  private ContinuousEntry.Law law(int field) {
    String word = line.keyword(field).replace("LOGNORMAL", "LOGNORM");
    for (ContinuousEntry.Law known : ContinuousEntry.Law.values()) {
      if (section.equals("INDEP") && known.name().equals(word)) {
        return known;
      }
    }
    throw line.error(
        "the distribution %s is not supported; %s takes DISCRETE%s"
            .formatted(
                quoteName(line.field(field)),
                section,
                section.equals("INDEP") ? ", NORMAL, UNIFORM, GAMMA, BETA or LOGNORM" : ""));
  }

  private void readScenario() {
    if (line.size() < 4) {
      throw line.expected("SC, a name, a parent and a probability");
    }
    Block block = distribution.block("SCENARIOS", "the scenarios");
    Integer parent = scenarios.get(LineCursor.unquote(line.field(2)));
    if (parent == null && !line.keyword(2).equals("ROOT")) {
      throw line.error(
          "the parent "
              + quoteName(line.field(2))
              + " is neither ROOT nor an earlier scenario"
              + NearestNames.hint(line.field(2), new TreeSet<>(scenarios.keySet())));
    }
    String name = LineCursor.unquote(line.field(1));
    scenarios.put(name, block.outcomes.size());
    distribution.beginOutcome(
        block, name, line.finite(3), parent == null ? null : block.outcomes.get(parent));
  }

  private void readRealisation() {
    if (line.size() != 3 && line.size() != 4) {
      throw line.expected("BL, a name, a stage and a probability");
    }
    String name = line.field(1);
    Block block = distribution.block("BLOCKS " + name, "the block " + quoteName(name));
    distribution.beginOutcome(
        block,
        name + " #" + (block.outcomes.size() + 1),
        line.finite(line.size() - 1),
        block.outcomes.isEmpty() ? null : block.outcomes.get(0));
  }

  private void readIndependent() {
    Map<Integer, Double> changes = new LinkedHashMap<>();
    int end = entries.readFirst(mode, changes::put);
    if (line.size() != end + 1 && line.size() != end + 2) {
      throw line.expected("a column or RHS, a row, a value, a stage and a probability");
    }
    if (!changes.isEmpty()) {
      String label = line.field(0) + (end > 2 ? " " + line.field(end - 2) : "");
      Block block = distribution.block("INDEP " + changes.keySet(), quoteName(label));
      distribution.beginOutcome(
          block, label + " " + line.field(end - 1), line.finite(line.size() - 1), null);
      changes.forEach(distribution::set);
    }
  }

  private void readContinuous(ContinuousEntry.Law sectionLaw) {
    List<Integer> named = new ArrayList<>();
    int end = entries.readFirst(Mode.REPLACE, (entry, value) -> named.add(entry));
    if (line.size() != end + 1 && line.size() != end + 2) {
      throw line.expected("a column or RHS, a row, a parameter, a stage and a second parameter");
    }
    if (named.size() > 1) {
      throw line.error(
          "an FX bound cannot have a continuous distribution; write it as an equation");
    }
    for (int entry : named) {
      distribution.addContinuous(
          entry, sectionLaw, line.finite(end - 1), line.finite(line.size() - 1), mode);
    }
  }
}
