package dev.recourse.cli;

import picocli.CommandLine.Command;

/** {@code recourse generate}. */
@Command(
    name = "generate",
    footer = {
      "",
      "Example:",
      "  recourse generate server-location --servers 10 --scenarios 2000 --out big"
    },
    description = "Write a random instance.",
    subcommands = {
      GenerateServerLocationCommand.class,
      GenerateFacilityLocationCommand.class,
      GenerateInterdictionCommand.class,
      GenerateOrienteeringCommand.class,
      GenerateArcRoutingCommand.class
    })
final class GenerateCommand {}
