package io.qpivot.kernel.contract;

import static org.assertj.core.api.Assertions.fail;

import java.util.Arrays;
import java.util.Random;

/** A random matrix inside a larger array of NaN, which spoils any result that reads outside it. */
public record Operand(int rows, int columns, double[] values, int offset, int stride) {
  /** Entries between -1 and 1, at a random offset and stride; one in three is compact. */
  public static Operand random(int rows, int columns, Random random) {
    int slack = random.nextInt(3) == 0 ? 1 : 6;
    int offset = random.nextInt(slack);
    int stride = rows + random.nextInt(slack);
    int span = columns == 0 ? 0 : (columns - 1) * stride + rows;
    double[] values = new double[offset + span + random.nextInt(slack)];
    Arrays.fill(values, Double.NaN);
    Operand operand = new Operand(rows, columns, values, offset, stride);
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i < rows; i++) {
        operand.set(i, j, 2 * random.nextDouble() - 1);
      }
    }
    return operand;
  }

  /** A well-conditioned upper triangle with a positive diagonal, and NaN below it. */
  public static Operand triangle(int order, Random random) {
    Operand r = random(order, order, random);
    for (int j = 0; j < order; j++) {
      for (int i = 0; i < order; i++) {
        r.set(i, j, i > j ? Double.NaN : i == j ? 2 + r.get(i, j) : r.get(i, j) / Math.sqrt(order));
      }
    }
    return r;
  }

  public double get(int i, int j) {
    return values[offset + i + j * stride];
  }

  public void set(int i, int j, double value) {
    values[offset + i + j * stride] = value;
  }

  public void add(int i, int j, double value) {
    set(i, j, get(i, j) + value);
  }

  public Operand copy() {
    return new Operand(rows, columns, values.clone(), offset, stride);
  }

  /** Makes the surroundings finite, since NaN would hide something added to them. */
  public Operand fenced() {
    Operand fenced = copy();
    Arrays.setAll(fenced.values, i -> Double.isNaN(values[i]) ? 1000 + i % 7 : values[i]);
    return fenced;
  }

  /** R'R in the upper triangle, where this is R. */
  public Operand squared() {
    Operand a = copy();
    for (int j = 0; j < columns; j++) {
      for (int i = 0; i <= j; i++) {
        double sum = 0;
        for (int k = 0; k <= i; k++) {
          sum += get(k, i) * get(k, j);
        }
        a.set(i, j, sum);
      }
    }
    return a;
  }

  /** Compares the whole array, surroundings included. */
  public void assertMatches(Operand expected) {
    for (int i = 0; i < values.length; i++) {
      if (Double.compare(values[i], expected.values[i]) != 0
          && !(Math.abs(values[i] - expected.values[i]) <= 1e-11)) {
        fail(
            "%d by %d at offset %d, stride %d: element %d is %s, not %s",
            rows, columns, offset, stride, i, values[i], expected.values[i]);
      }
    }
  }
}
