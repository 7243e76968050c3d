package io.qpivot.access;

import io.qpivot.Settings;
import io.qpivot.control.Budget;
import java.lang.reflect.Method;

/**
 * Gives the solvers of other packages what {@link Settings} keeps out of the API. Java cannot show
 * a member to its own module alone, so this uses reflection.
 */
public final class SettingsAccess {
  private SettingsAccess() {}

  /** Starts the clock of one solve. */
  public static Budget startBudget(Settings settings) {
    return (Budget) call(settings, "startBudget");
  }

  /** The tolerance if one was set, or else the default of a class of problems that has its own. */
  public static double toleranceOr(Settings settings, double fallback) {
    return (Boolean) call(settings, "hasTolerance") ? settings.tolerance() : fallback;
  }

  private static Object call(Settings settings, String name) {
    try {
      Method method = Settings.class.getDeclaredMethod(name);
      method.setAccessible(true);
      return method.invoke(settings);
    } catch (ReflectiveOperationException renamed) {
      throw new AssertionError(renamed);
    }
  }
}
