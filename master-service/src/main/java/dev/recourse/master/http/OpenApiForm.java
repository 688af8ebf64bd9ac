package dev.recourse.master.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.recourse.job.JobOptions;
import dev.recourse.stochastic.option.Option;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** Writes the fields of a job's form into the OpenAPI file, from the declared options. */
public final class OpenApiForm {
  /** The line of the file that the fields replace. */
  private static final Pattern MARK = Pattern.compile("(?m)^( *)# The declared options go here.$");

  private OpenApiForm() {}

  public static byte[] completed(byte[] file) {
    return MARK.matcher(new String(file, StandardCharsets.UTF_8))
        .replaceFirst(
            mark ->
                Matcher.quoteReplacement(
                    JobOptions.toSubmit().stream()
                        .map(option -> mark.group(1) + option.name() + ": " + schema(option))
                        .collect(Collectors.joining("\n"))))
        .getBytes(StandardCharsets.UTF_8);
  }

  private static ObjectNode schema(Option<?> option) {
    ObjectNode schema = JsonNodeFactory.instance.objectNode();
    switch (option.type().kind()) {
      case FLAG -> schema.put("type", "boolean");
      case WHOLE -> schema.put("type", "integer").put("format", "int64");
      case NUMBER -> schema.put("type", "number");
      case TEXT, FILE -> schema.put("type", "string");
      case REPEATED -> schema.put("type", "array").putObject("items").put("type", "string");
    }
    return schema.put(
        "description", option.description() + " It takes " + option.type().expected() + ".");
  }
}
