package dev.recourse.engine.lp;

/** The bounds that a model had at one time, so that they can be changed and then put back. */
public final class SavedBounds {
  private final LpModel model;
  private final double[] lower;
  private final double[] upper;

  public SavedBounds(LpModel model) {
    this.model = model;
    int columns = model.columns();
    lower = new double[columns + model.rows()];
    upper = new double[lower.length];
    for (int index = 0; index < lower.length; index++) {
      lower[index] = index < columns ? model.lower(index) : model.rowLower(index - columns);
      upper[index] = index < columns ? model.upper(index) : model.rowUpper(index - columns);
    }
  }

  /** Returns the lower bound of a variable, numbered as in {@link Basis}. */
  public double lower(int variable) {
    return lower[variable];
  }

  public double upper(int variable) {
    return upper[variable];
  }

  /**
   * Makes the model's points the directions in which the saved region is unlimited: each finite
   * bound becomes zero.
   *
   * @param reach how far a column may go where it has no bound
   */
  public void openToDirections(double reach) {
    for (int index = 0; index < lower.length; index++) {
      double open = index < model.columns() ? reach : Double.POSITIVE_INFINITY;
      set(
          index,
          Double.isFinite(lower[index]) ? 0 : -open,
          Double.isFinite(upper[index]) ? 0 : open);
    }
  }

  public void restore() {
    for (int index = 0; index < lower.length; index++) {
      set(index, lower[index], upper[index]);
    }
  }

  private void set(int variable, double low, double high) {
    if (variable < model.columns()) {
      model.setColumnBounds(variable, low, high);
    } else {
      model.setRowBounds(variable - model.columns(), low, high);
    }
  }
}
