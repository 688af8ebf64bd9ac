package dev.recourse.job;

import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.ValueType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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

  /** If owners declare an option differently, it is text until its owner is known and checks it. */
  private static Option<?> merged(Map<Option<?>, List<String>> owners) {
    Option<?> first = owners.keySet().iterator().next();
    String help =
        owners.entrySet().stream()
            .map(
                entry ->
                    String.join(", ", entry.getValue())
                        + ": "
                        + (owners.size() == 1 ? first.help() : entry.getKey().description()))
            .collect(Collectors.joining(" "));
    if (owners.size() == 1 || first.type().kind() == ValueType.Kind.FLAG) {
      return first.withHelp(help);
    }
    return new Option<>(
        first.name(),
        first.label(),
        first.type().kind() == ValueType.Kind.FILE ? ValueType.FILE : ValueType.TEXT,
        Optional.empty(),
        help,
        owners.keySet().stream().flatMap(option -> option.aliases().stream()).distinct().toList());
  }
}
