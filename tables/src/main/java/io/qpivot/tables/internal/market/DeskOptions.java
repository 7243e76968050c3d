package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Mandate;
import io.qpivot.tables.internal.common.BadInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The flags for the terms that go beyond linear limits on the weights. */
final class DeskOptions {
  @Option(
      names = "--max-risk",
      paramLabel = "S",
      converter = Fraction.class,
      description = "A cap on the total standard deviation, beside any goal.")
  private @Nullable Double maxRisk;

  @Option(
      names = "--max-tracking-error",
      paramLabel = "S",
      converter = Fraction.class,
      description = "A cap on the tracking error, beside any goal.")
  private @Nullable Double maxTrackingError;

  @Option(
      names = "--max-active",
      paramLabel = "W",
      converter = Fraction.class,
      description = "How far any weight may lie from the benchmark's.")
  private @Nullable Double maxActive;

  @Option(
      names = "--against",
      paramLabel = "FILE",
      description =
          "The weights that those two and 'active:' limits refer to (default: --benchmark).")
  @Nullable Path against;

  @Option(
      names = "--impact",
      paramLabel = "FILE",
      description = "Some assets' market impact: the return loses rate x |trade|^1.5; repeatable.")
  final List<Path> impacts = new ArrayList<>();

  @Option(
      names = "--borrow-cost",
      paramLabel = "RATE",
      converter = Fraction.class,
      description = "What the return loses for each unit held short.")
  private @Nullable Double borrowCost;

  @Option(
      names = "--soft",
      paramLabel = "NAME=P",
      description =
          "Lets a limit be broken, at a loss of P in return for each unit. NAME is a group, an exposure, an asset, turnover, gross, risk or tracking-error; repeatable.")
  final List<String> soft = new ArrayList<>();

  /** Adds what needs no file, and returns the penalties by the names as they were typed. */
  Map<String, Double> addTo(Mandate.Builder mandate) {
    Optional.ofNullable(maxRisk).ifPresent(mandate::maxRisk);
    Optional.ofNullable(maxTrackingError).ifPresent(mandate::maxTrackingError);
    Optional.ofNullable(maxActive).ifPresent(mandate::maxActive);
    Optional.ofNullable(borrowCost).ifPresent(mandate::borrowCost);
    Map<String, Double> penalties = new LinkedHashMap<>();
    for (String flag : soft) {
      int equals = flag.lastIndexOf('=');
      if (equals < 1) {
        throw new BadInput("--soft '" + flag + "' must look like 'Tech=0.5'");
      }
      try {
        double penalty = new Fraction().convert(flag.substring(equals + 1).strip());
        if (penalties.put(flag.substring(0, equals).strip(), penalty) != null) {
          throw new BadInput("--soft gives '" + flag.substring(0, equals) + "' two penalties");
        }
      } catch (TypeConversionException notANumber) {
        throw new BadInput("--soft: " + notANumber.getMessage());
      }
    }
    return penalties;
  }
}
