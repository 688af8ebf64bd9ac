package dev.recourse.cli.option;

import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives a command a flag for each declared {@link Option}, and reads what was given. */
public final class DeclaredFlags {
  /** Help lists these flags before the command's own, whose order is -1. */
  private static final int FIRST = -2;

  private DeclaredFlags() {}

  public static void add(CommandSpec command, List<Option<?>> options) {
    for (Option<?> option : options) {
      ValueType.Kind kind = option.type().kind();
      command.addOption(
          OptionSpec.builder(option.flags().toArray(String[]::new))
              .paramLabel(option.label())
              .description(option.description().replace("%", "%%"))
              .type(
                  switch (kind) {
                    case FLAG -> boolean.class;
                    case FILE -> Path.class;
                    case REPEATED -> String[].class;
                    default -> String.class;
                  })
              .order(FIRST)
              .userObject(option)
              .build());
    }
  }

  public static OptionValues values(CommandSpec command) {
    OptionValues values = OptionValues.NONE;
    for (OptionSpec flag : command.options()) {
      if (flag.userObject() instanceof Option<?> option) {
        boolean isSwitch = option.type().kind() == ValueType.Kind.FLAG;
        for (String text : flag.stringValues()) {
          values = values.plus(option, isSwitch ? flag.getValue().toString() : text);
        }
      }
    }
    return values;
  }
}
