package dev.recourse.cli.client;

import dev.recourse.cli.option.Subcommand;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code recourse cancel}. */
@Command(
    name = "cancel",
    footer = {"", "Example:", "  recourse cancel ID --master http://localhost:8080"},
    description = "Stop a job. Its result is the best that it has found.")
public final class CancelCommand extends Subcommand {
  @Parameters(paramLabel = "ID", description = "The job.")
  private String id = "";

  @Mixin private MasterOption master = new MasterOption();

  @Override
  public void run() {
    out().print(JobStatusText.of(master.client(err()).cancel(id)));
  }
}
