package dev.recourse.cli.process;

/** Tells the time since the command began, from which time limits and reported times count. */
public interface CommandClock {
  double seconds();
}
