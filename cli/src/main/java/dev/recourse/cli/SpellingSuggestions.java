package dev.recourse.cli;

import java.util.Comparator;
import java.util.Optional;
import java.util.Set;
import java.util.function.ToIntFunction;
import org.apache.commons.text.similarity.DamerauLevenshteinDistance;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.UnmatchedArgumentException;

/** Finds the option or command that a mistyped one is nearest to. */
final class SpellingSuggestions {
  private SpellingSuggestions() {}

  static Optional<String> of(UnmatchedArgumentException error) {
    CommandSpec command = error.getCommandLine().getCommandSpec();
    if (error.getUnmatched().isEmpty()) {
      return Optional.empty();
    }
    String word = error.getUnmatched().get(0).replaceFirst("(?s)=.*", "");
    Set<String> names =
        (word.startsWith("-") ? command.optionsMap() : command.subcommands()).keySet();
    ToIntFunction<String> distance =
        name ->
            word.length() > 3 && name.startsWith(word)
                ? 0
                : new DamerauLevenshteinDistance().apply(word, name);
    return names.stream()
        .filter(name -> distance.applyAsInt(name) <= (word.length() + 1) / 3)
        .min(Comparator.comparingInt(distance));
  }
}
