package io.qpivot.internal.linalg.matrix;

/** A Hessian's entry differs from its mirror image. A file's reader turns the place into a line. */
public final class AsymmetryException extends IllegalArgumentException {
  private static final long serialVersionUID = 1;

  public final int row;
  public final int column;

  public AsymmetryException(int row, int column, double entry, double mirror) {
    super(
        "the Hessian is not symmetric: entry (%s, %s) is %s, but (%s, %s) is %s"
            .formatted(row, column, entry, column, row, mirror));
    this.row = row;
    this.column = column;
  }
}
