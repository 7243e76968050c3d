package io.qpivot.cli.solve;

import io.qpivot.model.Direction;
import io.qpivot.model.Problem;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that say how costs and limits change per unit of a parameter. */
final class DirectionOptions {
  @Option(
      names = "--move-cost",
      paramLabel = "NAME=RATE",
      description = "A variable's cost changes at this rate; repeatable, as are the next three.")
  private final Map<String, Double> costs = new LinkedHashMap<>();

  @Option(
      names = "--move-limit",
      paramLabel = "NAME=RATE",
      description = "Both limits of a row or variable do.")
  private final Map<String, Double> both = new LinkedHashMap<>();

  @Option(
      names = "--move-lower",
      paramLabel = "NAME=RATE",
      description = "Its lower limit alone does.")
  private final Map<String, Double> lower = new LinkedHashMap<>();

  @Option(
      names = "--move-upper",
      paramLabel = "NAME=RATE",
      description = "Its upper limit alone does.")
  private final Map<String, Double> upper = new LinkedHashMap<>();

  @Option(
      names = "--direction",
      paramLabel = "FILE",
      description = "The rates as CSV: name, then any of cost, lower and upper.")
  private @Nullable Path file;

  @Mixin private final CsvOptions csv = new CsvOptions();

  boolean isGiven() {
    return file != null || costs.size() + both.size() + lower.size() + upper.size() > 0;
  }

  Direction read(Problem problem) throws IOException {
    if (file != null) {
      readTable(new NamedRows(csv.numbers(file)));
    }
    both.forEach(lower::putIfAbsent);
    both.forEach(upper::putIfAbsent);
    int n = problem.variableCount();
    double[] lowerRates = rates(problem, lower, true);
    double[] upperRates = rates(problem, upper, true);
    return Direction.none()
        .withCosts(Arrays.copyOf(rates(problem, costs, false), n))
        .withBounds(Arrays.copyOf(lowerRates, n), Arrays.copyOf(upperRates, n))
        .withRowLimits(
            Arrays.copyOfRange(lowerRates, n, lowerRates.length),
            Arrays.copyOfRange(upperRates, n, upperRates.length));
  }

  private void readTable(NamedRows table) {
    Sheet sheet = table.sheet();
    for (int column : sheet.columnsFrom(1)) {
      Map<String, Double> rates =
          Map.of("cost", costs, "lower", lower, "upper", upper).get(sheet.heading(column));
      if (rates == null) {
        throw sheet.error(
            sheet.header(),
            "the column " + Sheet.quote(sheet.heading(column)) + " is not cost, lower or upper");
      }
      table.given(column).forEach(rates::putIfAbsent);
    }
  }

  /** Over the variables and then the rows. A name that both have takes 'row:' or 'variable:'. */
  private static double[] rates(Problem problem, Map<String, Double> given, boolean rowsToo) {
    double[] rates = new double[problem.variableCount() + problem.rowCount()];
    given.forEach(
        (name, rate) -> {
          int variable = problem.variableNames().indexOf(name.replaceFirst("^variable:", ""));
          int row = rowsToo ? problem.rowNames().indexOf(name.replaceFirst("^row:", "")) : -1;
          if (variable >= 0 && row >= 0) {
            throw new BadInput(
                "'%1$s' is a variable and a row; write variable:%1$s or row:%1$s".formatted(name));
          }
          if (variable < 0 && row < 0) {
            throw new BadInput(
                "no variable " + (rowsToo ? "or row " : "") + "is named '" + name + "'");
          }
          if (!Double.isFinite(rate)) {
            throw new BadInput("the rate of '" + name + "' is " + rate);
          }
          rates[row >= 0 ? problem.variableCount() + row : variable] = rate;
        });
    return rates;
  }
}
