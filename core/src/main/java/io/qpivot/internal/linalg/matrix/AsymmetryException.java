package io.qpivot.internal.linalg.matrix;

/** A Hessian's entry differs from its mirror image. A file's reader turns the place into a line. */
public final class AsymmetryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  private final int row;
  private final int column;

  public AsymmetryException(int row, int column, double entry, double mirror) {
    super(
        "the Hessian is not symmetric: entry "
            + describe(row, column, entry)
            + ", but "
            + describe(column, row, mirror));
    this.row = row;
    this.column = column;
  }

  private static String describe(int row, int column, double value) {
    return "(" + row + ", " + column + ") is " + value;
  }

  public int row() {
    return row;
  }

  public int column() {
    return column;
  }
}
