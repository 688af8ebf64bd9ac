package dev.recourse.benchmarks.planning;

import dev.recourse.api.Expression;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** An objective, or one side of a row, whose terms are collected from several loops. */
final class LinearSum {
  private final List<Expression> terms = new ArrayList<>();

  static LinearSum[] array(int length) {
    return Stream.generate(LinearSum::new).limit(length).toArray(LinearSum[]::new);
  }

  static LinearSum[][] grid(int rows, int columns) {
    return Stream.generate(() -> array(columns)).limit(rows).toArray(LinearSum[][]::new);
  }

  /** Adds a term times a factor, and returns the term, so that a new variable can be kept. */
  <T extends Expression> T add(double factor, T term) {
    terms.add(term.times(factor));
    return term;
  }

  Expression total() {
    return Expression.sum(terms);
  }
}
