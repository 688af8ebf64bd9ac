package dev.recourse.cli.client;

import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code recourse cancel}. */
@Command(
    name = "cancel",
    footer = {"", "Example:", "  recourse cancel ID --master http://localhost:8080"},
    description = "Stop a job. Its result is the best that it has found.")
public final class CancelCommand implements Runnable {
  @Spec private @Nullable CommandSpec spec;

  @Parameters(paramLabel = "ID", description = "The job.")
  private String id = "";

  @Mixin private MasterOption master = new MasterOption();

  @Override
  public void run() {
    CommandLine command = requireNonNull(spec).commandLine();
    command.getOut().print(JobStatusText.of(master.client(command.getErr()).cancel(id)));
  }
}
