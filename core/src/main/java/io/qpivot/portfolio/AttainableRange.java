package io.qpivot.portfolio;

import io.qpivot.internal.portfolio.Ends;
import io.qpivot.internal.portfolio.Inputs;
import java.io.Serializable;

/**
 * The two ends of an efficient frontier.
 *
 * @param minReturn the return at the least risk
 * @param maxReturn the greatest return, which may be infinite
 * @param minRisk the least risk
 * @param maxRisk the risk at the greatest return, which may be infinite
 */
public record AttainableRange(double minReturn, double maxReturn, double minRisk, double maxRisk)
    implements Serializable {
  static AttainableRange of(Ends ends, double extraReturn) {
    return new AttainableRange(
        ends.least().netReturn() + extraReturn,
        ends.most().netReturn() + extraReturn,
        ends.least().risk(),
        ends.most().risk());
  }

  @Override
  public String toString() {
    return "efficient portfolios have returns "
        + span(minReturn, maxReturn)
        + " and risks "
        + span(minRisk, maxRisk);
  }

  private static String span(double from, double to) {
    return "from "
        + Inputs.number(from)
        + (Double.isFinite(to) ? " to " + Inputs.number(to) : " up");
  }
}
