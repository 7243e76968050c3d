package io.qpivot.kernel;

/** The pure Java back end. */
final class JavaKernels implements DenseKernels {
  @Override
  public String name() {
    return "java";
  }

  @Override
  public boolean cholesky(int order, double[] a, int offset, int stride) {
    for (int j = 0; j < order; j++) {
      int column = offset + j * stride;
      Vectors.solveUpperTransposed(j, a, offset, stride, a, column);
      double pivot = a[column + j] - Vectors.dot(j, a, column, a, column);
      if (!(pivot > 0)) {
        return false;
      }
      a[column + j] = Math.sqrt(pivot);
    }
    return true;
  }

  @Override
  public void solveTransposed(
      int order,
      int count,
      double[] r,
      int rOffset,
      int rStride,
      double[] b,
      int bOffset,
      int bStride) {
    for (int j = 0; j < count; j++) {
      Vectors.solveUpperTransposed(order, r, rOffset, rStride, b, bOffset + j * bStride);
    }
  }

  @Override
  public void addGram(
      int order,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] c,
      int cOffset,
      int cStride) {
    for (int j = 0; j < order; j++) {
      addProduct(
          true,
          j + 1,
          1,
          depth,
          weight,
          a,
          aOffset,
          aStride,
          a,
          aOffset + j * aStride,
          aStride,
          c,
          cOffset + j * cStride,
          cStride);
    }
  }

  @Override
  public void addProduct(
      boolean transposeA,
      int rows,
      int columns,
      int depth,
      double weight,
      double[] a,
      int aOffset,
      int aStride,
      double[] b,
      int bOffset,
      int bStride,
      double[] c,
      int cOffset,
      int cStride) {
    for (int j = 0; j < columns; j++) {
      int from = bOffset + j * bStride;
      int to = cOffset + j * cStride;
      if (transposeA) {
        for (int i = 0; i < rows; i++) {
          c[to + i] += weight * Vectors.dot(depth, a, aOffset + i * aStride, b, from);
        }
      } else {
        for (int k = 0; k < depth; k++) {
          Vectors.addScaled(rows, weight * b[from + k], a, aOffset + k * aStride, c, to);
        }
      }
    }
  }

  @Override
  public void close() {}
}
