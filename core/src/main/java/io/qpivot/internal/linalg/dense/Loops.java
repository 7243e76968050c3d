package io.qpivot.internal.linalg.dense;

/**
 * The innermost loops, which exist twice: in plain Java and on the Vector API. All blocking is done
 * above them. Vector loops may assume a length of at least {@link #SHORTEST}.
 */
interface Loops {
  /** The doubles in the widest vector register that is used. */
  int SHORTEST = 8;

  /** The columns of a tile. */
  int TILE_COLUMNS = 4;

  /** Says in a few words what runs the loops. */
  String describe();

  double dot(int length, double[] x, int xOffset, double[] y, int yOffset);

  void addScaled(int length, double weight, double[] x, int xOffset, double[] y, int yOffset);

  void multiplyEach(int length, double weight, double[] x, int xOffset, double[] y, int yOffset);

  void rotate(int length, double c, double s, double[] x, int xOffset, double[] y, int yOffset);

  double maxAbs(int length, double[] x, int offset);

  double maxAbsProduct(int length, double[] x, int xOffset, double[] weights, int wOffset);

  /** Adds {@code weight} A'x to four entries of y, where A has four columns. */
  void addFourDots(
      int length,
      double weight,
      double[] a,
      int offset,
      int stride,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset);

  /** Adds to y the columns of a that start at a0 to a3, weighted by w0 to w3. */
  void addFourColumns(
      int length,
      double[] a,
      int a0,
      int a1,
      int a2,
      int a3,
      double w0,
      double w1,
      double w2,
      double w3,
      double[] y,
      int yOffset);

  /** Adds columns j0 to j3 of a, weighted by x, to y, and their magnitudes to {@code sizes}. */
  void addFourColumnsAndSizes(
      int length,
      double[] a,
      int j0,
      int j1,
      int j2,
      int j3,
      double[] x,
      double[] y,
      double[] sizes);

  /** Adds a weighted column of a to y, and its magnitudes to {@code sizes}. */
  void addScaledAndSizes(
      int length, double weight, double[] a, int offset, double[] y, double[] sizes);

  /** Sets entry {@code index} of y to a'x, and that of {@code sizes} to |a|'|x|. */
  void dotAndSize(
      int length, double[] a, int offset, double[] x, double[] y, double[] sizes, int index);

  /** The rows of a tile, and so of a panel: a multiple of {@link #TILE_COLUMNS}. */
  int tileRows();

  /**
   * Adds {@code weight} PB to a whole tile of C. The panel P has {@link #tileRows} rows and {@code
   * depth} columns, without gaps. Where B has too few {@code columns}, its last is repeated.
   */
  void addTile(
      int depth,
      int columns,
      double weight,
      double[] panel,
      int panelOffset,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride);

  /**
   * Overwrites a tile T of a panel with the solution X of XR = T, where R is upper triangular. The
   * tile's columns past {@code order}, which is at most four, are left undefined.
   */
  void solveTile(int order, double[] r, int offset, int stride, double[] panel, int panelOffset);
}
