package dev.recourse.cli.report;

import com.fasterxml.jackson.core.JsonGenerator;
import dev.recourse.stochastic.model.Trip;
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
      writePlace(stop, numbered);
    }
    json.writeEndArray();
  }

  /** Writes the streets that each vehicle serves, and then its whole walk. */
  void writeTrips(List<Trip> trips) throws IOException {
    boolean numbered =
        trips.stream().flatMap(trip -> trip.walk().stream()).allMatch(WHOLE.asMatchPredicate());
    json.writeArrayFieldStart("routes");
    for (Trip trip : trips) {
      json.writeStartArray();
      for (Trip.Street street : trip.served()) {
        json.writeStartArray();
        writePlace(street.from(), numbered);
        writePlace(street.to(), numbered);
        json.writeEndArray();
      }
      json.writeEndArray();
    }
    json.writeEndArray();
    json.writeArrayFieldStart("vehicles");
    for (Trip trip : trips) {
      json.writeStartObject();
      write("load", trip.load());
      write("cost", trip.cost());
      json.writeArrayFieldStart("walk");
      for (String junction : trip.walk()) {
        writePlace(junction, numbered);
      }
      json.writeEndArray();
      json.writeEndObject();
    }
    json.writeEndArray();
  }

  private void writePlace(String place, boolean numbered) throws IOException {
    if (numbered) {
      json.writeNumber(Long.parseLong(place));
    } else {
      json.writeString(place);
    }
  }
}
