package io.qpivot.kernel.contract;

import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.SelfCheck;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What every back end must do, judged by naive loops. A back end's test extends this. */
public abstract class KernelContract {
  private static final int[] SIZES = {0, 1, 2, 3, 4, 5, 7, 8, 9, 12, 13, 16, 17, 22, 31, 50, 97};

  /** Rows, columns and depth that cross each block size and are worth a second thread. */
  private static final int[][] LARGE = {{301, 37, 263}, {5, 1030, 9}, {530, 6, 3}, {110, 101, 130}};

  private final Random random = new Random(1);
  private DenseKernels kernels;

  /** Opens the back end under test. */
  protected abstract DenseKernels open(int threads);

  @BeforeEach
  protected void openKernels() {
    kernels = open(2);
  }

  @AfterEach
  protected void closeKernels() {
    kernels.close();
  }

  @Test
  protected void passesTheSelfCheck() {
    assertThat(SelfCheck.passes(kernels)).isTrue();
  }

  @Test
  protected void recoversAPlantedFactor() {
    for (int order : SIZES) {
      checkCholesky(order);
    }
    checkCholesky(193);
    checkCholesky(531);
  }

  @Test
  protected void refusesAMatrixThatIsNotPositiveDefinite() {
    for (int order : new int[] {1, 2, 6, 15, 40, 210}) {
      Operand definite = Operand.triangle(order, random).squared();
      for (int j : new int[] {0, order / 3, order / 2, order - 1}) {
        for (double bad : new double[] {-1, 0, Double.NaN, Double.NEGATIVE_INFINITY}) {
          assertRefused(definite, j, j, bad);
        }
        for (double bad : new double[] {100, Double.NaN, Double.POSITIVE_INFINITY}) {
          if (j > 0) {
            assertRefused(definite, j / 2, j, bad);
          }
        }
      }
    }
    checkCholesky(13);
  }

  @Test
  protected void solvesWithATransposedTriangle() {
    for (int order : SIZES) {
      for (int count : SIZES) {
        checkSolve(order, count);
      }
    }
    for (int[] size : LARGE) {
      checkSolve(size[0], size[1]);
    }
  }

  @Test
  protected void addsAGramMatrixToTheUpperTriangle() {
    for (int order : SIZES) {
      for (int depth : SIZES) {
        checkGram(order, depth);
      }
    }
    for (int[] size : LARGE) {
      checkGram(size[0], size[2]);
    }
  }

  @Test
  protected void addsAProduct() {
    for (int rows : SIZES) {
      for (int columns : SIZES) {
        checkProduct(random.nextBoolean(), rows, columns, SIZES[random.nextInt(SIZES.length)]);
      }
    }
    for (int[] size : LARGE) {
      checkProduct(false, size[0], size[1], size[2]);
      checkProduct(true, size[0], size[1], size[2]);
    }
  }

  @Test
  protected void worksOnBlocksOfOneArray() {
    Operand r = Operand.triangle(70, random);
    Operand a = r.squared();
    double[] v = a.values();
    int stride = a.stride();
    int border = a.offset() + 29 * stride;
    assertThat(kernels.cholesky(29, v, a.offset(), stride)).isTrue();
    kernels.solveTransposed(29, 41, v, a.offset(), stride, v, border, stride);
    kernels.addGram(41, 29, -1, v, border, stride, v, border + 29, stride);
    assertThat(kernels.cholesky(41, v, border + 29, stride)).isTrue();
    a.assertMatches(r);

    Operand whole = Operand.random(40, 40, random);
    Operand expected = whole.copy();
    for (int i = 0; i < 20 * 20 * 20; i++) {
      expected.add(
          20 + i % 20,
          20 + i / 400,
          whole.get(20 + i % 20, i / 20 % 20) * whole.get(i / 20 % 20, 20 + i / 400));
    }
    v = whole.values();
    stride = whole.stride();
    border = whole.offset() + 20 * stride;
    kernels.addProduct(
        false,
        20,
        20,
        20,
        1,
        v,
        whole.offset() + 20,
        stride,
        v,
        border,
        stride,
        v,
        border + 20,
        stride);
    whole.assertMatches(expected);
  }

  @Test
  protected void finishesAndKeepsTheFlagWhenInterrupted() {
    Thread.currentThread().interrupt();
    try {
      checkGram(200, 150);
      kernels.close();
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  private void assertRefused(Operand definite, int i, int j, double bad) {
    Operand a = definite.copy();
    a.set(i, j, bad);
    assertThat(kernels.cholesky(a.rows(), a.values(), a.offset(), a.stride()))
        .as("%s at (%d, %d) of order %d", bad, i, j, a.rows())
        .isFalse();
  }

  private void checkCholesky(int order) {
    Operand planted = Operand.triangle(order, random);
    for (Operand r : new Operand[] {planted, planted.fenced()}) {
      Operand a = r.squared();
      assertThat(kernels.cholesky(order, a.values(), a.offset(), a.stride())).isTrue();
      a.assertMatches(r);
    }
  }

  private void checkSolve(int order, int count) {
    Operand r = Operand.triangle(order, random);
    Operand x = Operand.random(order, count, random).fenced();
    Operand b = x.copy();
    for (int j = 0; j < count; j++) {
      for (int i = 0; i < order; i++) {
        b.set(i, j, 0);
        for (int k = 0; k <= i; k++) {
          b.add(i, j, r.get(k, i) * x.get(k, j));
        }
      }
    }
    Operand before = r.copy();
    kernels.solveTransposed(
        order, count, r.values(), r.offset(), r.stride(), b.values(), b.offset(), b.stride());
    b.assertMatches(x);
    r.assertMatches(before);
  }

  private void checkGram(int order, int depth) {
    Operand a = Operand.random(depth, order, random);
    Operand c = Operand.random(order, order, random).fenced();
    Operand expected = c.copy();
    for (int j = 0; j < order; j++) {
      for (int i = 0; i <= j; i++) {
        for (int k = 0; k < depth; k++) {
          expected.add(i, j, -0.75 * a.get(k, i) * a.get(k, j));
        }
      }
    }
    kernels.addGram(
        order,
        depth,
        -0.75,
        a.values(),
        a.offset(),
        a.stride(),
        c.values(),
        c.offset(),
        c.stride());
    c.assertMatches(expected);
  }

  private void checkProduct(boolean transpose, int rows, int columns, int depth) {
    Operand a =
        transpose ? Operand.random(depth, rows, random) : Operand.random(rows, depth, random);
    Operand b = Operand.random(depth, columns, random);
    Operand c = Operand.random(rows, columns, random).fenced();
    Operand expected = c.copy();
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        for (int k = 0; k < depth; k++) {
          expected.add(i, j, 1.5 * (transpose ? a.get(k, i) : a.get(i, k)) * b.get(k, j));
        }
      }
    }
    kernels.addProduct(
        transpose,
        rows,
        columns,
        depth,
        1.5,
        a.values(),
        a.offset(),
        a.stride(),
        b.values(),
        b.offset(),
        b.stride(),
        c.values(),
        c.offset(),
        c.stride());
    c.assertMatches(expected);
  }
}
