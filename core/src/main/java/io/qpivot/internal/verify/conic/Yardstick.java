package io.qpivot.internal.verify.conic;

/**
 * The sizes of the rows of S, or of the dual equations: the constant or cost, and the terms beside
 * it. Terms count for less the more they outgrow the data, so a point that drifts excuses nothing.
 */
final class Yardstick {
  /** The least and the largest share of their terms that the data explain. */
  private double least = 1;

  private double most = Double.NaN;

  /**
   * Takes note of a constant or a cost.
   *
   * @param demanding whether it keeps zero from being a solution
   */
  void note(double given, double terms, boolean demanding) {
    if (given != 0) {
      double explained = explained(given, terms);
      least = Math.min(least, explained);
      most = demanding && !(most > explained) ? explained : most;
    }
  }

  private static double explained(double given, double terms) {
    return Math.min(1, Tolerances.USUAL_GROWTH * Math.abs(given) / terms);
  }

  double leastExplained() {
    return least;
  }

  /** One tiny constant may be noise, but if all of them are tiny, the point is huge. */
  double[] sizes(double[] given, double[] terms) {
    double floor =
        Double.isNaN(most) ? Tolerances.LEAST_SHARE : Math.min(Tolerances.LEAST_SHARE, most);
    double[] sizes = new double[given.length];
    for (int i = 0; i < sizes.length; i++) {
      double share = given[i] == 0 ? least : explained(given[i], terms[i]);
      sizes[i] = Math.abs(given[i]) + Math.max(floor, share) * terms[i];
    }
    return sizes;
  }
}
