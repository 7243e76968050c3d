package io.qpivot.internal.prepare.scale;

import io.qpivot.internal.linalg.matrix.DenseRows;
import io.qpivot.internal.linalg.matrix.ExplicitSymmetric;
import io.qpivot.internal.linalg.matrix.IndexSet;
import io.qpivot.internal.linalg.matrix.SymmetricMatrix;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.Device;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * A dense Hessian, or the source of a view, that a device keeps unscaled. Each operation says
 * whether the device did it; if not, the caller does it on the host.
 */
final class ResidentHessian {
  /** How an attempt to factor ended. */
  enum Factoring {
    POSITIVE,
    NOT_POSITIVE,
    NOT_DONE
  }

  private final SymmetricMatrix hessian;
  private final DenseKernels kernels;
  private final Device.Symmetric source;
  private final double[] sums;
  private final double[] product;
  private final int[] indices;
  private final double[] scales;

  private ResidentHessian(SymmetricMatrix hessian, DenseKernels kernels, Device.Symmetric source) {
    this.hessian = hessian;
    this.kernels = kernels;
    this.source = source;
    sums = new double[source.order()];
    product = new double[source.order()];
    indices = new int[hessian.order()];
    scales = new double[hessian.order()];
  }

  /**
   * Returns null if no device takes it. A source shared with the previous one is not sent again.
   */
  static @Nullable ResidentHessian of(
      SymmetricMatrix hessian, DenseKernels kernels, @Nullable ResidentHessian previous) {
    if (!(hessian.source() instanceof ExplicitSymmetric explicit
        && explicit.entries() instanceof DenseRows dense)) {
      kernels.deviceFor(0);
      return null;
    }
    if (kernels.deviceFor(explicit.order()) == null) {
      return null;
    }
    return new ResidentHessian(
        hessian,
        kernels,
        previous != null && previous.hessian.source() == explicit
            ? previous.source
            : new Device.Symmetric(explicit.order(), dense.values()));
  }

  /** Sets y to Px. */
  boolean multiply(double[] x, double[] y) {
    Device device = kernels.deviceFor(source.order());
    if (device == null) {
      return false;
    }
    Arrays.fill(sums, 0);
    for (int j = 0; j < hessian.order(); j++) {
      sums[hessian.sourceIndex(j)] += x[j];
    }
    try {
      device.multiply(source, sums, product);
    } catch (KernelUnavailableException failure) {
      kernels.giveUpDevice(failure);
      return false;
    }
    for (int j = 0; j < hessian.order(); j++) {
      y[j] = product[hessian.sourceIndex(j)];
    }
    return true;
  }

  /** See {@link Device#extendFactor}. */
  Factoring extendFactor(
      IndexSet chosen, int known, double[] columnScales, double weight, double[] r, int stride) {
    Device device = kernels.deviceFor(source.order());
    if (device == null) {
      return Factoring.NOT_DONE;
    }
    for (int slot = 0; slot < chosen.size(); slot++) {
      indices[slot] = hessian.sourceIndex(chosen.get(slot));
      scales[slot] = columnScales[chosen.get(slot)];
    }
    try {
      Device.Part part = new Device.Part(source, chosen.size(), indices, scales, weight);
      return device.extendFactor(part, known, r, stride)
          ? Factoring.POSITIVE
          : Factoring.NOT_POSITIVE;
    } catch (KernelUnavailableException failure) {
      kernels.giveUpDevice(failure);
      return Factoring.NOT_DONE;
    }
  }
}
