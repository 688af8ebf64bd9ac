package dev.recourse.cli.option;

import static java.util.Objects.requireNonNull;

import dev.recourse.report.DisplayText;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** A command of {@code recourse}, with the streams that it prints to. */
public abstract class Subcommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  public final CommandSpec spec() {
    return requireNonNull(spec);
  }

  public final PrintWriter out() {
    return spec().commandLine().getOut();
  }

  public final PrintWriter err() {
    return spec().commandLine().getErr();
  }

  /** Prints a warning. */
  public final void warn(String warning) {
    err().println("warning: " + DisplayText.printable(warning));
  }
}
