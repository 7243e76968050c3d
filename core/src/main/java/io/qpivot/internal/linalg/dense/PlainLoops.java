package io.qpivot.internal.linalg.dense;

/** The loops for short vectors, and for every length on a JVM without the Vector API. */
final class PlainLoops implements Loops {
  static final PlainLoops INSTANCE = new PlainLoops();

  private static final int TILE_ROWS = 8;

  private PlainLoops() {}

  @Override
  public String describe() {
    return "plain loops";
  }

  @Override
  public double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
    double even = 0;
    double odd = 0;
    int i = 0;
    for (; i < length - 1; i += 2) {
      even += x[xOffset + i] * y[yOffset + i];
      odd += x[xOffset + i + 1] * y[yOffset + i + 1];
    }
    return i < length ? even + odd + x[xOffset + i] * y[yOffset + i] : even + odd;
  }

  @Override
  public void addScaled(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < length; i++) {
      y[yOffset + i] += weight * x[xOffset + i];
    }
  }

  @Override
  public void multiplyEach(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < length; i++) {
      y[yOffset + i] *= weight * x[xOffset + i];
    }
  }

  @Override
  public void rotate(
      int length, double c, double s, double[] x, int xOffset, double[] y, int yOffset) {
    for (int i = 0; i < length; i++) {
      double first = x[xOffset + i];
      double second = y[yOffset + i];
      x[xOffset + i] = c * first + s * second;
      y[yOffset + i] = c * second - s * first;
    }
  }

  @Override
  public double maxAbs(int length, double[] x, int offset) {
    // Magnitudes are ordered as their bits are, with NaN on top, and Math.max is slow on doubles.
    long largest = 0;
    for (int i = 0; i < length; i++) {
      long bits = Double.doubleToRawLongBits(x[offset + i]) & Long.MAX_VALUE;
      largest = bits > largest ? bits : largest;
    }
    return Double.longBitsToDouble(largest);
  }

  @Override
  public double maxAbsProduct(int length, double[] x, int xOffset, double[] weights, int wOffset) {
    double largest = 0;
    for (int i = 0; i < length; i++) {
      double product = Math.abs(x[xOffset + i]) * weights[wOffset + i];
      if (!(product <= largest)) {
        largest = Math.max(largest, product);
      }
    }
    return largest;
  }

  @Override
  public void addFourDots(
      int length,
      double weight,
      double[] a,
      int offset,
      int stride,
      double[] x,
      int xOffset,
      double[] y,
      int yOffset) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    for (int i = 0; i < length; i++) {
      double factor = x[xOffset + i];
      s0 += factor * a[offset + i];
      s1 += factor * a[offset + stride + i];
      s2 += factor * a[offset + 2 * stride + i];
      s3 += factor * a[offset + 3 * stride + i];
    }
    y[yOffset] += weight * s0;
    y[yOffset + 1] += weight * s1;
    y[yOffset + 2] += weight * s2;
    y[yOffset + 3] += weight * s3;
  }

  @Override
  public void addFourColumns(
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
      int yOffset) {
    for (int i = 0; i < length; i++) {
      y[yOffset + i] += (w0 * a[a0 + i] + w1 * a[a1 + i]) + (w2 * a[a2 + i] + w3 * a[a3 + i]);
    }
  }

  @Override
  public void addFourColumnsAndSizes(
      int length,
      double[] a,
      int j0,
      int j1,
      int j2,
      int j3,
      double[] x,
      double[] y,
      double[] sizes) {
    addScaledAndSizes(length, x[j0], a, j0 * length, y, sizes);
    addScaledAndSizes(length, x[j1], a, j1 * length, y, sizes);
    addScaledAndSizes(length, x[j2], a, j2 * length, y, sizes);
    addScaledAndSizes(length, x[j3], a, j3 * length, y, sizes);
  }

  @Override
  public void addScaledAndSizes(
      int length, double weight, double[] a, int offset, double[] y, double[] sizes) {
    for (int i = 0; i < length; i++) {
      double term = weight * a[offset + i];
      y[i] += term;
      sizes[i] += Math.abs(term);
    }
  }

  @Override
  public void dotAndSize(
      int length, double[] a, int offset, double[] x, double[] y, double[] sizes, int index) {
    double sum = 0;
    double size = 0;
    for (int i = 0; i < length; i++) {
      double term = x[i] * a[offset + i];
      sum += term;
      size += Math.abs(term);
    }
    y[index] = sum;
    sizes[index] = size;
  }

  @Override
  public int tileRows() {
    return TILE_ROWS;
  }

  @Override
  public void addTile(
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
      int cStride) {
    int b1 = bOffset + Math.min(1, columns - 1) * bStride;
    int b2 = bOffset + Math.min(2, columns - 1) * bStride;
    int b3 = bOffset + (columns - 1) * bStride;
    // Two rows at a time: their eight sums fit in registers.
    for (int i = 0; i < TILE_ROWS; i += 2) {
      double top0 = 0;
      double bottom0 = 0;
      double top1 = 0;
      double bottom1 = 0;
      double top2 = 0;
      double bottom2 = 0;
      double top3 = 0;
      double bottom3 = 0;
      for (int k = 0; k < depth; k++) {
        double top = panel[panelOffset + i + k * TILE_ROWS];
        double bottom = panel[panelOffset + i + k * TILE_ROWS + 1];
        top0 += top * b[bOffset + k];
        bottom0 += bottom * b[bOffset + k];
        top1 += top * b[b1 + k];
        bottom1 += bottom * b[b1 + k];
        top2 += top * b[b2 + k];
        bottom2 += bottom * b[b2 + k];
        top3 += top * b[b3 + k];
        bottom3 += bottom * b[b3 + k];
      }
      c[cOffset + i] += weight * top0;
      c[cOffset + i + 1] += weight * bottom0;
      c[cOffset + cStride + i] += weight * top1;
      c[cOffset + cStride + i + 1] += weight * bottom1;
      c[cOffset + 2 * cStride + i] += weight * top2;
      c[cOffset + 2 * cStride + i + 1] += weight * bottom2;
      c[cOffset + 3 * cStride + i] += weight * top3;
      c[cOffset + 3 * cStride + i + 1] += weight * bottom3;
    }
  }

  @Override
  public void solveTile(
      int order, double[] r, int offset, int stride, double[] panel, int panelOffset) {
    for (int j = 0; j < order; j++) {
      int column = panelOffset + j * TILE_ROWS;
      for (int k = 0; k < j; k++) {
        addScaled(
            TILE_ROWS,
            -r[offset + j * stride + k],
            panel,
            panelOffset + k * TILE_ROWS,
            panel,
            column);
      }
      double inverse = 1 / r[offset + j * stride + j];
      for (int i = 0; i < TILE_ROWS; i++) {
        panel[column + i] *= inverse;
      }
    }
  }
}
