package io.qpivot;

import io.qpivot.internal.linalg.dense.Backends;
import io.qpivot.internal.support.Access;
import io.qpivot.internal.support.Budget;
import io.qpivot.internal.support.Controls;
import io.qpivot.result.Progress;
import java.time.Duration;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Immutable settings of a solver. Start from {@link #defaults}; each {@code with} method returns a
 * changed copy, and refuses a bad value with an {@link IllegalArgumentException}.
 */
public final class Settings {
  private static final double DEFAULT_TOLERANCE = 1e-9;

  static {
    Access.lend(
        Settings.class,
        Controls.class,
        settings -> new Controls(settings.startBudget(), settings.values.tolerance));
  }

  private final Values values;

  /** Filled in before the settings that own it exist, and never changed afterwards. */
  private static final class Values implements Cloneable {
    Method method = Method.AUTO;
    Backend backend = Backend.AUTO;
    int cudaThreshold = Backends.CUDA_THRESHOLD;
    OptionalDouble tolerance = OptionalDouble.empty();
    double convexityTolerance = 1e-8;
    Nonconvex nonconvex = Nonconvex.LOCAL;
    double globalGap = 1e-6;
    double integerGap = 1e-4;
    @Nullable Duration timeLimit;
    long iterationLimit = Long.MAX_VALUE;
    int threads = Runtime.getRuntime().availableProcessors();
    @Nullable BooleanSupplier cancellation;
    @Nullable Consumer<Progress> listener;
    @Nullable Consumer<String> trace;

    Values copy() {
      try {
        return (Values) clone();
      } catch (CloneNotSupportedException impossible) {
        throw new AssertionError(impossible);
      }
    }
  }

  private Settings(Values values) {
    this.values = values;
  }

  /** The automatic method and back end, a tolerance of 1e-9, all cores, and no limits. */
  public static Settings defaults() {
    return new Settings(new Values());
  }

  /** Sets the algorithm. */
  public Settings withMethod(Method method) {
    return with(changed -> changed.method = Objects.requireNonNull(method, "method"));
  }

  /** Sets the back end. A named one that cannot start is an error; only AUTO falls back. */
  public Settings withBackend(Backend backend) {
    return with(changed -> changed.backend = Objects.requireNonNull(backend, "backend"));
  }

  /** Sets the least order of a dense Hessian for which the back end AUTO tries a GPU. */
  public Settings withCudaThreshold(int order) {
    require(order > 0, "the CUDA threshold must be at least 1", order);
    return with(changed -> changed.cudaThreshold = order);
  }

  /**
   * Sets the largest relative residual that an optimum may have. Unless it is set, it is 1e-9, or
   * 1e-7 for a semidefinite program.
   */
  public Settings withTolerance(double tolerance) {
    require(tolerance > 0 && tolerance < 1, "the tolerance must lie between 0 and 1", tolerance);
    return with(changed -> changed.tolerance = OptionalDouble.of(tolerance));
  }

  /**
   * A Hessian counts as semidefinite if, scaled to a unit diagonal, it has no eigenvalue below
   * minus this share of its norm.
   */
  public Settings withConvexityTolerance(double share) {
    require(share > 0 && share < 1, "the convexity tolerance must lie between 0 and 1", share);
    return with(changed -> changed.convexityTolerance = share);
  }

  /** Sets what to do with a Hessian that is not semidefinite; LOCAL by default. */
  public Settings withNonconvex(Nonconvex nonconvex) {
    return with(changed -> changed.nonconvex = Objects.requireNonNull(nonconvex, "nonconvex"));
  }

  /**
   * Sets the relative gap within which a search calls its best point optimal. By default it is 1e-6
   * for a nonconvex problem, and 1e-4 for one with integer variables.
   */
  public Settings withGlobalGap(double gap) {
    require(gap > 0 && gap < 1, "the gap must lie between 0 and 1", gap);
    return with(
        changed -> {
          changed.globalGap = gap;
          changed.integerGap = gap;
        });
  }

  /** Sets the time after which each solve returns its best point. */
  public Settings withTimeLimit(Duration limit) {
    require(!limit.isNegative(), "the time limit must not be negative", limit);
    return with(changed -> changed.timeLimit = limit);
  }

  /** Sets the number of iterations after which each solve returns its best point. */
  public Settings withIterationLimit(long limit) {
    require(limit >= 0, "the iteration limit must not be negative", limit);
    return with(changed -> changed.iterationLimit = limit);
  }

  /** Sets how many threads, the caller's among them, may share the cubic work. */
  public Settings withThreads(int threads) {
    require(threads > 0, "the number of threads must be at least 1", threads);
    return with(changed -> changed.threads = threads);
  }

  /**
   * Sets a flag that the solving thread polls; once it is true, the solve returns its best point.
   * Interrupting that thread has the same effect.
   */
  public Settings withCancellation(BooleanSupplier cancelled) {
    return with(changed -> changed.cancellation = Objects.requireNonNull(cancelled, "cancelled"));
  }

  /** Sets a listener that the solving thread calls in every iteration, so it should be quick. */
  public Settings withProgressListener(Consumer<Progress> listener) {
    return with(changed -> changed.listener = Objects.requireNonNull(listener, "listener"));
  }

  /**
   * Sets a listener that the solving thread gives a line of text for each step of the method. The
   * lines are for people to read, and their wording may change.
   */
  public Settings withTrace(Consumer<String> trace) {
    return with(changed -> changed.trace = Objects.requireNonNull(trace, "trace"));
  }

  private Settings with(Consumer<Values> change) {
    Values changed = values.copy();
    change.accept(changed);
    return new Settings(changed);
  }

  private static void require(boolean condition, String rule, Object found) {
    if (!condition) {
      throw new IllegalArgumentException(rule + ", but is " + found);
    }
  }

  /** See {@link #withMethod}. */
  public Method method() {
    return values.method;
  }

  /** See {@link #withBackend}. */
  public Backend backend() {
    return values.backend;
  }

  /** See {@link #withCudaThreshold}. */
  public int cudaThreshold() {
    return values.cudaThreshold;
  }

  /** See {@link #withTolerance}. */
  public double tolerance() {
    return values.tolerance.orElse(DEFAULT_TOLERANCE);
  }

  /** See {@link #withConvexityTolerance}. */
  public double convexityTolerance() {
    return values.convexityTolerance;
  }

  /** See {@link #withNonconvex}. */
  public Nonconvex nonconvex() {
    return values.nonconvex;
  }

  /** See {@link #withGlobalGap}. */
  public double globalGap() {
    return values.globalGap;
  }

  double integerGap() {
    return values.integerGap;
  }

  /** See {@link #withTimeLimit}. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(values.timeLimit);
  }

  /** See {@link #withIterationLimit}. */
  public long iterationLimit() {
    return values.iterationLimit;
  }

  /** See {@link #withThreads}. */
  public int threads() {
    return values.threads;
  }

  /** Starts the clock of one solve. */
  Budget startBudget() {
    Duration limit = values.timeLimit;
    double seconds =
        limit == null ? Double.POSITIVE_INFINITY : limit.getSeconds() + limit.getNano() * 1e-9;
    return new Budget(seconds, values.iterationLimit, values.cancellation, values.listener)
        .tracingTo(values.trace);
  }
}
