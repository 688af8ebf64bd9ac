package dev.recourse.problems.plans;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.CsvTable;
import dev.recourse.stochastic.input.InputFile;
import dev.recourse.stochastic.input.Position;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.output.PlanDrawing;
import dev.recourse.stochastic.output.PlanFormat;
import dev.recourse.stochastic.output.ResultPart;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Shows a plan as the places that it visits.
 *
 * @param positions of the places, by name. It is empty if the input gives none.
 */
public record RouteFormat(RouteStops route, Supplier<Map<String, Position>> positions)
    implements PlanFormat {
  private static final Pattern WHOLE = Pattern.compile("0|-?[1-9]\\d{0,14}");
  private static final CsvTable.Field STOP = CsvTable.Field.of("stop");
  private static final CsvTable.Field PLACE = CsvTable.Field.of("place");

  /** Returns how the JSON writes places: as numbers if all of these are whole numbers. */
  public static Function<String, Object> placesInJson(Stream<String> all) {
    return all.allMatch(WHOLE.asMatchPredicate()) ? Long::valueOf : place -> place;
  }

  /** Adds each figure as a field, and as a line whose label is its name in words. */
  public static ResultPart withFigures(ResultPart part, Map<String, Double> figures) {
    for (Map.Entry<String, Double> figure : new TreeMap<>(figures).entrySet()) {
      String name = figure.getKey();
      String label =
          Character.toUpperCase(name.charAt(0))
              + name.substring(1).replaceAll("[A-Z]", " $0").toLowerCase(Locale.ROOT);
      part =
          part.withField(name, figure.getValue())
              .withLine(label, Quoting.rounded(figure.getValue()));
    }
    return part;
  }

  @Override
  public ResultPart describe(SparseVector plan) {
    List<String> stops = route.stops(plan);
    return withFigures(
        ResultPart.NONE
            .withField("route", stops.stream().map(placesInJson(stops.stream())).toList())
            .withLine("Route", String.join(" > ", stops)),
        route.figures(plan));
  }

  @Override
  public Optional<List<List<String>>> table(SparseVector plan) {
    List<List<String>> rows = new ArrayList<>(List.of(List.of("stop", "place")));
    route.stops(plan).forEach(stop -> rows.add(List.of(String.valueOf(rows.size()), stop)));
    return Optional.of(rows).filter(unused -> route.listsStops());
  }

  @Override
  public Optional<PlanDrawing> drawing(SparseVector plan) {
    List<String> stops = route.stops(plan);
    List<String> line =
        Stream.concat(stops.stream(), stops.stream().limit(route.isClosed() ? 1 : 0)).toList();
    String caption = "The start is orange, and places that are not visited are grey.";
    return Optional.of(new PlanDrawing("Route", caption, positions.get(), line))
        .filter(drawing -> drawing.points().keySet().containsAll(stops));
  }

  /** Reads the stops, since the variables differ between certain and random times. */
  @Override
  public Optional<SparseVector> fromResult(Map<String, Object> fields) {
    return fields.get("route") instanceof List<?> stops
        ? route.planOf(stops.stream().map(String::valueOf).toList())
        : Optional.empty();
  }

  @Override
  public Optional<SparseVector> fromTable(InputFile file) {
    String cause = "its stops are no route of this problem; check their names and order";
    return CsvTable.read(file, STOP, PLACE)
        .map(table -> route.planOf(stops(table)).orElseThrow(() -> file.error(cause)));
  }

  private static List<String> stops(CsvTable table) {
    return table.rows().stream()
        .sorted(Comparator.comparingDouble(row -> row.number(STOP, 0, Integer.MAX_VALUE)))
        .map(row -> Quoting.fromCell(row.text(PLACE)))
        .toList();
  }
}
