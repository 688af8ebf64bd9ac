package dev.recourse.stochastic.output;

import dev.recourse.stochastic.input.Position;
import java.util.List;
import java.util.Map;

/**
 * A plan as a line through named points, which the HTML page draws true to scale.
 *
 * @param line the names of the points that it joins, in order. The first is highlighted.
 */
public record PlanDrawing(
    String heading, String caption, Map<String, Position> points, List<String> line) {}
