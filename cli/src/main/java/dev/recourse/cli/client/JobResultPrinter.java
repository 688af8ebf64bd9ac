package dev.recourse.cli.client;

import com.fasterxml.jackson.databind.JsonNode;
import dev.recourse.cli.output.JsonOption;
import dev.recourse.engine.SolverFailure;
import dev.recourse.report.DisplayText;
import java.io.PrintWriter;
import picocli.CommandLine;

/** Prints the result of a master's job as {@code solve} prints its own. */
final class JobResultPrinter {
  private JobResultPrinter() {}

  /** Does so for a job that has ended, or throws the cause of its failure. */
  static void result(MasterClient client, JsonNode job, JsonOption json, CommandLine command) {
    String id = job.path("id").asText();
    if (job.hasNonNull("error")) {
      throw new SolverFailure("job " + id + " failed: " + job.path("error").asText());
    }
    PrintWriter summary = json.isStandardOutput() ? command.getErr() : command.getOut();
    client.summary(id).lines().map(DisplayText::printable).forEach(summary::println);
    json.write(() -> client.result(id), command.getOut());
    command.getOut().flush();
    command.getErr().flush();
  }
}
