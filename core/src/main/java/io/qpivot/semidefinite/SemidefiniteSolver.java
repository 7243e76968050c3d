package io.qpivot.semidefinite;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.SolverException;
import io.qpivot.internal.conic.ConicSolver;
import io.qpivot.internal.linalg.block.BlockData;
import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Controls;
import io.qpivot.internal.verify.conic.ConicVerdict;
import io.qpivot.kernel.DenseKernels;
import io.qpivot.kernel.KernelUnavailableException;
import java.util.Locale;

/**
 * Solves linear semidefinite programs by a primal-dual interior-point method. The tolerance is 1e-7
 * unless the settings were given one. A solver belongs to one thread.
 */
public final class SemidefiniteSolver implements AutoCloseable {

  private static final int ARRAYS_PER_BLOCK = 16;
  private static final double LONGEST_ARRAY = Integer.MAX_VALUE - 8;

  private final Settings settings;
  private final DenseKernels kernels;
  private boolean closed;

  /** Creates a solver with the default settings. */
  public SemidefiniteSolver() {
    this(Settings.defaults());
  }

  /**
   * Creates a solver.
   *
   * @throws SolverException if the settings name another method, or a back end that cannot start
   */
  public SemidefiniteSolver(Settings settings) {
    this.settings = settings;
    String method = settings.method().name().toLowerCase(Locale.ROOT).replace('_', '-');
    if (settings.method() != Method.AUTO && settings.method() != Method.INTERIOR) {
      throw new SolverException(
          "the method " + method + " cannot solve a semidefinite program; use interior");
    }
    String name = settings.backend().name().toLowerCase(Locale.ROOT);
    try {
      kernels = Backends.open(name, settings.threads(), settings.cudaThreshold());
    } catch (KernelUnavailableException cause) {
      throw new SolverException("the " + name + " back end cannot start: " + cause.getMessage());
    }
  }

  /** Solves one problem with the default settings; see {@link #solve}. */
  public static SemidefiniteSolution solveOnce(SemidefiniteProblem problem) {
    try (SemidefiniteSolver solver = new SemidefiniteSolver()) {
      return solver.solve(problem);
    }
  }

  /**
   * Solves a problem from scratch. Infeasibility, unboundedness and limits are statuses.
   *
   * @throws SolverException if the problem is too large for the heap
   */
  public SemidefiniteSolution solve(SemidefiniteProblem problem) {
    if (closed) {
      throw new IllegalStateException("the solver is closed");
    }
    double schurLength = (double) problem.variableCount() * problem.variableCount();
    double bytes = Double.BYTES * schurLength;
    for (BlockData block : problem.program.blocks()) {
      bytes += (double) Double.BYTES * ARRAYS_PER_BLOCK * block.length();
    }
    if (schurLength > LONGEST_ARRAY) {
      throw new SolverException("the problem is too large: it has more than 46340 variables");
    }
    if (bytes > Runtime.getRuntime().maxMemory()) {
      throw tooLarge(bytes);
    }
    try {
      Controls controls = Access.borrow(Settings.class, Controls.class).apply(settings);
      Budget budget = controls.budget();
      double tolerance = controls.tolerance().orElse(ConicSolver.DEFAULT_TOLERANCE);
      ConicVerdict found = ConicSolver.solve(problem.program, kernels, budget, tolerance);
      return new SemidefiniteSolution(problem.program, found, tolerance, kernels.name(), budget);
    } catch (OutOfMemoryError full) {
      throw tooLarge(bytes);
    } catch (KernelUnavailableException failure) {
      throw new SolverException("the back end failed: " + failure.getMessage());
    }
  }

  private static SolverException tooLarge(double bytes) {
    return new SolverException(
        "the problem is too large: solving it needs about %s MiB of free memory, and the whole heap is %s MiB; raise -Xmx"
            .formatted((long) bytes >> 20, Runtime.getRuntime().maxMemory() >> 20));
  }

  /** Releases the back end's threads and native memory. */
  @Override
  public void close() {
    if (!closed) {
      closed = true;
      kernels.close();
    }
  }
}
