package dev.recourse.cli;

import picocli.CommandLine.Command;

/** {@code recourse generate}. */
@Command(
    name = "generate",
    description = "Write a random instance.",
    subcommands = {
      GenerateServerLocationCommand.class,
      GenerateFacilityLocationCommand.class,
      GenerateInterdictionCommand.class,
      GenerateOrienteeringCommand.class,
      GenerateArcRoutingCommand.class
    })
final class GenerateCommand {}
