package dev.recourse.api;

import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A sum of terms, each a number times at most one variable and at most one random value. It never
 * changes: every operation returns a new one.
 */
public sealed class Expression permits Variable, RandomValue {
  private static final double LARGEST = 1e15;

  /** What a number multiplies. */
  record Term(@Nullable Variable variable, @Nullable RandomValue random) {
    Term times(Term other) {
      InvalidModelException.require(
          variable == null || other.variable == null,
          "the product of the variables '"
              + variable
              + "' and '"
              + other.variable
              + "' is not linear");
      InvalidModelException.require(
          random == null || other.random == null,
          "two random values cannot be multiplied; list their products as values of one set of scenarios");
      return new Term(
          variable == null ? other.variable : variable, random == null ? other.random : random);
    }
  }

  private record Scaled(Expression expression, double factor) {}

  /** Sums are kept as trees, so that adding terms one at a time takes linear time. */
  private final List<Scaled> parts;

  private final Map<Term, Double> own;

  Expression() {
    this(List.of(), Map.of());
  }

  private Expression(List<Scaled> parts, Map<Term, Double> own) {
    this.parts = parts;
    this.own = own;
  }

  /** Returns a constant. */
  public static Expression of(double constant) {
    return new Expression(List.of(), Map.of(new Term(null, null), checked(constant)));
  }

  public static Expression sum(Expression... terms) {
    return sum(List.of(terms));
  }

  public static Expression sum(Collection<? extends Expression> terms) {
    return new Expression(terms.stream().map(term -> new Scaled(term, 1)).toList(), Map.of());
  }

  /** Returns the sum of the terms from 0 up to but not including {@code count}. */
  public static Expression sum(int count, IntFunction<? extends Expression> term) {
    return sum(IntStream.range(0, count).mapToObj(term).toList());
  }

  public final Expression plus(Expression other) {
    return sum(this, other);
  }

  public final Expression plus(double constant) {
    return plus(of(constant));
  }

  public final Expression minus(Expression other) {
    return plus(other.times(-1));
  }

  public final Expression minus(double constant) {
    return plus(-constant);
  }

  public final Expression times(double factor) {
    return new Expression(List.of(new Scaled(this, checked(factor))), Map.of());
  }

  /**
   * Returns the product.
   *
   * @throws InvalidModelException if it multiplies two variables, or two random values
   */
  public final Expression times(Expression other) {
    Map<Term, Double> product = new LinkedHashMap<>();
    Map<Term, Double> others = other.terms();
    for (Map.Entry<Term, Double> left : terms().entrySet()) {
      others.forEach(
          (right, factor) ->
              product.merge(left.getKey().times(right), left.getValue() * factor, Double::sum));
    }
    return new Expression(List.of(), product);
  }

  public final Constraint atMost(Expression other) {
    return new Constraint(minus(other), Double.POSITIVE_INFINITY, 0);
  }

  public final Constraint atMost(double constant) {
    return atMost(of(constant));
  }

  public final Constraint atLeast(Expression other) {
    return new Constraint(minus(other), 0, Double.POSITIVE_INFINITY);
  }

  public final Constraint atLeast(double constant) {
    return atLeast(of(constant));
  }

  public final Constraint equalTo(Expression other) {
    return new Constraint(minus(other), 0, 0);
  }

  public final Constraint equalTo(double constant) {
    return equalTo(of(constant));
  }

  /** Returns the terms that do not cancel, in the order in which they were written. */
  final Map<Term, Double> terms() {
    Map<Term, Double> terms = new LinkedHashMap<>();
    Deque<Scaled> open = new ArrayDeque<>(List.of(new Scaled(this, 1)));
    while (!open.isEmpty()) {
      Scaled next = open.pop();
      next.expression
          .ownTerms()
          .forEach((term, number) -> terms.merge(term, next.factor * number, Double::sum));
      List<Scaled> inner = next.expression.parts;
      for (int index = inner.size() - 1; index >= 0; index--) {
        open.push(new Scaled(inner.get(index).expression, next.factor * inner.get(index).factor));
      }
    }
    terms.values().removeIf(number -> checked(number) == 0);
    return terms;
  }

  Map<Term, Double> ownTerms() {
    return own;
  }

  static double checked(double number) {
    if (!(Math.abs(number) < LARGEST)) {
      throw new InvalidModelException(
          "a number in a model must be below 1e15 in size, not " + number);
    }
    return number;
  }
}
