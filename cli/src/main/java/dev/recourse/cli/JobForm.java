package dev.recourse.cli;

import com.google.common.jimfs.Configuration;
import com.google.common.jimfs.Jimfs;
import dev.recourse.master.http.FormReader;
import dev.recourse.master.jobs.Submission;
import dev.recourse.stochastic.input.BadInput;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.Warnings;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystem;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/**
 * Reads a form with the parser of {@code submit}. Every path then lies in a file system in memory
 * that holds the uploads alone, so no option and no list of files can reach the server's own.
 */
final class JobForm implements FormReader {
  private static final Pattern WORD =
      Pattern.compile("(?:[^\\s\"']++|\"[^\"]*+\"|'[^']*+')++|[\"']");
  private static final Pattern QUOTED = Pattern.compile("\"([^\"]*+)\"|'([^']*+)'");

  @Override
  public Submission read(Map<String, byte[]> files, Map<String, List<String>> fields) {
    if (files.isEmpty()) {
      throw new BadInput("the job has no file; send each in a part named 'file'");
    }
    FormFiles parts =
        new FormFiles(
            files.keySet(),
            options(fields),
            fields.getOrDefault("input", List.of()).stream()
                .filter(name -> !name.isEmpty())
                .findFirst());
    try (FileSystem uploads = Jimfs.newFileSystem(Configuration.unix())) {
      files.forEach((name, content) -> store(uploads, name, content));
      JobOptions options = new JobOptions();
      ParseResult parsed =
          new CommandLine(options)
              .setExpandAtFiles(false)
              .registerConverter(Path.class, uploads::getPath)
              .parseArgs(parts.commandLine().toArray(String[]::new));
      Submission submission = options.submission(parsed, new Warnings());
      parts.requireAllUsed(submission.input());
      return submission;
    } catch (BadInput e) {
      throw parts.withHint(e);
    } catch (ParameterException e) {
      throw new BadInput(String.valueOf(e.getMessage()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<String> options(Map<String, List<String>> fields) {
    List<String> words = new ArrayList<>();
    fields.forEach(
        (name, values) -> {
          for (String value : values) {
            if (name.equals("options")) {
              WORD.matcher(value)
                  .results()
                  .forEach(word -> words.add(QUOTED.matcher(word.group()).replaceAll("$1$2")));
            } else if (!name.equals("input") && !value.isEmpty()) {
              words.add("--" + name + "=" + value);
            }
          }
        });
    return words;
  }

  private static void store(FileSystem uploads, String name, byte[] content) {
    try {
      Files.write(uploads.getPath(name), content);
    } catch (IOException | InvalidPathException e) {
      throw new BadInput(Quoting.quote(name) + " cannot be the name of a file");
    }
  }
}
