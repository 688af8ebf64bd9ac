package dev.recourse.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.regex.Pattern;

/** Writes the kinds of value that results have. What is missing or not finite is null. */
final class JsonFields {
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}");

  final JsonGenerator json;

  JsonFields(JsonGenerator json) {
    this.json = json;
  }

  void write(String field, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.writeNumberField(field, value);
    } else {
      json.writeNullField(field);
    }
  }

  void write(String field, OptionalDouble value) throws IOException {
    write(field, value.orElse(Double.NaN));
  }

  void write(String field, Map<String, ? extends Number> numbers) throws IOException {
    json.writeObjectFieldStart(field);
    for (Map.Entry<String, ? extends Number> entry : numbers.entrySet()) {
      Number number = entry.getValue();
      if (number.doubleValue() == (double) number.longValue()) {
        json.writeNumberField(entry.getKey(), number.longValue());
      } else {
        write(entry.getKey(), number.doubleValue());
      }
    }
    json.writeEndObject();
  }

  /** Writes a route, if there is one: as numbers if all its stops are whole numbers. */
  void writeRoute(List<String> stops) throws IOException {
    if (stops.isEmpty()) {
      return;
    }
    boolean numbered = stops.stream().allMatch(WHOLE.asMatchPredicate());
    json.writeArrayFieldStart("route");
    for (String stop : stops) {
      if (numbered) {
        json.writeNumber(Long.parseLong(stop));
      } else {
        json.writeString(stop);
      }
    }
    json.writeEndArray();
  }
}
