package dev.recourse.report;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.output.ResultPart;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * The fields of a JSON object, in order. A number that is missing or not finite is written as null.
 * Jackson's own tree needs an {@code ObjectMapper}, which would slow the start of every run.
 */
final class JsonFields {
  private final Map<String, Object> fields = new LinkedHashMap<>();

  JsonFields put(String name, Object value) {
    fields.put(name, value);
    return this;
  }

  JsonFields putAll(ResultPart part) {
    fields.putAll(part.fields());
    return this;
  }

  /** Adds an object of numbers, in which a whole number is written without a decimal point. */
  JsonFields putNumbers(String name, Map<String, ? extends Number> numbers) {
    JsonFields object = new JsonFields();
    numbers.forEach(
        (key, number) -> {
          boolean whole = number.doubleValue() == (double) number.longValue();
          object.put(key, whole ? number.longValue() : number);
        });
    return put(name, object);
  }

  String text() {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      write(json, fields);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text.toString();
  }

  private static void write(JsonGenerator json, Object value) throws IOException {
    if (value instanceof JsonFields object) {
      write(json, object.fields);
    } else if (value instanceof OptionalDouble number) {
      write(json, number.orElse(Double.NaN));
    } else if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> field : map.entrySet()) {
        json.writeFieldName(String.valueOf(field.getKey()));
        write(json, field.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
  }
}
