package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.option.Subcommand;
import dev.recourse.cli.output.JsonOption;
import dev.recourse.engine.StopSignal;
import dev.recourse.report.Convergence;
import dev.recourse.stochastic.input.BadInput;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code recourse status}. */
@Command(
    name = "status",
    footer = {"", "Example:", "  recourse status --master http://localhost:8080"},
    description = "List a master's jobs, or show one.")
public final class StatusCommand extends Subcommand {
  @Parameters(arity = "0..1", paramLabel = "ID", description = "The job (default: list all).")
  private @Nullable String id;

  @Mixin private MasterOption master = new MasterOption();

  @Option(
      names = "--wait",
      description = "Follow the job until it ends, and print its result. Ctrl-C leaves it running.")
  private boolean wait;

  @Mixin private JsonOption json = new JsonOption();

  @Override
  public void run() {
    MasterClient client = master.client(err());
    json.checkWritable();
    if (wait) {
      if (id == null) {
        throw new BadInput("--wait needs the id of a job");
      }
      String job = id;
      client.follow(job, StopSignal.NEVER, new Convergence());
      json.write(this, client.summary(job), () -> client.result(job));
      return;
    }
    JsonNode found = id == null ? client.jobs() : client.job(id);
    String text = id == null ? JobStatusText.table(found.path("jobs")) : JobStatusText.of(found);
    json.write(this, text, found::toPrettyString);
  }
}
