package dev.recourse.cli.client;

import dev.recourse.cli.option.TokenOption;
import dev.recourse.stochastic.input.BadInput;
import java.io.PrintWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The options that say which master to talk to. */
final class MasterOption {
  @Option(
      names = "--master",
      paramLabel = "URL",
      defaultValue = "${env:RECOURSE_MASTER}",
      description = "The master's address (default: RECOURSE_MASTER from the environment).")
  private @Nullable String address;

  @Mixin private TokenOption token = new TokenOption();

  MasterClient client(PrintWriter err) {
    if (address == null || address.isEmpty()) {
      throw new BadInput("name the master with --master URL, such as http://localhost:8080");
    }
    return new MasterClient(address, token.token(), err);
  }
}
