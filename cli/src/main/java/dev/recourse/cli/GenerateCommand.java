package dev.recourse.cli;

import picocli.CommandLine.Command;

/** {@code recourse generate}. */
@Command(
    name = "generate",
    description = "Write a random instance as SMPS files.",
    subcommands = GenerateServerLocationCommand.class)
final class GenerateCommand {}
