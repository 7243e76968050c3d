package io.qpivot;

import io.qpivot.internal.support.SerialForms;
import io.qpivot.internal.verify.Evaluation;
import io.qpivot.internal.verify.GlobalBound;
import io.qpivot.internal.verify.Support;
import io.qpivot.internal.verify.Verdict;
import io.qpivot.model.Matrix;
import io.qpivot.model.Problem;
import io.qpivot.result.Activity;
import io.qpivot.result.Curvature;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.result.StopReason;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;

/**
 * The stored form of a {@link Solution}. It lacks the problem, so reading checks that the parts fit
 * each other, and cannot prove the status again.
 */
record SerialSolution(
    int version,
    String[] variableNames,
    String[] rowNames,
    String status,
    String message,
    double[] x,
    double[] rowValues,
    double[] rowDuals,
    double[] boundDuals,
    String[] activities,
    double quadraticTerm,
    double objective,
    double primalResidual,
    double dualResidual,
    double gap,
    double @Nullable [] farkasRowDuals,
    double @Nullable [] farkasBoundDuals,
    double @Nullable [] ray,
    String curvature,
    String method,
    String backend,
    long iterations,
    double seconds,
    double frankWolfeGap,
    String[] attempts,
    @Nullable Double bound,
    double boundFloor,
    @Nullable String stopReason)
    implements Serializable {
  static SerialSolution of(Solution solution, List<String> variables, List<String> rows) {
    Evaluation point = solution.verdict().evaluation();
    InfeasibilityCertificate farkas = solution.verdict().certificate();
    GlobalBound proven = solution.verdict().bound();
    return new SerialSolution(
        SerialForms.VERSION,
        variables.toArray(String[]::new),
        rows.toArray(String[]::new),
        solution.status().name(),
        solution.message(),
        solution.x(),
        solution.rowValues(),
        solution.rowDuals(),
        solution.boundDuals(),
        Arrays.stream(point.activities()).map(Activity::name).toArray(String[]::new),
        point.quadraticTerm(),
        point.objective(),
        point.residuals().primal(),
        point.residuals().dual(),
        point.residuals().gap(),
        farkas == null ? null : farkas.rowDuals(),
        farkas == null ? null : farkas.boundDuals(),
        solution.ray().orElse(null),
        solution.curvature().name(),
        solution.method().name(),
        solution.backend(),
        solution.iterations(),
        solution.seconds(),
        solution.frankWolfeGap().orElse(Double.NaN),
        solution.attempts().stream().map(Method::name).toArray(String[]::new),
        proven == null ? null : proven.value(),
        proven == null ? 0 : proven.floor(),
        solution.stopReason().map(StopReason::name).orElse(null));
  }

  private Solution rebuild() {
    Solution.Run run =
        new Solution.Run(
            Curvature.valueOf(curvature),
            Method.valueOf(method),
            Objects.requireNonNull(backend, "backend"),
            iterations,
            seconds,
            Double.isNaN(frankWolfeGap)
                ? OptionalDouble.empty()
                : OptionalDouble.of(frankWolfeGap));
    return new Solution(
        namesOnly(), verdict(), run, Arrays.stream(attempts).map(Method::valueOf).toList());
  }

  /** An empty problem, which checks the names and indexes them. */
  private Problem namesOnly() {
    int rows = rowNames.length;
    Matrix empty = Matrix.sparse(rows, variableNames.length, new int[0], new int[0], new double[0]);
    return Problem.builder(variableNames.length)
        .rows(empty, new double[rows], new double[rows])
        .variableNames(List.of(variableNames))
        .rowNames(List.of(rowNames))
        .build();
  }

  private Verdict verdict() {
    if (activities.length != variableNames.length + rowNames.length) {
      throw new IllegalArgumentException("the activities do not fit the names");
    }
    Activity[] sides = Arrays.stream(activities).map(Activity::valueOf).toArray(Activity[]::new);
    Residuals residuals = new Residuals(primalResidual, dualResidual, gap);
    Evaluation point =
        new Evaluation(
            copy("x", x, variableNames),
            Support.all(variableNames.length),
            copy("the row values", rowValues, rowNames),
            copy("the row duals", rowDuals, rowNames),
            copy("the bound duals", boundDuals, variableNames),
            sides::clone,
            quadraticTerm,
            objective,
            residuals,
            residuals);
    InfeasibilityCertificate farkas =
        farkasRowDuals == null || farkasBoundDuals == null
            ? null
            : new InfeasibilityCertificate(
                copy("the certificate", farkasRowDuals, rowNames),
                copy("the certificate", farkasBoundDuals, variableNames));
    return Verdict.restored(
            Status.valueOf(status),
            Objects.requireNonNull(message, "message"),
            point,
            farkas,
            ray == null ? null : copy("the ray", ray, variableNames),
            bound == null ? null : new GlobalBound(bound, boundFloor))
        .stoppedBy(storedStopReason());
  }

  /** Streams from before that component tell the limit by their message alone. */
  private @Nullable StopReason storedStopReason() {
    if (stopReason != null) {
      return StopReason.valueOf(stopReason);
    }
    return switch (message) {
      case "the time limit was reached" -> StopReason.TIME_LIMIT;
      case "the iteration limit was reached" -> StopReason.ITERATION_LIMIT;
      case "the solve was cancelled" -> StopReason.CANCELLED;
      default -> null;
    };
  }

  /** Copies, because another object of the stream may hold the same array. */
  private static double[] copy(String what, double[] values, String[] names) {
    if (values.length != names.length) {
      throw new IllegalArgumentException(
          what + ": expected " + names.length + " values, found " + values.length);
    }
    return values.clone();
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("solution", version, this::rebuild);
  }
}
