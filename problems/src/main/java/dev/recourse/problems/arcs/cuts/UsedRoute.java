package dev.recourse.problems.arcs.cuts;

import java.util.List;

/** A walk and its value in an LP point. */
public record UsedRoute(List<Integer> walk, double value) {}
