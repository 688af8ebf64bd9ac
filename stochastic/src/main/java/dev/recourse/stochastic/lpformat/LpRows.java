package dev.recourse.stochastic.lpformat;

import dev.recourse.engine.lp.SparseVector;
import dev.recourse.stochastic.input.NearestNames;
import dev.recourse.stochastic.input.NumberLimits;
import dev.recourse.stochastic.input.Quoting;
import dev.recourse.stochastic.input.UnsupportedFeatures;
import dev.recourse.stochastic.lpformat.LpScanner.Relation;
import dev.recourse.stochastic.model.Constraint;
import java.util.Objects;
import java.util.regex.Pattern;

/** Reads the constraints of an LP file: {@code sum <= b}, {@code a <= sum} and ranges. */
final class LpRows {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A range's far end is held as a width, which may move it by this share of its size. */
  private static final double ROUNDING = 1e-12;

  private static final Pattern SET = Pattern.compile("(?i)S[12]\\s*+::.*");
  private static final Pattern SET_TYPE = Pattern.compile("S[12]\\s*+");
  private static final Pattern LABEL = Pattern.compile("[^\\s:]++\\s*+:.*");
  private static final int LOOK_AHEAD = 300;

  private final LpScanner in;
  private final LpExpression sum;

  LpRows(LpScanner in, LpColumns columns) {
    this.in = in;
    sum = new LpExpression(in, columns);
  }

  /** Reads the constraint at the cursor. Its name is empty if it has none. */
  Constraint read() {
    refuseSet();
    String name = Objects.requireNonNullElse(in.label(), "");
    refuseSet();
    int line = in.line();
    String start = name.isEmpty() ? in.ahead(LOOK_AHEAD) : "";
    sum.read(() -> false);
    if (!in.atRelation()) {
      String hint = NearestNames.hint(start.strip(), LpHeaders.keywords());
      throw hint.isEmpty()
          ? in.expected("+, -, <=, >= or =")
          : in.errorAt(line, Quoting.quote(start.strip()) + " is no constraint or section" + hint);
    }
    Relation relation = in.relation();
    Constraint row = sum.hasTerms() ? afterSum(name, relation) : afterNumber(name, relation);
    requireEnd();
    return row;
  }

  private Constraint afterSum(String name, Relation relation) {
    double constant = sum.constant();
    return oneSided(name, sum.takeTerms(), relation, rightSide() - constant);
  }

  private Constraint afterNumber(String name, Relation relation) {
    double left = sum.limit();
    sum.read(() -> in.startsLine() && !in.atSign() && !in.atNumber());
    if (!sum.hasTerms() && !in.atRelation()) {
      return oneSided(name, SparseVector.EMPTY, relation, sum.limit() - left);
    }
    double constant = sum.constant();
    SparseVector terms = sum.takeTerms();
    if (!in.atRelation()) {
      return oneSided(name, terms, relation.reversed(), left - constant);
    }
    if (in.relation() != relation || relation == Relation.EQUAL) {
      throw in.errorBehind("a range needs <= on both sides, or >= on both");
    }
    return ranged(name, terms, relation, left - constant, rightSide() - constant);
  }

  /** The right number becomes the right side, unless it is so large that the left would be lost. */
  private Constraint ranged(
      String name, SparseVector terms, Relation relation, double left, double right) {
    Constraint byRight = oneSided(name, terms, relation, right);
    Constraint byLeft = oneSided(name, terms, relation.reversed(), left);
    if (Double.isInfinite(left) || Double.isInfinite(right)) {
      return Double.isInfinite(left) ? byRight : byLeft;
    }
    double width = relation == Relation.AT_MOST ? right - left : left - right;
    if (width < 0) {
      throw in.errorBehind("the lower end of this range is above its upper end");
    }
    boolean keepsLeft = Math.abs(right - (right - left) - left) <= ROUNDING * Math.abs(left);
    Constraint row = keepsLeft ? byRight : byLeft;
    return new Constraint(
        name, terms, row.rightSide(), Math.min(row.below(), width), Math.min(row.above(), width));
  }

  private Constraint oneSided(String name, SparseVector terms, Relation relation, double side) {
    if (!Double.isFinite(side)
        && (Double.isNaN(side) || relation != (side > 0 ? Relation.AT_MOST : Relation.AT_LEAST))) {
      throw in.errorBehind("this constraint cannot have an infinite right side");
    }
    return new Constraint(
        name,
        terms,
        side + 0.0,
        relation == Relation.AT_MOST ? INFINITY : 0,
        relation == Relation.AT_LEAST ? INFINITY : 0);
  }

  private double rightSide() {
    double sign = in.sign();
    if (in.atNumber()) {
      return NumberLimits.orInfinite(sign * in.number());
    }
    if (SET_TYPE.matcher(in.ahead(LOOK_AHEAD)).matches()) {
      throw in.error(UnsupportedFeatures.SOS.shownBy("a row that equals S1 or S2"));
    }
    throw in.expected("a number as the right side, with all variables on the left");
  }

  /** Anything more on the line would be misread as the start of the next constraint. */
  private void requireEnd() {
    if (in.at("->") || in.at("<->") || (in.at("<-") && !in.startsLine())) {
      throw in.error(UnsupportedFeatures.INDICATOR.shownBy("an arrow between two constraints"));
    }
    if (!in.startsLine() && !LABEL.matcher(in.ahead(LOOK_AHEAD)).matches()) {
      throw in.expected("the end of the line after the right side, which is one number");
    }
  }

  private void refuseSet() {
    if ((in.at("S") || in.at("s")) && SET.matcher(in.ahead(LOOK_AHEAD)).matches()) {
      throw in.error(UnsupportedFeatures.SOS.shownBy("S1:: or S2::"));
    }
  }
}
