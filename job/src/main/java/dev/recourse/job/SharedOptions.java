package dev.recourse.job;

import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Lists the options of several families, or of several methods, with one entry for each name. */
final class SharedOptions {
  private SharedOptions() {}

  /** Returns the options, each with help that says what it means to which owner. */
  static <T> List<Option<?>> of(
      List<T> owners, Function<T, String> name, Function<T, List<Option<?>>> options) {
    Map<String, Map<Option<?>, List<String>>> byName = new LinkedHashMap<>();
    for (T owner : owners) {
      for (Option<?> option : options.apply(owner)) {
        byName
            .computeIfAbsent(option.name(), unused -> new LinkedHashMap<>())
            .computeIfAbsent(option, unused -> new ArrayList<>())
            .add(name.apply(owner));
      }
    }
    return byName.values().stream().<Option<?>>map(SharedOptions::merged).toList();
  }

  /** If the declarations differ, the option takes any text, and the chosen owner checks it. */
  private static Option<?> merged(Map<Option<?>, List<String>> owners) {
    Option<?> first = owners.keySet().iterator().next();
    StringJoiner help = new StringJoiner(" ");
    owners.forEach(
        (option, names) -> {
          String meaning = owners.size() == 1 ? option.help() : option.description();
          help.add(String.join(", ", names) + ": " + meaning);
        });
    if (owners.size() == 1 || first.type().kind() == ValueType.Kind.FLAG) {
      return first.withHelp(help.toString());
    }
    return new Option<>(
        first.name(),
        owners.keySet().stream().map(Option::label).distinct().collect(Collectors.joining("|")),
        first.type().kind() == ValueType.Kind.FILE ? ValueType.FILE : ValueType.TEXT,
        Optional.empty(),
        help.toString(),
        owners.keySet().stream().flatMap(option -> option.aliases().stream()).distinct().toList());
  }
}
