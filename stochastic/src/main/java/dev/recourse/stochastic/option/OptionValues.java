package dev.recourse.stochastic.option;

import dev.recourse.stochastic.input.BadInput;
import java.util.Collection;
import java.util.Collections;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * The options that were given, each as the text that the user wrote. In this form they are stored
 * and sent to workers, whatever their type.
 *
 * @param texts by the names of the options
 */
public record OptionValues(Map<String, String> texts) {
  public static final OptionValues NONE = new OptionValues(Map.of());

  public OptionValues {
    texts = Collections.unmodifiableMap(new TreeMap<>(texts));
  }

  /** Returns whether the option was given. A flag that is set to false counts as not given. */
  public boolean has(Option<?> option) {
    String text = texts.get(option.name());
    return text != null
        && (option.type().kind() != ValueType.Kind.FLAG || option.parse(text).equals(true));
  }

  /** Returns the given value, or else the default if the option has one. */
  public <T> Optional<T> find(Option<T> option) {
    return Optional.ofNullable(texts.get(option.name())).or(option::defaultText).map(option::parse);
  }

  /** Returns the value of an option that has a default or is known to be given. */
  public <T> T get(Option<T> option) {
    return find(option).orElseThrow();
  }

  public OptionValues with(Option<?> option, Object value) {
    Map<String, String> more = new TreeMap<>(texts);
    more.put(option.name(), value.toString());
    return new OptionValues(more);
  }

  /**
   * Checks and adds a value that a user gives. Refuses a second one unless the option is repeated.
   */
  public OptionValues plus(Option<?> option, String text) {
    option.parse(text);
    String earlier = texts.get(option.name());
    if (earlier != null && option.type().kind() != ValueType.Kind.REPEATED) {
      throw new BadInput(option + " is given twice");
    }
    return with(option, earlier == null ? text : earlier + ValueType.SEPARATOR + text);
  }

  /** Returns those of {@code options} that were given, after checking each value. */
  public OptionValues only(Collection<? extends Option<?>> options) {
    Map<String, String> kept = new TreeMap<>();
    for (Option<?> option : options) {
      if (has(option) && find(option).isPresent()) {
        kept.put(
            option.name(),
            option.type().kind() == ValueType.Kind.FLAG ? "true" : texts.get(option.name()));
      }
    }
    return new OptionValues(kept);
  }
}
