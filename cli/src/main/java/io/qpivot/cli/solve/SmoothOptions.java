package io.qpivot.cli.solve;

import io.qpivot.Method;
import io.qpivot.Settings;
import io.qpivot.expression.Form;
import io.qpivot.smooth.LineSearch;
import io.qpivot.smooth.SmoothMethod;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Words;
import java.util.Set;
import picocli.CommandLine.Option;

/** The flags of the smooth methods, and the choice of the problems that go to them. */
final class SmoothOptions {
  @Option(
      names = "--line-search",
      paramLabel = "S",
      description = "armijo or exact, for the variable-metric methods.")
  private String search = "auto";

  /** Whether a smooth method takes a problem. Refuses the flags that do not suit whichever does. */
  boolean takes(Form form, SmoothMethod method, Settings settings) {
    boolean metric =
        !Set.of(SmoothMethod.AUTO, SmoothMethod.SQP, SmoothMethod.ENTROPY, SmoothMethod.GEOMETRIC)
            .contains(method);
    if (search() != LineSearch.AUTO && !metric) {
      throw new BadInput(
          "--line-search applies only with a variable-metric method, such as --method bfgs");
    }
    if (form instanceof Form.General general && settings.method() != Method.AUTO) {
      throw new BadInput(
          "the method "
              + Words.choice(settings.method())
              + " does not suit this model, because "
              + general.reason()
              + "; use the method auto or sqp");
    }
    if (form instanceof Form.Absolute && method != SmoothMethod.AUTO) {
      throw new BadInput("absolute values are not smooth; use the method auto");
    }
    return form instanceof Form.General || method != SmoothMethod.AUTO;
  }

  LineSearch search() {
    return Words.parse("--line-search", search, LineSearch.values());
  }
}
