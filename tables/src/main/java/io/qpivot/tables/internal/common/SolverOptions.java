package io.qpivot.tables.internal.common;

import io.qpivot.Backend;
import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.smooth.SmoothMethod;
import java.time.Duration;
import java.util.Iterator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flags of every command that solves. */
public final class SolverOptions {
  /** Lets the help list the methods. */
  static final class Methods implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return methodNames().iterator();
    }
  }

  /** Lets the help list the back ends. */
  static final class Backends implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return Words.choices(Backend.values()).iterator();
    }
  }

  @Option(
      names = "--method",
      paramLabel = "M",
      completionCandidates = Methods.class,
      description = "${COMPLETION-CANDIDATES} (default: auto). Only solve takes those from sqp on.")
  private String method = "auto";

  @Option(
      names = "--backend",
      paramLabel = "B",
      completionCandidates = Backends.class,
      description = "${COMPLETION-CANDIDATES} (default: auto, the only one that falls back).")
  private String backend = "auto";

  @Option(
      names = "--cuda-threshold",
      paramLabel = "N",
      description = "The least order of a dense Hessian that auto sends to a GPU (default: 4000).")
  private @Nullable Integer cudaThreshold;

  @Option(
      names = "--tolerance",
      paramLabel = "T",
      description =
          "The largest relative residual of an optimum (default: 1e-9; semidefinite 1e-7).")
  private @Nullable Double tolerance;

  @Option(
      names = "--convexity-tolerance",
      paramLabel = "T",
      description =
          "Negative eigenvalues below this share of the norm are rounding (default: 1e-8).")
  private @Nullable Double convexityTolerance;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "Stop a solve after this long, with its best point.")
  private @Nullable Double timeLimit;

  @Option(
      names = "--iteration-limit",
      paramLabel = "N",
      description = "Stop a solve after this many iterations.")
  private @Nullable Long iterationLimit;

  @Option(
      names = "--threads",
      paramLabel = "N",
      description = "The most threads to use (default: all cores).")
  private @Nullable Integer threads;

  private static List<String> methodNames() {
    Set<String> names = new LinkedHashSet<>(Words.choices(Method.values()));
    names.addAll(Words.choices(SmoothMethod.values()));
    return List.copyOf(names);
  }

  /** The smooth method that was named, or else AUTO. */
  public SmoothMethod smoothMethod() {
    String word = method.toLowerCase(Locale.ROOT);
    if (!methodNames().contains(word)) {
      throw new BadInput(
          "--method is '" + method + "', but must be one of " + String.join(", ", methodNames()));
    }
    return Words.choices(SmoothMethod.values()).contains(word)
        ? Words.parse("--method", word, SmoothMethod.values())
        : SmoothMethod.AUTO;
  }

  /** The settings of a command that also takes {@link #smoothMethod}. */
  public Settings settingsBesideSmooth() {
    return settings(smoothMethod() == SmoothMethod.AUTO ? method : "auto");
  }

  /** Returns the settings, or throws {@link BadInput}. */
  public Settings settings() {
    return settings(method);
  }

  private Settings settings(String methodName) {
    if (timeLimit != null && !(timeLimit >= 0)) {
      throw new BadInput("the time limit must be 0 or more seconds, but is " + timeLimit);
    }
    try {
      Settings settings =
          Settings.defaults()
              .withMethod(Words.parse("--method", methodName, Method.values()))
              .withBackend(Words.parse("--backend", backend, Backend.values()));
      if (cudaThreshold != null) {
        settings = settings.withCudaThreshold(cudaThreshold);
      }
      if (tolerance != null) {
        settings = settings.withTolerance(tolerance);
      }
      if (convexityTolerance != null) {
        settings = settings.withConvexityTolerance(convexityTolerance);
      }
      if (timeLimit != null) {
        settings = settings.withTimeLimit(Duration.ofNanos((long) (timeLimit * 1e9)));
      }
      if (iterationLimit != null) {
        settings = settings.withIterationLimit(iterationLimit);
      }
      return threads == null ? settings : settings.withThreads(threads);
    } catch (IllegalArgumentException invalid) {
      throw new BadInput(invalid);
    }
  }
}
