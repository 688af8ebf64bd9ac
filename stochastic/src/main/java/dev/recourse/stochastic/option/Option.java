package dev.recourse.stochastic.option;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The one declaration of an option.
 *
 * @param name without dashes. It is stored in jobs, so it never changes.
 * @param label what help shows in place of the value, such as {@code FILE}
 * @param defaultText the value that applies if none is given, as a user would write it
 * @param help whole sentences, without the default
 * @param aliases other spellings of the name
 */
public record Option<T>(
    String name,
    String label,
    ValueType<T> type,
    Optional<String> defaultText,
    String help,
    List<String> aliases) {
  public static <T> Option<T> of(String name, String label, ValueType<T> type, String help) {
    return new Option<>(name, label, type, Optional.empty(), help, List.of());
  }

  public static Option<Double> number(
      String name, String label, double least, double most, String help) {
    return of(name, label, ValueType.number(least, most), help);
  }

  public static Option<Integer> count(String name, int least, int most, String help) {
    return of(name, "N", ValueType.count(least, most), help);
  }

  /** Declares a count that has no upper limit. */
  public static Option<Integer> count(String name, int least, String help) {
    return count(name, least, Integer.MAX_VALUE, help);
  }

  public static Option<String> text(String name, String label, String help) {
    return of(name, label, ValueType.TEXT, help);
  }

  /** Declares an option that takes no value and is off unless it is given. */
  public static Option<Boolean> flag(String name, String help) {
    return of(name, "", ValueType.FLAG, help).withDefault(false);
  }

  public Option<T> withDefault(Object value) {
    return new Option<>(name, label, type, Optional.of(value.toString()), help, aliases);
  }

  public Option<T> withHelp(String other) {
    return new Option<>(name, label, type, defaultText, other, aliases);
  }

  public Option<T> withAlias(String alias) {
    return new Option<>(name, label, type, defaultText, help, List.of(alias));
  }

  /** Returns its spellings on the command line, the main one first. */
  public List<String> flags() {
    return Stream.concat(Stream.of(name), aliases.stream()).map(word -> "--" + word).toList();
  }

  /** Returns the help with the default, unless that is a flag's. */
  public String description() {
    return defaultText
        .filter(unused -> type.kind() != ValueType.Kind.FLAG)
        .map(text -> help.replaceFirst("\\.$", "") + " (default: " + text + ").")
        .orElse(help);
  }

  /**
   * Reads a value.
   *
   * @throws BadInput if it is not of this type or not within the limits
   */
  public T parse(String text) {
    Optional<T> value = type.parser().apply(text);
    if (value.isEmpty()) {
      throw new BadInput(this + " takes " + type.expected() + ", not " + Quoting.quote(text));
    }
    return value.get();
  }

  /** Returns the name as the command line has it, which is how messages refer to an option. */
  @Override
  public String toString() {
    return "--" + name;
  }
}
