package dev.recourse.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.output.ResultPart;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/** Writes the kinds of value that results have. What is missing or not finite is null. */
final class JsonFields {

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

  void write(ResultPart part) throws IOException {
    writeFields(part.fields());
  }

  private void writeFields(Map<?, ?> fields) throws IOException {
    for (Map.Entry<?, ?> field : fields.entrySet()) {
      json.writeFieldName(String.valueOf(field.getKey()));
      writeValue(field.getValue());
    }
  }

  private void writeValue(Object value) throws IOException {
    if (value instanceof Map<?, ?> fields) {
      json.writeStartObject();
      writeFields(fields);
      json.writeEndObject();
    } else if (value instanceof List<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        writeValue(item);
      }
      json.writeEndArray();
    } else {
      json.writeObject(value instanceof Double number && !Double.isFinite(number) ? null : value);
    }
  }
}
