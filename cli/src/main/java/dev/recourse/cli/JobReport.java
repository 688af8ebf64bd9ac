package dev.recourse.cli;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.client.MasterClient;
import dev.recourse.cli.report.Text;
import dev.recourse.engine.SolverFailure;
import java.io.PrintWriter;
import picocli.CommandLine;

/** Prints the result of a master's job as {@code solve} prints its own. */
final class JobReport {
  private JobReport() {}

  /** Does so for a job that has ended, or throws the cause of its failure. */
  static void result(MasterClient client, JsonNode job, JsonOption json, CommandLine command) {
    String id = job.path("id").asText();
    if (job.hasNonNull("error")) {
      throw new SolverFailure("job " + id + " failed: " + job.path("error").asText());
    }
    PrintWriter summary = json.isStandardOutput() ? command.getErr() : command.getOut();
    client.summary(id).lines().map(Text::printable).forEach(summary::println);
    json.write(() -> client.result(id), command.getOut());
    command.getOut().flush();
    command.getErr().flush();
  }
}
