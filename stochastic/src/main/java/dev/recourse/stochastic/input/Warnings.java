package dev.recourse.stochastic.input;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;

/** Collects the warnings of one run for its result, each once and in order. For one thread. */
public final class Warnings implements Consumer<String> {
  /** Nobody reads more, and a hostile file must not swell the result. */
  private static final int MOST = 100;

  private final Set<String> all = new LinkedHashSet<>();
  private final Consumer<String> listener;

  public Warnings() {
    this(warning -> {});
  }

  /** Also tells a listener of each warning as it comes. */
  public Warnings(Consumer<String> listener) {
    this.listener = listener;
  }

  @Override
  public void accept(String warning) {
    if (all.add(warning) && all.size() <= MOST) {
      listener.accept(warning);
    }
  }

  /** Returns the warnings. Of very many, the last entry counts those that are left out. */
  public List<String> list() {
    return first(MOST);
  }

  /** Returns the first warnings, and then an entry that counts the others if there are any. */
  public List<String> first(int count) {
    List<String> kept = new ArrayList<>(all.stream().limit(count).toList());
    if (all.size() > count) {
      kept.add("warnings that are not listed: " + (all.size() - count));
    }
    return List.copyOf(kept);
  }
}
