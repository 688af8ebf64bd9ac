package dev.recourse.cli;

import picocli.CommandLine.Option;

/** The option that limits a run's time. */
final class TimeLimitOption {
  @Option(
      names = "--time-limit",
      paramLabel = "TIME",
      converter = Converters.Seconds.class,
      description = "Stop after this long, such as 90s, 5m or 2h.")
  double seconds = Double.POSITIVE_INFINITY;
}
