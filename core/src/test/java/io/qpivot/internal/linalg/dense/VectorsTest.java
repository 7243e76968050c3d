package io.qpivot.internal.linalg.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.qpivot.kernel.contract.Operand;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.MethodSource;

@Tag("plain-loops")
@ParameterizedClass
@MethodSource("lengths")
class VectorsTest {
  private final int n;
  private final Random random;
  private final Operand x;
  private final Operand y;

  VectorsTest(int n) {
    this.n = n;
    random = new Random(n);
    x = Operand.random(n, 1, random);
    y = Operand.random(n, 1, random).fenced();
  }

  static IntStream lengths() {
    return IntStream.concat(IntStream.rangeClosed(0, 18), IntStream.of(24, 31, 33, 101));
  }

  @Test
  void reduces() {
    double dot = 0;
    double largest = 0;
    double weighted = 0;
    for (int i = 0; i < n; i++) {
      dot += x.get(i, 0) * y.get(i, 0);
      largest = Math.max(largest, Math.abs(x.get(i, 0)));
      weighted = Math.max(weighted, Math.abs(x.get(i, 0)) * y.get(i, 0));
    }
    assertThat(dot()).isCloseTo(dot, within(1e-13));
    assertThat(Vectors.maxAbs(n, x.values(), x.offset())).isEqualTo(largest);
    assertThat(maxAbsProduct()).isEqualTo(weighted);
  }

  @Test
  void carriesNanAndInfinityFromAnyPosition() {
    for (int i = 0; i < n; i++) {
      x.set(i, 0, Double.NaN);
      assertThat(Vectors.maxAbs(n, x.values(), x.offset())).isNaN();
      assertThat(maxAbsProduct()).isNaN();
      x.set(i, 0, Double.POSITIVE_INFINITY);
      assertThat(dot()).isInfinite();
      x.set(i, 0, 1);
    }
  }

  @Test
  void updatesTwoColumnsOfOneArray() {
    Operand a = Operand.random(n, 2, random).fenced();
    Operand expected = a.copy();
    for (int i = 0; i < n; i++) {
      double second = a.get(i, 1) + 3 * a.get(i, 0);
      expected.set(i, 0, 0.6 * a.get(i, 0) + 0.8 * second);
      expected.set(i, 1, 0.6 * second - 0.8 * a.get(i, 0));
    }
    Vectors.addScaled(n, 3, a.values(), a.offset(), a.values(), a.offset() + a.stride());
    Vectors.rotate(n, 0.6, 0.8, a.values(), a.offset(), a.values(), a.offset() + a.stride());
    a.assertMatches(expected);
  }

  @Test
  void addsColumnsWithoutReadingThoseOfZeroWeight() {
    for (int columns = 0; columns < 14; columns++) {
      Operand a = Operand.random(n, columns, random);
      Operand weights = Operand.random(columns, 1, random);
      Operand expected = y.copy();
      for (int j = 0; j < columns; j++) {
        boolean skipped = random.nextInt(4) == 0;
        for (int i = 0; i < n; i++) {
          expected.add(i, 0, skipped ? 0 : a.get(i, j) * weights.get(j, 0));
          a.add(i, j, skipped ? Double.NaN : 0);
        }
        weights.set(j, 0, skipped ? 0 : weights.get(j, 0));
      }
      Vectors.addColumns(
          n,
          columns,
          a.values(),
          a.offset(),
          a.stride(),
          weights.values(),
          weights.offset(),
          y.values(),
          y.offset());
      y.assertMatches(expected);
    }
  }

  @Test
  void dotsColumns() {
    for (int columns = 0; columns < 10; columns++) {
      Operand a = Operand.random(n, columns, random);
      Operand dots = Operand.random(columns, 1, random).fenced();
      Operand expected = dots.copy();
      for (int j = 0; j < columns; j++) {
        dots.set(j, 0, Double.NaN);
        expected.set(j, 0, 0);
        for (int i = 0; i < n; i++) {
          expected.add(j, 0, a.get(i, j) * x.get(i, 0));
        }
      }
      Vectors.dotColumns(
          n,
          columns,
          a.values(),
          a.offset(),
          a.stride(),
          x.values(),
          x.offset(),
          dots.values(),
          dots.offset());
      dots.assertMatches(expected);
    }
  }

  @Test
  void sumsSizesBesideProducts() {
    double[] a = random.doubles((long) n * n, -1, 1).toArray();
    double[] v = random.doubles(n, -1, 1).toArray();
    double[][] expected = new double[4][n];
    for (int j = 0; j < n; j++) {
      for (int i = 0; i < n; i++) {
        expected[0][i] += a[i + j * n] * v[j];
        expected[1][i] += Math.abs(a[i + j * n] * v[j]);
        expected[2][j] += a[i + j * n] * v[i];
        expected[3][j] += Math.abs(a[i + j * n] * v[i]);
      }
    }
    double[][] actual = new double[4][n];
    Vectors.addColumnsAndSizes(n, n, a, v, actual[0], actual[1]);
    Vectors.dotColumnsAndSizes(n, n, a, v, actual[2], actual[3]);
    for (int k = 0; k < 4; k++) {
      assertThat(actual[k]).containsExactly(expected[k], within(1e-12));
    }
  }

  @Test
  void solvesWithATriangleAndItsTranspose() {
    Operand r = Operand.triangle(n, random);
    Operand b = y.copy();
    Operand transposed = y.copy();
    for (int j = 0; j < n; j++) {
      b.set(j, 0, 0);
      transposed.set(j, 0, 0);
      for (int i = 0; i <= j; i++) {
        b.add(i, 0, r.get(i, j) * y.get(j, 0));
        transposed.add(j, 0, r.get(i, j) * y.get(i, 0));
      }
    }
    Vectors.solveUpper(n, r.values(), r.offset(), r.stride(), b.values(), b.offset());
    Vectors.solveUpperTransposed(
        n, r.values(), r.offset(), r.stride(), transposed.values(), b.offset());
    b.assertMatches(y);
    transposed.assertMatches(y);
  }

  private double dot() {
    return Vectors.dot(n, x.values(), x.offset(), y.values(), y.offset());
  }

  private double maxAbsProduct() {
    return Vectors.maxAbsProduct(n, x.values(), x.offset(), y.values(), y.offset());
  }
}
