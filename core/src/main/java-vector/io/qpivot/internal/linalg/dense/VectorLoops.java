package io.qpivot.internal.linalg.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.ADD;
import static jdk.incubator.vector.VectorOperators.MAX;

import io.qpivot.kernel.KernelUnavailableException;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorSpecies;

/**
 * The loops on the Vector API.
 *
 * <p>No loop has a scalar remainder. Its last vector ends where the data end and overlaps the one
 * before: a sum masks the repeated lanes, and an update computes that vector first and stores it
 * last. No vector is passed to a method of ours, because a call that is not inlined would box it.
 * Nor does a loop update a running vector by a method of that same vector: without a profile the
 * JIT cannot tell its class, and would box it for good.
 */
final class VectorLoops implements Loops {
  private static final VectorSpecies<Double> SHAPE =
      DoubleVector.SPECIES_PREFERRED.length() > SHORTEST
          ? DoubleVector.SPECIES_512
          : DoubleVector.SPECIES_PREFERRED;
  private static final int LANES = SHAPE.length();
  private static final int TILE_ROWS = 2 * LANES;

  /** Read from {@code SHORTEST - LANES + k}, this has ones in the last k lanes. */
  private static final double[] LAST_LANES = {0, 0, 0, 0, 0, 0, 0, 0, 1, 1, 1, 1, 1, 1, 1, 1};

  VectorLoops() {
    // Without a fused multiply-add instruction the JVM emulates it, a thousand times slower.
    if (LANES < 4 && !(LANES == 2 && "aarch64".equals(System.getProperty("os.arch")))) {
      throw new KernelUnavailableException("the processor has neither AVX2 nor NEON");
    }
  }

  /** Apart, because the launchers keep the JIT from inlining any method of the outer class. */
  private static final class Ends {
    private Ends() {}

    /** Where the whole vectors end, leaving between one and {@code LANES} entries. */
    static int bodyOf(int length) {
      return (length - 1) & -LANES;
    }

    static int lastLanesOf(int length) {
      return SHORTEST - LANES + length - bodyOf(length);
    }
  }

  @Override
  public String describe() {
    return "Vector API, " + SHAPE.vectorBitSize() + " bits";
  }

  @Override
  public double dot(int length, double[] x, int xOffset, double[] y, int yOffset) {
    int last = length - LANES;
    VectorMask<Double> repeated =
        fromArray(SHAPE, LAST_LANES, Ends.lastLanesOf(length)).eq(zero(SHAPE));
    DoubleVector s0 =
        fromArray(SHAPE, x, xOffset + last)
            .mul(fromArray(SHAPE, y, yOffset + last))
            .blend(zero(SHAPE), repeated);
    DoubleVector s1 = zero(SHAPE);
    int body = Ends.bodyOf(length);
    int i = 0;
    for (; i < body - LANES; i += 2 * LANES) {
      s0 = fromArray(SHAPE, x, xOffset + i).fma(fromArray(SHAPE, y, yOffset + i), s0);
      s1 =
          fromArray(SHAPE, x, xOffset + i + LANES)
              .fma(fromArray(SHAPE, y, yOffset + i + LANES), s1);
    }
    if (i < body) {
      s1 = fromArray(SHAPE, x, xOffset + i).fma(fromArray(SHAPE, y, yOffset + i), s1);
    }
    return s0.add(s1).reduceLanes(ADD);
  }

  @Override
  public void addScaled(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    int last = length - LANES;
    DoubleVector w = broadcast(SHAPE, weight);
    DoubleVector end =
        fromArray(SHAPE, x, xOffset + last).fma(w, fromArray(SHAPE, y, yOffset + last));
    for (int i = 0; i < last; i += LANES) {
      fromArray(SHAPE, x, xOffset + i)
          .fma(w, fromArray(SHAPE, y, yOffset + i))
          .intoArray(y, yOffset + i);
    }
    end.intoArray(y, yOffset + last);
  }

  @Override
  public void multiplyEach(
      int length, double weight, double[] x, int xOffset, double[] y, int yOffset) {
    int last = length - LANES;
    DoubleVector w = broadcast(SHAPE, weight);
    DoubleVector end =
        fromArray(SHAPE, x, xOffset + last).mul(w).mul(fromArray(SHAPE, y, yOffset + last));
    for (int i = 0; i < last; i += LANES) {
      fromArray(SHAPE, x, xOffset + i)
          .mul(w)
          .mul(fromArray(SHAPE, y, yOffset + i))
          .intoArray(y, yOffset + i);
    }
    end.intoArray(y, yOffset + last);
  }

  @Override
  public void rotate(
      int length, double c, double s, double[] x, int xOffset, double[] y, int yOffset) {
    int last = length - LANES;
    DoubleVector cosine = broadcast(SHAPE, c);
    DoubleVector sine = broadcast(SHAPE, s);
    DoubleVector xEnd = fromArray(SHAPE, x, xOffset + last);
    DoubleVector yEnd = fromArray(SHAPE, y, yOffset + last);
    for (int i = 0; i < last; i += LANES) {
      DoubleVector first = fromArray(SHAPE, x, xOffset + i);
      DoubleVector second = fromArray(SHAPE, y, yOffset + i);
      first.mul(cosine).add(second.mul(sine)).intoArray(x, xOffset + i);
      second.mul(cosine).sub(first.mul(sine)).intoArray(y, yOffset + i);
    }
    xEnd.mul(cosine).add(yEnd.mul(sine)).intoArray(x, xOffset + last);
    yEnd.mul(cosine).sub(xEnd.mul(sine)).intoArray(y, yOffset + last);
  }

  /** A maximum takes several cycles, so vectors are paired before they meet the running one. */
  @Override
  public double maxAbs(int length, double[] x, int offset) {
    int last = length - LANES;
    DoubleVector largest = fromArray(SHAPE, x, offset + last).abs();
    int i = 0;
    for (; i < last - LANES; i += 2 * LANES) {
      DoubleVector first = fromArray(SHAPE, x, offset + i).abs();
      largest = first.max(fromArray(SHAPE, x, offset + i + LANES).abs()).max(largest);
    }
    return fromArray(SHAPE, x, offset + Math.min(i, last)).abs().max(largest).reduceLanes(MAX);
  }

  @Override
  public double maxAbsProduct(int length, double[] x, int xOffset, double[] weights, int wOffset) {
    int last = length - LANES;
    DoubleVector largest =
        fromArray(SHAPE, x, xOffset + last).abs().mul(fromArray(SHAPE, weights, wOffset + last));
    int i = 0;
    for (; i < last - LANES; i += 2 * LANES) {
      DoubleVector first =
          fromArray(SHAPE, x, xOffset + i).abs().mul(fromArray(SHAPE, weights, wOffset + i));
      DoubleVector second =
          fromArray(SHAPE, x, xOffset + i + LANES)
              .abs()
              .mul(fromArray(SHAPE, weights, wOffset + i + LANES));
      largest = first.max(second).max(largest);
    }
    i = Math.min(i, last);
    DoubleVector rest =
        fromArray(SHAPE, x, xOffset + i).abs().mul(fromArray(SHAPE, weights, wOffset + i));
    return Math.max(0, rest.max(largest).reduceLanes(MAX));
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
    int a1 = offset + stride;
    int a2 = a1 + stride;
    int a3 = a2 + stride;
    int last = length - LANES;
    DoubleVector zero = zero(SHAPE);
    VectorMask<Double> repeated = fromArray(SHAPE, LAST_LANES, Ends.lastLanesOf(length)).eq(zero);
    DoubleVector s0 = zero;
    DoubleVector s1 = zero;
    DoubleVector s2 = zero;
    DoubleVector s3 = zero;
    for (int i = 0; i < last; i += LANES) {
      DoubleVector factor = fromArray(SHAPE, x, xOffset + i);
      s0 = fromArray(SHAPE, a, offset + i).fma(factor, s0);
      s1 = fromArray(SHAPE, a, a1 + i).fma(factor, s1);
      s2 = fromArray(SHAPE, a, a2 + i).fma(factor, s2);
      s3 = fromArray(SHAPE, a, a3 + i).fma(factor, s3);
    }
    DoubleVector end = fromArray(SHAPE, x, xOffset + last);
    s0 = fromArray(SHAPE, a, offset + last).fma(end, s0).blend(s0, repeated);
    s1 = fromArray(SHAPE, a, a1 + last).fma(end, s1).blend(s1, repeated);
    s2 = fromArray(SHAPE, a, a2 + last).fma(end, s2).blend(s2, repeated);
    s3 = fromArray(SHAPE, a, a3 + last).fma(end, s3).blend(s3, repeated);
    y[yOffset] += weight * s0.reduceLanes(ADD);
    y[yOffset + 1] += weight * s1.reduceLanes(ADD);
    y[yOffset + 2] += weight * s2.reduceLanes(ADD);
    y[yOffset + 3] += weight * s3.reduceLanes(ADD);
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
    int last = length - LANES;
    DoubleVector v0 = broadcast(SHAPE, w0);
    DoubleVector v1 = broadcast(SHAPE, w1);
    DoubleVector v2 = broadcast(SHAPE, w2);
    DoubleVector v3 = broadcast(SHAPE, w3);
    DoubleVector end = fromArray(SHAPE, a, a0 + last).fma(v0, fromArray(SHAPE, y, yOffset + last));
    end = fromArray(SHAPE, a, a1 + last).fma(v1, end);
    end = fromArray(SHAPE, a, a2 + last).fma(v2, end);
    end = fromArray(SHAPE, a, a3 + last).fma(v3, end);
    for (int i = 0; i < last; i += LANES) {
      DoubleVector sum = fromArray(SHAPE, a, a0 + i).fma(v0, fromArray(SHAPE, y, yOffset + i));
      sum = fromArray(SHAPE, a, a1 + i).fma(v1, sum);
      sum = fromArray(SHAPE, a, a2 + i).fma(v2, sum);
      fromArray(SHAPE, a, a3 + i).fma(v3, sum).intoArray(y, yOffset + i);
    }
    end.intoArray(y, yOffset + last);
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
    int last = length - LANES;
    DoubleVector w0 = broadcast(SHAPE, x[j0]);
    DoubleVector w1 = broadcast(SHAPE, x[j1]);
    DoubleVector w2 = broadcast(SHAPE, x[j2]);
    DoubleVector w3 = broadcast(SHAPE, x[j3]);
    int a0 = j0 * length;
    int a1 = j1 * length;
    int a2 = j2 * length;
    int a3 = j3 * length;
    DoubleVector endSum = fromArray(SHAPE, y, last);
    DoubleVector endSize = fromArray(SHAPE, sizes, last);
    for (int i = 0; i < last; i += LANES) {
      DoubleVector t0 = fromArray(SHAPE, a, a0 + i).mul(w0);
      DoubleVector t1 = fromArray(SHAPE, a, a1 + i).mul(w1);
      DoubleVector t2 = fromArray(SHAPE, a, a2 + i).mul(w2);
      DoubleVector t3 = fromArray(SHAPE, a, a3 + i).mul(w3);
      fromArray(SHAPE, y, i).add(t0.add(t1).add(t2.add(t3))).intoArray(y, i);
      DoubleVector size = t0.abs().add(t1.abs()).add(t2.abs().add(t3.abs()));
      fromArray(SHAPE, sizes, i).add(size).intoArray(sizes, i);
    }
    DoubleVector t0 = fromArray(SHAPE, a, a0 + last).mul(w0);
    DoubleVector t1 = fromArray(SHAPE, a, a1 + last).mul(w1);
    DoubleVector t2 = fromArray(SHAPE, a, a2 + last).mul(w2);
    DoubleVector t3 = fromArray(SHAPE, a, a3 + last).mul(w3);
    endSum.add(t0.add(t1).add(t2.add(t3))).intoArray(y, last);
    endSize.add(t0.abs().add(t1.abs()).add(t2.abs().add(t3.abs()))).intoArray(sizes, last);
  }

  @Override
  public void addScaledAndSizes(
      int length, double weight, double[] a, int offset, double[] y, double[] sizes) {
    int last = length - LANES;
    DoubleVector w = broadcast(SHAPE, weight);
    DoubleVector endTerm = fromArray(SHAPE, a, offset + last).mul(w);
    DoubleVector endSum = fromArray(SHAPE, y, last).add(endTerm);
    DoubleVector endSize = fromArray(SHAPE, sizes, last).add(endTerm.abs());
    for (int i = 0; i < last; i += LANES) {
      DoubleVector term = fromArray(SHAPE, a, offset + i).mul(w);
      fromArray(SHAPE, y, i).add(term).intoArray(y, i);
      fromArray(SHAPE, sizes, i).add(term.abs()).intoArray(sizes, i);
    }
    endSum.intoArray(y, last);
    endSize.intoArray(sizes, last);
  }

  @Override
  public void dotAndSize(
      int length, double[] a, int offset, double[] x, double[] y, double[] sizes, int index) {
    int last = length - LANES;
    VectorMask<Double> repeated =
        fromArray(SHAPE, LAST_LANES, Ends.lastLanesOf(length)).eq(zero(SHAPE));
    DoubleVector sum =
        fromArray(SHAPE, a, offset + last)
            .mul(fromArray(SHAPE, x, last))
            .blend(zero(SHAPE), repeated);
    DoubleVector size = sum.abs();
    for (int i = 0; i < last; i += LANES) {
      DoubleVector term = fromArray(SHAPE, a, offset + i).mul(fromArray(SHAPE, x, i));
      sum = term.add(sum);
      size = term.abs().add(size);
    }
    y[index] = sum.reduceLanes(ADD);
    sizes[index] = size.reduceLanes(ADD);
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
    DoubleVector top0 = zero(SHAPE);
    DoubleVector bottom0 = top0;
    DoubleVector top1 = zero(SHAPE);
    DoubleVector bottom1 = top1;
    DoubleVector top2 = zero(SHAPE);
    DoubleVector bottom2 = top2;
    DoubleVector top3 = zero(SHAPE);
    DoubleVector bottom3 = top3;
    for (int k = 0; k < depth; k++) {
      DoubleVector top = fromArray(SHAPE, panel, panelOffset + k * TILE_ROWS);
      DoubleVector bottom = fromArray(SHAPE, panel, panelOffset + k * TILE_ROWS + LANES);
      DoubleVector factor = broadcast(SHAPE, b[bOffset + k]);
      top0 = top.fma(factor, top0);
      bottom0 = bottom.fma(factor, bottom0);
      factor = broadcast(SHAPE, b[b1 + k]);
      top1 = top.fma(factor, top1);
      bottom1 = bottom.fma(factor, bottom1);
      factor = broadcast(SHAPE, b[b2 + k]);
      top2 = top.fma(factor, top2);
      bottom2 = bottom.fma(factor, bottom2);
      factor = broadcast(SHAPE, b[b3 + k]);
      top3 = top.fma(factor, top3);
      bottom3 = bottom.fma(factor, bottom3);
    }
    DoubleVector w = broadcast(SHAPE, weight);
    int at = cOffset;
    top0.fma(w, fromArray(SHAPE, c, at)).intoArray(c, at);
    bottom0.fma(w, fromArray(SHAPE, c, at + LANES)).intoArray(c, at + LANES);
    at += cStride;
    top1.fma(w, fromArray(SHAPE, c, at)).intoArray(c, at);
    bottom1.fma(w, fromArray(SHAPE, c, at + LANES)).intoArray(c, at + LANES);
    at += cStride;
    top2.fma(w, fromArray(SHAPE, c, at)).intoArray(c, at);
    bottom2.fma(w, fromArray(SHAPE, c, at + LANES)).intoArray(c, at + LANES);
    at += cStride;
    top3.fma(w, fromArray(SHAPE, c, at)).intoArray(c, at);
    bottom3.fma(w, fromArray(SHAPE, c, at + LANES)).intoArray(c, at + LANES);
  }

  @Override
  public void solveTile(
      int order, double[] r, int offset, int stride, double[] panel, int panelOffset) {
    // Columns past the order repeat the last, so that nothing outside the triangle is read.
    int j1 = Math.min(1, order - 1);
    int j2 = Math.min(2, order - 1);
    int j3 = order - 1;
    int r1 = offset + j1 * stride;
    int r2 = offset + j2 * stride;
    int r3 = offset + j3 * stride;
    double inverse0 = 1 / r[offset];
    double inverse1 = 1 / r[r1 + j1];
    double inverse2 = 1 / r[r2 + j2];
    double inverse3 = 1 / r[r3 + j3];
    for (int half = 0; half < 2; half++) {
      int at = panelOffset + half * LANES;
      DoubleVector x0 = fromArray(SHAPE, panel, at).mul(broadcast(SHAPE, inverse0));
      DoubleVector x1 = x0.fma(broadcast(SHAPE, -r[r1]), fromArray(SHAPE, panel, at + TILE_ROWS));
      DoubleVector x2 =
          x0.fma(broadcast(SHAPE, -r[r2]), fromArray(SHAPE, panel, at + 2 * TILE_ROWS));
      DoubleVector x3 =
          x0.fma(broadcast(SHAPE, -r[r3]), fromArray(SHAPE, panel, at + 3 * TILE_ROWS));
      x1 = x1.mul(broadcast(SHAPE, inverse1));
      x2 = x1.fma(broadcast(SHAPE, -r[r2 + j1]), x2).mul(broadcast(SHAPE, inverse2));
      x3 = x1.fma(broadcast(SHAPE, -r[r3 + j1]), x3);
      x3 = x2.fma(broadcast(SHAPE, -r[r3 + j2]), x3).mul(broadcast(SHAPE, inverse3));
      x0.intoArray(panel, at);
      x1.intoArray(panel, at + TILE_ROWS);
      x2.intoArray(panel, at + 2 * TILE_ROWS);
      x3.intoArray(panel, at + 3 * TILE_ROWS);
    }
  }
}
