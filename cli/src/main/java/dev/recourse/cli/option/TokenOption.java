package dev.recourse.cli.option;

import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** Where the bearer token comes from. It is never an argument, which other users could see. */
public final class TokenOption {
  @Option(
      names = "--token-file",
      paramLabel = "FILE",
      defaultValue = "${env:RECOURSE_TOKEN_FILE}",
      description = "A file with the bearer token (default: RECOURSE_TOKEN from the environment).")
  private @Nullable Path file;

  public Optional<String> token() {
    String given = file == null ? System.getenv("RECOURSE_TOKEN") : InputFile.read(file).text();
    String token = given == null ? "" : given.strip();
    if (!token.matches("[!-~]*") || (token.isEmpty() && file != null)) {
      throw new BadInput(
          file == null ? "RECOURSE_TOKEN" : file.toString(),
          "a token is one word of printable ASCII characters");
    }
    return Optional.of(token).filter(word -> !word.isEmpty());
  }
}
