package dev.recourse.cli;

import dev.recourse.cli.option.Subcommand;
import picocli.AutoComplete;
import picocli.CommandLine.Command;

/** {@code recourse completion}. */
@Command(
    name = "completion",
    description = "Print a script that completes commands and options in bash and zsh.",
    footer = {"", "Example:", "  source <(recourse completion)"})
final class CompletionCommand extends Subcommand {
  @Override
  public void run() {
    out().print(AutoComplete.bash(spec().root().name(), spec().root().commandLine()));
  }
}
