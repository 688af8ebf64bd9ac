package dev.recourse.stochastic.smps;

import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.model.Sense;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** The file that holds a model's rows and columns, in the MPS or the LP format. */
public final class CoreFile {
  private static final String SENSE = "sense";
  static final Option<Boolean> MAXIMIZE =
      Option.flag("maximize", "Maximise the objective, whatever the file says.");
  static final Option<Boolean> MINIMIZE =
      Option.flag("minimize", "Minimise the objective, whatever the file says.");

  private static final Pattern BY_GLPK = Pattern.compile("\\* Problem: .*\\n\\* Class: ");

  private CoreFile() {}

  /** Returns an MPS or SMPS input whose objective has this sense, whatever its file says. */
  public static JobInput withSense(JobInput input, Sense sense) {
    Map<String, String> options = new HashMap<>(input.options());
    options.put(SENSE, word(sense));
    return new JobInput(input.problem(), input.files(), options);
  }

  /** Does the same with the sense that the options give, if they give one. */
  static JobInput withSense(JobInput input, OptionValues options) {
    if (options.has(MAXIMIZE) && options.has(MINIMIZE)) {
      throw new BadInput("give --maximize or --minimize, not both");
    }
    return options.has(MAXIMIZE)
        ? withSense(input, Sense.MAX)
        : options.has(MINIMIZE) ? withSense(input, Sense.MIN) : input;
  }

  static MpsModel read(JobInput input, String role, Consumer<String> warnings) {
    InputFile file = input.file(role);
    MpsModel mps =
        LpFile.recognises(file)
            ? new LpConversion().toMps(file, warnings)
            : LineCursor.parse(file, warnings, lines -> new CoreParser(lines).parse());
    String asked = input.options().get(SENSE);
    if (asked != null) {
      Sense sense = asked.equals(word(Sense.MAX)) ? Sense.MAX : Sense.MIN;
      if (!asked.equals(word(sense))) {
        throw new BadInput("the sense must be maximize or minimize");
      }
      if (mps.sense != null && mps.sense != sense) {
        warnings.accept(
            "%s: it says to %s, and --%s overrides that"
                .formatted(file.name(), word(mps.sense), asked));
      }
      mps.sense = sense;
    } else if (mps.sense == null && BY_GLPK.matcher(file.head()).lookingAt()) {
      warnings.accept(
          file.name()
              + ": glpsol leaves the objective's sense and constant out of MPS, so this is minimised; give --maximize or --minimize");
    }
    return mps;
  }

  private static String word(Sense sense) {
    return sense == Sense.MAX ? MAXIMIZE.name() : MINIMIZE.name();
  }
}
