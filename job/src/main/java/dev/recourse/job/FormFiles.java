package dev.recourse.job;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import dev.recourse.stochastic.smps.MpsFamily;
import dev.recourse.stochastic.smps.SmpsFiles;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Works out the role of each uploaded file in a job, and refuses a file that has none. */
final class FormFiles {
  private static final Pattern TABLE = Pattern.compile("(?is).*\\.(csv|tsv|xlsx?)(\\.gz)?");

  private final Set<String> files;
  private final OptionValues options;

  /** The files that no option names. */
  private final List<String> unnamed;

  /** The name of the main file. */
  final String input;

  /**
   * Finds the main file. Unless the form has {@code chosen} one, it is the first that no option
   * names, with an SMPS list preferred and a table taken last.
   */
  FormFiles(Set<String> files, OptionValues options, Optional<String> chosen) {
    this.files = files;
    this.options = options;
    Set<String> named =
        JobOptions.toSubmit().stream()
            .filter(option -> option.type().kind() == ValueType.Kind.FILE)
            .flatMap(option -> Stream.ofNullable(options.texts().get(option.name())))
            .collect(Collectors.toSet());
    unnamed = files.stream().filter(name -> !named.contains(name)).toList();
    input =
        Stream.of(
                chosen.stream(),
                unnamed.stream().filter(name -> name.endsWith(".smps")),
                unnamed.stream().filter(TABLE.asMatchPredicate().negate()),
                unnamed.stream(),
                files.stream())
            .flatMap(names -> names)
            .findFirst()
            .orElseThrow();
  }

  /** Returns the options, with the table of scenarios named if the form leaves that out. */
  OptionValues optionsWithTable() {
    return table().map(name -> options.with(MpsFamily.SCENARIO_TABLE, name)).orElse(options);
  }

  /** Refuses a job that leaves a file out, since the sender then means another model. */
  void requireAllUsed(Job job) {
    Set<String> used =
        Stream.concat(Stream.of(input), job.fileNames())
            .map(path -> path.substring(path.lastIndexOf('/') + 1))
            .collect(Collectors.toSet());
    for (String name : files) {
      if (!used.contains(name)) {
        throw new BadInput(
            "the file %s was sent and is not used, as %s is read as %s; name it in an option, or leave it out"
                .formatted(
                    Quoting.quoteName(name), Quoting.quoteName(input), job.input().problem()));
      }
    }
  }

  /** If the error is about a file that was not sent, adds the uploads with similar names. */
  BadInput withHint(BadInput refusal) {
    String message = String.valueOf(refusal.getMessage());
    String missing = message.replaceFirst(": no such file$", "");
    return missing.equals(message)
        ? refusal
        : new BadInput(message + NearestNames.hint(missing, files));
  }

  /** The one table that comes with an MPS or LP file holds its scenarios. */
  private Optional<String> table() {
    List<String> others = unnamed.stream().filter(name -> !name.equals(input)).toList();
    boolean takesTable =
        (SmpsFiles.hasModelName(input) || options.has(MpsFamily.FIRST_STAGE))
            && !options.has(MpsFamily.SCENARIO_TABLE);
    return takesTable && others.size() == 1 && TABLE.matcher(others.get(0)).matches()
        ? Optional.of(others.get(0))
        : Optional.empty();
  }
}
