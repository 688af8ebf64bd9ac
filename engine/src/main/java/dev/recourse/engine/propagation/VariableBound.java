package dev.recourse.engine.propagation;

/**
 * A bound on one column that is linear in an integer column, as in x ≤ M·y.
 *
 * @param control the integer column
 * @param atZero the bound where the control is zero
 * @param atOne the bound where the control is one
 */
public record VariableBound(int column, boolean isUpper, int control, double atZero, double atOne) {
  public double slope() {
    return atOne - atZero;
  }

  /** Returns how far a point is inside the bound, which is negative if it violates it. */
  public double slack(double[] point) {
    double above = point[column] - atZero - slope() * point[control];
    return isUpper ? -above : above;
  }
}
