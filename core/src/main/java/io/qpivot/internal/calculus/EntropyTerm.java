package io.qpivot.internal.calculus;

import io.qpivot.expression.Elementary;
import io.qpivot.expression.Expression;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The product a log(ka), for an affine function a and a positive number k. */
public record EntropyTerm(Affine argument, double ratio) {
  /** Recognises a term, without its coefficient; null if it is of another kind. */
  public static @Nullable EntropyTerm of(Term term) {
    List<Term.Factor> factors = term.factors();
    if (factors.size() != 2 || factors.get(0).power() != 1 || factors.get(1).power() != 1) {
      return null;
    }
    for (int k = 0; k < 2; k++) {
      if (factors.get(k).base() instanceof Expression.Call call
          && call.function() == Elementary.LOG) {
        Affine inside = Affine.of(call.argument());
        Affine outside = Affine.of(factors.get(1 - k).base());
        if (inside != null && outside != null && inside.ratioTo(outside) > 0) {
          return new EntropyTerm(outside, inside.ratioTo(outside));
        }
      }
    }
    return null;
  }
}
