package io.qpivot.portfolio;

import io.qpivot.internal.portfolio.Inputs;
import io.qpivot.internal.support.SerialForms;
import io.qpivot.model.Hessian;
import java.io.ObjectStreamException;
import java.io.Serializable;
import java.util.List;

/** The stored form of a {@link Market}. */
record SerialMarket(
    int version,
    String[] assets,
    double[] means,
    Hessian covariance,
    String[] warnings,
    double shrinkage)
    implements Serializable {
  static SerialMarket of(Market market) {
    return new SerialMarket(
        SerialForms.VERSION,
        market.assets().toArray(String[]::new),
        market.means(),
        market.covariance(),
        market.warnings().toArray(String[]::new),
        market.shrinkage());
  }

  private Market rebuild() {
    Inputs.require(shrinkage >= 0 && shrinkage <= 1, "the shrinkage is " + shrinkage);
    return Market.of(List.of(assets), means, covariance).estimated(List.of(warnings), shrinkage);
  }

  private Object readResolve() throws ObjectStreamException {
    return SerialForms.restore("market", version, this::rebuild);
  }
}
