package io.qpivot.cli.bench;

import io.qpivot.Solution;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.result.Residuals;
import io.qpivot.tables.internal.common.Words;

/**
 * One problem solved with one configuration.
 *
 * @param solved whether the status is a proven claim
 */
record Trial(
    String file,
    String configuration,
    String status,
    boolean solved,
    String message,
    double objective,
    Residuals residuals,
    long iterations,
    double seconds) {

  private static final Residuals NONE = new Residuals(Double.NaN, Double.NaN, Double.NaN);

  static Trial of(String file, String configuration, Solution solution, double seconds) {
    int code = ExitCodes.of(solution.status());
    boolean hasPoint = code != ExitCodes.NO_OPTIMUM;
    return new Trial(
        file,
        configuration,
        Words.status(solution.status()),
        code != ExitCodes.UNFINISHED,
        solution.message(),
        hasPoint ? solution.objective() : Double.NaN,
        hasPoint ? solution.residuals() : NONE,
        solution.iterations(),
        seconds);
  }

  static Trial refused(String file, String configuration, String why) {
    return new Trial(file, configuration, "refused", false, why, Double.NaN, NONE, 0, Double.NaN);
  }
}
