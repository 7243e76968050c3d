package io.qpivot.cli.portfolio;

import io.qpivot.portfolio.IndefiniteCovarianceException;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.CsvOptions;
import io.qpivot.tables.internal.market.MandateOptions;
import io.qpivot.tables.internal.market.MarketOptions;
import io.qpivot.tables.internal.market.MarketSource;
import java.io.IOException;
import java.util.List;
import java.util.stream.Stream;

/** A market and a mandate as read from the flags, with the remarks made on the way. */
record Setup(MarketSource source, Mandate mandate, List<String> remarks, double readSeconds) {

  /** Work on the user's numbers, which the library may refuse. */
  interface Work {
    int run() throws IOException;
  }

  static Setup read(CsvOptions csv, MarketOptions market, MandateOptions limits, boolean everyGroup)
      throws IOException {
    long started = System.nanoTime();
    MarketSource source = market.read(csv);
    Mandate mandate = limits.read(csv, source.known(), source.assets(), everyGroup);
    double seconds = (System.nanoTime() - started) * 1e-9;

    return new Setup(source, mandate, csv.notes(), seconds);
  }

  /** Returns the exit code, and reports the library's refusals as bad input. */
  static int refusing(Work work) throws IOException {
    try {
      return work.run();
    } catch (IndefiniteCovarianceException indefinite) {
      throw new BadInput(
          indefinite.getMessage() + "; --repair raises its negative eigenvalues to zero");
    } catch (IllegalArgumentException refusal) {
      throw new BadInput(refusal);
    }
  }

  /** The remarks, with the warnings of the market and of a result. */
  List<String> notes(Market market, List<String> warnings) {
    return Stream.of(remarks, market.warnings(), warnings)
        .flatMap(List::stream)
        .distinct()
        .toList();
  }
}
