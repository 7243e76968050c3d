package io.qpivot.portfolio;

import io.qpivot.result.Status;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * What became of one account, as plain data.
 *
 * @param id the account's name
 * @param portfolio the answer, of any status; null if the account was refused
 * @param message why it was refused or is not optimal; else empty
 */
@SuppressWarnings("exports")
public record AccountResult(String id, @Nullable Portfolio portfolio, String message)
    implements Serializable {
  /** Returns the result of an account whose data are bad. */
  public static AccountResult refused(String id, String reason) {
    return new AccountResult(id, null, reason);
  }

  /** Whether the account has an optimal portfolio. */
  public boolean isOptimal() {
    return portfolio != null && portfolio.status() == Status.OPTIMAL;
  }
}
