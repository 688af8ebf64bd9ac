package dev.recourse.job;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.Warnings;
import dev.recourse.stochastic.option.Option;
import dev.recourse.stochastic.option.OptionValues;
import dev.recourse.stochastic.option.ValueType;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;

/**
 * Makes a job of uploaded files and form fields. Every path lies in a file system in memory that
 * holds the uploads alone, so no option and no list of files can reach the server's own.
 */
public final class JobForm {
  /** The field that names the main file. */
  private static final String INPUT = "input";

  /** The field that holds any number of options, written as on the command line. */
  private static final String OPTIONS = "options";

  private static final Pattern WORD =
      Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++|[\"']");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

  private final Map<String, Option<?>> byFlag = new TreeMap<>();
  private OptionValues values = OptionValues.NONE;

  private JobForm() {
    for (Option<?> option : JobOptions.toSubmit()) {
      option.flags().forEach(flag -> byFlag.put(flag, option));
    }
  }

  /**
   * Reads a form, in which each option is a field of its name.
   *
   * @param files by name, in the order of the request
   * @throws BadInput if the form is at fault
   */
  public static Job read(Map<String, byte[]> files, Map<String, List<String>> fields) {
    if (files.isEmpty()) {
      throw new BadInput("the job has no file; send each in a part named 'file'");
    }
    JobForm form = new JobForm();
    fields.forEach((name, texts) -> texts.forEach(text -> form.add(name, text)));
    Optional<String> input =
        fields.getOrDefault(INPUT, List.of()).stream().filter(name -> !name.isEmpty()).findFirst();
    FormFiles parts = new FormFiles(files.keySet(), form.values, input);
    try (FileSystem uploads = Jimfs.newFileSystem(Configuration.unix())) {
      files.forEach((name, content) -> store(uploads, name, content));
      Job job = Job.toSolve(uploads.getPath(parts.input), parts.optionsWithTable(), new Warnings());
      parts.requireAllUsed(job);
      return job;
    } catch (BadInput e) {
      throw parts.withHint(e);
    } catch (InvalidPathException e) {
      throw new BadInput(Quoting.quote(e.getInput()) + " cannot be the name of a file");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private void add(String field, String text) {
    if (field.equals(OPTIONS)) {
      addWords(
          WORD.matcher(text)
              .results()
              .map(word -> QUOTED.matcher(word.group()).replaceAll("$1$2"))
              .iterator());
    } else if (!field.equals(INPUT) && !text.isEmpty()) {
      values = values.plus(option("--" + field), text);
    }
  }

  private void addWords(Iterator<String> words) {
    while (words.hasNext()) {
      String[] parts = words.next().split("=", 2);
      Option<?> option = option(parts[0]);
      boolean flag = option.type().kind() == ValueType.Kind.FLAG;
      String text =
          parts.length == 2 ? parts[1] : flag ? "true" : words.hasNext() ? words.next() : null;
      if (text == null || (parts.length == 1 && byFlag.containsKey(text))) {
        throw new BadInput(option + " needs a value");
      }
      values = values.plus(option, text);
    }
  }

  private Option<?> option(String flag) {
    Option<?> option = byFlag.get(flag);
    if (option == null) {
      throw new BadInput(
          "a job has no option " + Quoting.quote(flag) + NearestNames.hint(flag, byFlag.keySet()));
    }
    return option;
  }

  private static void store(FileSystem uploads, String name, byte[] content) {
    try {
      Files.write(uploads.getPath(name), content);
    } catch (IOException e) {
      throw new BadInput(Quoting.quote(name) + " cannot be the name of a file");
    }
  }
}
