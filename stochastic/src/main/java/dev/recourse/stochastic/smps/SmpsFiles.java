package dev.recourse.stochastic.smps;

import static dev.recourse.stochastic.input.Quoting.quoteName;
import static java.util.Objects.requireNonNull;

import dev.recourse.stochastic.family.InputArguments;
import dev.recourse.stochastic.family.JobInput;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.lpformat.LpFile;
import dev.recourse.stochastic.option.OptionValues;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds the three SMPS files from any one of them, from their stem, or from a list. */
public final class SmpsFiles {
  private static final Map<String, List<String>> EXTENSIONS =
      Map.of(
          SmpsFamily.CORE, List.of(".cor", ".core", ".mps", ".lp"),
          SmpsFamily.TIME, List.of(".tim", ".time"),
          SmpsFamily.STOCHASTIC, List.of(".sto", ".stoch", ".stoc"));

  private SmpsFiles() {}

  /** Reads the files that a path stands for, with no options. */
  public static JobInput read(Path path) {
    return read(new InputArguments(path, OptionValues.NONE, false));
  }

  static JobInput read(InputArguments given) {
    Path path = given.path();
    Map<String, Path> paths = new HashMap<>();
    String stem = withoutGzip(path.toString());
    if (hasExtension(stem, ".smps")) {
      paths.putAll(listed(path));
    } else {
      Optional<String> role = roleByName(stem);
      if (role.isPresent() || Files.isRegularFile(path)) {
        paths.put(role.orElseGet(() -> roleByContent(InputFile.read(path))), path);
        String name = withoutGzip(String.valueOf(path.getFileName()));
        stem = name.contains(".") ? stem.substring(0, stem.lastIndexOf('.')) : stem;
      }
      if (role.isPresent() && !Files.exists(path)) {
        throw new BadInput(path.toString(), "no such file");
      }
    }
    given.path(SmpsFamily.CORE_FILE).ifPresent(file -> paths.put(SmpsFamily.CORE, file));
    given.path(SmpsFamily.TIME_FILE).ifPresent(file -> paths.put(SmpsFamily.TIME, file));
    return SmpsFamily.input(
        find(SmpsFamily.CORE, paths, stem, path),
        find(SmpsFamily.TIME, paths, stem, path),
        find(SmpsFamily.STOCHASTIC, paths, stem, path),
        given.options().has(InputArguments.NORMALIZE));
  }

  /**
   * Returns whether {@code path} is an MPS or LP file that is no core: it has neither a time nor a
   * stochastic file beside it, or they have a core of their own.
   */
  static boolean isPlainMps(Path path) {
    String name = withoutGzip(path.toString());
    if (!hasModelName(name)) {
      return false;
    }
    String stem = name.substring(0, name.lastIndexOf('.'));
    String extension = name.substring(stem.length()).toLowerCase(Locale.ROOT);
    return beside(SmpsFamily.CORE, stem, path)
            .filter(core -> !hasExtension(core.toString(), extension))
            .isPresent()
        || !hasCompanions(path);
  }

  /** Returns whether a time or a stochastic file of the same stem is beside {@code path}. */
  static boolean hasCompanions(Path path) {
    String stem = withoutGzip(path.toString()).replaceFirst("\\.[^./\\\\]*$", "");
    return beside(SmpsFamily.TIME, stem, path).isPresent()
        || beside(SmpsFamily.STOCHASTIC, stem, path).isPresent();
  }

  static boolean hasMpsName(String name) {
    return hasExtension(name, ".mps");
  }

  /** Returns whether a name ends as that of an MPS or LP file does. */
  public static boolean hasModelName(String name) {
    return hasMpsName(name) || hasExtension(name, ".lp");
  }

  /** Returns whether {@code path} ends as one of the three files or a list of them does. */
  static boolean hasSmpsName(Path path) {
    return roleByName(path.toString()).isPresent() || hasExtension(path.toString(), ".smps");
  }

  private static Optional<Path> beside(String role, String stem, Path given) {
    return requireNonNull(EXTENSIONS.get(role)).stream()
        .flatMap(
            extension ->
                Stream.of(extension, extension.toUpperCase(Locale.ROOT), extension + ".gz"))
        .map(spelling -> given.getFileSystem().getPath(stem + spelling))
        .filter(Files::exists)
        .findFirst();
  }

  private static InputFile find(String role, Map<String, Path> paths, String stem, Path given) {
    Optional<Path> found = Optional.ofNullable(paths.get(role)).or(() -> beside(role, stem, given));
    if (found.isPresent()) {
      return InputFile.read(found.get());
    }
    List<String> extensions = requireNonNull(EXTENSIONS.get(role));
    String remedy =
        role.equals(SmpsFamily.STOCHASTIC)
            ? "give it as the input"
            : "name it with --" + role + "-file";
    throw new BadInput(
        stem, "found no %s file (%s); %s".formatted(role, String.join(", ", extensions), remedy));
  }

  private static Map<String, Path> listed(Path list) {
    Map<String, Path> paths = new HashMap<>();
    List<String> lines = InputFile.read(list).text().lines().map(String::strip).toList();
    for (int index = 0; index < lines.size(); index++) {
      String name = lines.get(index);
      if (name.isEmpty() || name.startsWith("*") || name.startsWith("#")) {
        continue;
      }
      if (name.indexOf(0) >= 0 || !Files.exists(list.resolveSibling(name))) {
        throw new BadInput(list.toString(), index + 1, "no such file: " + quoteName(name));
      }
      Path path = list.resolveSibling(name);
      String role = roleByName(name).orElseGet(() -> roleByContent(InputFile.read(path)));
      if (paths.put(role, path) != null) {
        throw new BadInput(list.toString(), index + 1, "a second " + role + " file");
      }
    }
    if (paths.size() < EXTENSIONS.size()) {
      throw new BadInput(list.toString(), "must list a core, a time and a stochastic file");
    }
    return paths;
  }

  private static Optional<String> roleByName(String name) {
    return EXTENSIONS.entrySet().stream()
        .filter(role -> role.getValue().stream().anyMatch(ending -> hasExtension(name, ending)))
        .map(Map.Entry::getKey)
        .findFirst();
  }

  private static String roleByContent(InputFile file) {
    if (LpFile.recognises(file)) {
      return SmpsFamily.CORE;
    }
    Matcher header =
        Pattern.compile("(?im)^[ \\t]*(ROWS|PERIODS|SCENARIOS|INDEP|BLOCKS)\\b")
            .matcher(file.text());
    if (!header.find()) {
      throw file.error("not an SMPS file; if it is of another kind, name that with --problem");
    }
    return switch (header.group(1).toUpperCase(Locale.ROOT)) {
      case "ROWS" -> SmpsFamily.CORE;
      case "PERIODS" -> SmpsFamily.TIME;
      default -> SmpsFamily.STOCHASTIC;
    };
  }

  private static boolean hasExtension(String name, String extension) {
    return withoutGzip(name).toLowerCase(Locale.ROOT).endsWith(extension);
  }

  private static String withoutGzip(String name) {
    return name.toLowerCase(Locale.ROOT).endsWith(".gz")
        ? name.substring(0, name.length() - ".gz".length())
        : name;
  }
}
