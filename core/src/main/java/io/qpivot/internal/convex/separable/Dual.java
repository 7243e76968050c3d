package io.qpivot.internal.convex.separable;

import io.qpivot.internal.linalg.dense.Vectors;
import io.qpivot.internal.mandate.Terms;
import io.qpivot.kernel.DenseKernels;

/**
 * The dual of a mandate, at one point. Its variables are u = FB'(w - centre) and the rows'
 * multipliers. It is concave, and its gradient is what the assets' weights leave unbalanced.
 */
final class Dual {
  private static final int MOST_TRIALS = 40;

  final Coupling coupling;
  final Assets assets;
  final Rows rows;
  final double[] onFactors;
  private final NewtonStep step;
  private final double[] prices;
  private final double[] exposures;
  private final double[] sizes;
  private final double[] centreExposures;
  private final double[] centreSizes;
  private final double[] slopes;
  private final double[] first;
  private final double[] second;
  private double[] holdings = {};
  private double heldBefore;
  private double wealth;

  /** The sum of the weights' magnitudes. */
  double gross;

  /** The number of assets that the last step moved to another state. */
  int changed;

  /** Whether the last step met next to no curvature, as on a ray of the dual. */
  boolean ranFree;

  /** About how far the steps since the start have moved an asset's price, there and back. */
  double travelled;

  Dual(Coupling coupling, DenseKernels kernels) {
    this.coupling = coupling;
    assets = new Assets(coupling);
    rows = new Rows(coupling.rows.length);
    step = new NewtonStep(coupling, rows, kernels);
    int factors = coupling.factors.count();
    onFactors = new double[factors];
    prices = new double[coupling.columns.length];
    exposures = new double[prices.length];
    sizes = new double[prices.length];
    centreExposures = new double[factors];
    centreSizes = new double[factors];
    slopes = new double[factors];
    first = new double[factors];
    second = new double[factors];
  }

  /** Starts a solve from the multipliers as they stand. */
  void start(
      Terms terms, double unit, double lambda, double[] centre, double[] anchor, double floor) {
    heldBefore = holdings == terms.holdings() ? heldBefore : Vectors.sumAbs(terms.holdings());
    holdings = terms.holdings();
    wealth = unit;
    travelled = 0;
    for (int r = 0; r < rows.count(); r++) {
      rows.start(r, terms.constraints().get(coupling.rows[r]), lambda);
    }
    for (int k = 0; k < onFactors.length; k++) {
      coupling.factors.loadings().get(k).dot(centre, centreExposures, centreSizes, k);
    }
    coupling.price(onFactors, rows.duals, prices);
    assets.start(terms, lambda, centre, prices, anchor, floor);
  }

  /** Works out the gradient, and returns its largest share of its own terms. */
  double measure() {
    double[] weights = assets.weights();
    for (int j = 0; j < exposures.length; j++) {
      coupling.columns[j].dot(weights, exposures, sizes, j);
    }
    measureMagnitudes(weights);
    double typical = Math.max(gross, 1e-3 * wealth) / weights.length;
    for (int j = 0; j < sizes.length; j++) {
      sizes[j] += typical * largestEntry(j);
    }
    for (int r = 0; r < rows.count(); r++) {
      rows.values[r] = exposures[coupling.ofRow[r]];
      rows.sizes[r] = sizes[coupling.ofRow[r]];
    }
    // F^-1 (Fe - u), and not e - F^-1 u: the error of the inverse then only slows the steps.
    for (int k = 0; k < first.length; k++) {
      first[k] = exposures[coupling.ofFactor[k]] - centreExposures[k];
    }
    coupling.factors.multiply(first, second);
    Vectors.addScaled(second.length, -1, onFactors, 0, second, 0);
    step.divideByCovariance(second, slopes);
    double error = rows.error();
    for (int k = 0; k < first.length; k++) {
      first[k] = sizes[coupling.ofFactor[k]] + centreSizes[k];
    }
    for (int k = 0; k < first.length; k++) {
      error = Math.max(error, Math.abs(second[k]) / coupling.factors.pullSize(k, first));
    }
    return error;
  }

  private void measureMagnitudes(double[] weights) {
    double held = 0;
    double traded = 0;

    for (int i = 0; i < weights.length; i++) {
      held += Math.abs(weights[i]);
      traded += Math.abs(weights[i] - holdings[i]);
    }
    gross = held;
    exposures[coupling.gross] = held - assets.grossOvershoot;
    exposures[coupling.trade] = traded - assets.tradeOvershoot;
    sizes[coupling.gross] = held;
    sizes[coupling.trade] = held + heldBefore;
  }

  /** Works out the Newton step, and returns false if rounding has spoilt it. */
  boolean aim(double damping) {
    if (!step.solve(assets, slopes, damping)) {
      return false;
    }
    coupling.price(step.onFactors, step.onRows, prices);
    assets.aim(prices);
    return true;
  }

  /** The step of the rows' multipliers. */
  double[] rowSteps() {
    return step.onRows;
  }

  /** Takes the whole step, whatever it does to the dual. */
  void leap() {
    assets.attempt(1);
    move(1);
    ranFree = false;
  }

  /**
   * Takes the step, or the share of it at which the dual about stops rising, and returns the share.
   */
  double climb(double flat) {
    step.divideByCovariance(step.onFactors, first);
    double curvature = Vectors.dot(step.onFactors, first);
    double onFactorsSlope = Vectors.dot(step.onFactors, slopes);
    double initial = onFactorsSlope + rows.slopeAlong(step.onRows, 0);
    double low = 0;
    double lowSlope = initial;
    double high = 1;
    double highSlope = 0;
    double share = 1;
    for (int trials = 0; ; trials++) {
      double slope =
          onFactorsSlope
              - share * curvature
              + rows.slopeAlong(step.onRows, share)
              + assets.attempt(share);

      ranFree = share == 1 && slope > initial / 2;
      boolean isFlat =
          slope >= -flat * initial
              && (share == 1 || slope <= Math.max(flat, Tolerances.FLATTER) * initial);
      if (isFlat || !(initial > 0) || trials == MOST_TRIALS) {
        move(share);
        return share;
      }
      if (slope > 0) {
        low = share;
        lowSlope = slope;
      } else {
        high = share;
        highSlope = slope;
      }
      double secant = low + (high - low) * lowSlope / (lowSlope - highSlope);
      // The slope may stay level and then fall off a cliff, or fall at once and level out.
      share =
          trials % 2 == 0 ? secant : low > 0 ? Math.sqrt(low * high) : Math.min(secant, high / 4);
    }
  }

  private void move(double share) {
    changed = assets.accept();
    Vectors.addScaled(onFactors.length, share, step.onFactors, 0, onFactors, 0);
    rows.move(step.onRows, share);
    for (int j = 0; j < prices.length; j++) {
      travelled += share * Math.abs(prices[j]) * largestEntry(j);
    }
  }

  /** Turnover and gross weight have signs for entries. */
  private double largestEntry(int column) {
    double largest = coupling.columns[column].largest();
    return largest > 0 ? largest : 1;
  }
}
