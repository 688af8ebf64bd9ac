package dev.recourse.stochastic.output;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * What a method or a problem family adds to a result. It is plain data, which the report module
 * renders and escapes.
 *
 * @param fields for the JSON, in order. A value is a string, a number, a boolean, or a list or a
 *     map of such values.
 * @param lines for the summary and the HTML page
 */
public record ResultPart(Map<String, Object> fields, List<Line> lines) {
  public static final ResultPart NONE = new ResultPart(Map.of(), List.of());

  public record Line(String label, String text) {}

  public ResultPart withField(String name, Object value) {
    Map<String, Object> more = new LinkedHashMap<>(fields);
    more.put(name, value);
    return new ResultPart(Collections.unmodifiableMap(more), lines);
  }

  public ResultPart withLine(String label, String text) {
    return new ResultPart(
        fields, Stream.concat(lines.stream(), Stream.of(new Line(label, text))).toList());
  }
}
