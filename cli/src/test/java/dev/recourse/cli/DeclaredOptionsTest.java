package dev.recourse.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.recourse.job.Job;
import dev.recourse.job.JobOptions;
import dev.recourse.master.jobs.SubmissionCodec;
import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.ProblemFamilies;
import dev.recourse.stochastic.family.ProblemFamily;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import picocli.CommandLine.Model.CommandSpec;

/** Holds the stored job and the manual to the declarations of the options. */
class DeclaredOptionsTest {
  private static final Path CORE = Path.of(Fixtures.DEPOTS + ".cor");
  private static final Pattern FLAG = Pattern.compile("--[a-z][a-z-]*");
  private static final Pattern LIMIT = Pattern.compile("(?:[Uu]p to|from \\d+ to) (\\d+)\\b");

  /**
   * A row of one of the manual's tables whose last three columns are option, meaning and default.
   */
  private record Row(List<String> flags, String meaning, String usual) {}

  private static boolean isProducts(Object owner) {
    return !owner.getClass().getName().startsWith("org.example");
  }

  /** Returns a value that the option takes and that is not its default. */
  private static String unusual(Option<?> option) {
    if (option.type().kind() == ValueType.Kind.FILE) {
      return "../examples/roads.csv";
    }
    return Stream.of("3", "4", "0.5", "true", "lhs", "gmi", "d2")
        .filter(text -> option.type().parser().apply(text).isPresent())
        .filter(text -> !option.defaultText().equals(Optional.of(text)))
        .findFirst()
        .orElseThrow();
  }

  private static void assertIsStored(Option<?> option, OptionValues others) {
    String value = unusual(option);
    byte[] with =
        SubmissionCodec.encode(Job.toSolve(CORE, others.with(option, value), new Warnings()));

    assertThat(with)
        .as("%s", option)
        .isNotEqualTo(SubmissionCodec.encode(Job.toSolve(CORE, others, new Warnings())));
    assertThat(SubmissionCodec.encode(SubmissionCodec.decode(with)))
        .as("%s", option)
        .isEqualTo(with);
  }

  @Test
  void everyOptionOfEveryFamilyIsInTheStoredJob() {
    for (ProblemFamily family : ProblemFamilies.listed()) {
      Map<String, String> required = new HashMap<>(Map.of("problem", family.name()));
      family.options().stream()
          .filter(option -> List.of("arcs", "trips", "first-stage").contains(option.name()))
          .forEach(option -> required.put(option.name(), CORE.toString()));
      family.options().forEach(option -> assertIsStored(option, new OptionValues(required)));
    }
  }

  @Test
  void everyOtherOptionIsInTheStoredJob() {
    List<Option<?>> ofInput = JobOptions.toRead();
    List<Option<?>> others =
        JobOptions.toSubmit().stream()
            .filter(
                option -> ofInput.stream().noneMatch(input -> input.name().equals(option.name())))
            .toList();

    assertThat(others).hasSizeGreaterThan(12);
    for (Option<?> option : others) {
      assertIsStored(
          option, OptionValues.NONE.with(JobOptions.SAA, !option.equals(JobOptions.SAA)));
    }
    assertIsStored(InputArguments.SEED, OptionValues.NONE.with(JobOptions.SAA, true));
  }

  private static List<Row> rows() throws IOException {
    List<Row> rows = new ArrayList<>();
    try (Stream<Path> pages = Files.list(Path.of("../docs"))) {
      for (Path page : pages.filter(file -> file.toString().endsWith(".md")).toList()) {
        boolean inTable = false;
        for (String line : Files.readAllLines(page)) {
          List<String> cells =
              List.of(
                  line.replace("`", "")
                      .replaceAll("(\\d),(\\d)", "$1$2")
                      .split("(?<!\\\\)\\|", -1));
          int last = cells.size() - 2;
          if (inTable && line.contains("`--")) {
            rows.add(
                new Row(
                    FLAG.matcher(cells.get(last - 2)).results().map(flag -> flag.group()).toList(),
                    cells.get(last - 1),
                    cells.get(last)));
          }
          inTable =
              line.endsWith("| Option | Meaning | Default |") || (inTable && line.startsWith("|"));
        }
      }
    }
    return rows;
  }

  private static Stream<String> flags(CommandSpec command) {
    return Stream.concat(
        command.optionsMap().keySet().stream(),
        command.subcommands().values().stream().flatMap(inner -> flags(inner.getCommandSpec())));
  }

  @Test
  void theManualListsNoOptionThatDoesNotExist() throws IOException {
    assertThat(rows().stream().flatMap(row -> row.flags().stream()))
        .hasSizeGreaterThan(80)
        .isSubsetOf(flags(Main.commands()).toList());
  }

  @Test
  void theManualListsEveryDeclaredOptionWithItsDefaultAndItsLimit() throws IOException {
    List<Option<?>> declared = new ArrayList<>(JobOptions.toSubmit());
    declared.removeIf(option -> List.of("overflow-cost", "stamps").contains(option.name()));
    for (ProblemFamily family : ProblemFamilies.listed()) {
      if (isProducts(family)) {
        declared.addAll(family.options());
        family.generator().ifPresent(generator -> declared.addAll(generator.options()));
      }
    }
    List<Row> rows = rows();

    assertThat(
            declared.stream()
                .filter(option -> rows.stream().noneMatch(row -> describes(row, option))))
        .extracting(option -> option + ": " + option.description())
        .isEmpty();
  }

  private static boolean describes(Row row, Option<?> option) {
    return row.flags().contains(option.toString())
        && (option.type().kind() == ValueType.Kind.FLAG
            || option.defaultText().stream()
                .allMatch(text -> List.of(row.usual().split("[ ,;]+|: ")).contains(text)))
        && (option.type().kind() == ValueType.Kind.TEXT
            || LIMIT
                .matcher(row.meaning())
                .results()
                .allMatch(limit -> option.type().expected().endsWith(" " + limit.group(1))));
  }
}
