package io.qpivot.internal.verify;

import io.qpivot.internal.assemble.Parts;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import io.qpivot.result.InfeasibilityCertificate;
import io.qpivot.result.Status;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Joins the verdicts on the {@link Parts} of a problem. Each part answers for its own curvature and
 * gap. The residuals, a conflict and a ray are checked again on the whole.
 *
 * @param whole the verifier of the whole problem, which takes it to be convex
 */
public record PartsVerifier(Problem problem, Parts parts, Verifier whole) {
  /** Takes a verdict for each part. After a global search the result has a bound. */
  public Verdict join(List<Verdict> verdicts, boolean searched) {
    double[] x = spread(verdicts, Evaluation::x, false);
    Verdict proof = refute(verdicts, x);
    if (proof != null) {
      return proof;
    }
    Verdict kkt =
        whole.judgePoint(
            x,
            spread(verdicts, Evaluation::rowDuals, true),
            spread(verdicts, Evaluation::boundDuals, false));
    Verdict weakest =
        verdicts.stream()
            .max(Comparator.comparingInt(part -> part.status().ordinal()))
            .orElseThrow();
    if (searched) {
      double slack = verdicts.stream().mapToDouble(this::slackOf).sum();
      String reason =
          weakest.status() == Status.OPTIMAL
              ? "rounding errors kept the global gap open"
              : weakest.message();
      Verdict verdict = whole.judgeBound(kkt, kkt.evaluation().objective() - slack, reason);
      return weakest.status() == Status.OPTIMAL
          ? verdict
          : verdict.doubtedBecause(reason).withBound(verdict.bound());
    }
    if (weakest.status() == Status.OPTIMAL || !kkt.isConclusive()) {
      return kkt;
    }
    return weakest.status() == Status.LOCAL_OPTIMUM
        ? new Verdict(Status.LOCAL_OPTIMUM, weakest.message(), kkt.evaluation(), null, null)
        : kkt.doubtedBecause(weakest.message());
  }

  private double slackOf(Verdict part) {
    GlobalBound bound = part.bound();
    double unknown =
        problem.sense() == Sense.MINIMIZE ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
    return bound != null
        ? part.evaluation().objective() - bound.value()
        : part.status() == Status.OPTIMAL ? 0 : unknown;
  }

  private @Nullable Verdict refute(List<Verdict> verdicts, double[] x) {
    Verdict proof = null;
    for (int k = 0; k < verdicts.size() && proof == null; k++) {
      InfeasibilityCertificate conflict = verdicts.get(k).certificate();
      double[] ray = verdicts.get(k).ray();
      if (conflict != null) {
        double[] y = new double[problem.rowCount()];
        Parts.put(conflict.rowDuals(), parts.all().get(k).rows(), y);
        proof = whole.judgeConflict(x, y);
      } else if (ray != null && verdicts.stream().allMatch(part -> part.certificate() == null)) {
        double[] direction = new double[x.length];
        Parts.put(ray, parts.all().get(k).variables(), direction);
        proof = whole.judgeCurvedRay(x, direction);
      }
    }
    return proof;
  }

  private double[] spread(
      List<Verdict> verdicts, Function<Evaluation, double[]> vector, boolean ofRows) {
    double[] values = new double[ofRows ? problem.rowCount() : problem.variableCount()];
    for (int k = 0; k < verdicts.size(); k++) {
      Parts.Part part = parts.all().get(k);
      Parts.put(
          vector.apply(verdicts.get(k).evaluation()),
          ofRows ? part.rows() : part.variables(),
          values);
    }
    return values;
  }
}
