package io.qpivot.tables.internal.market;

import io.qpivot.portfolio.Market;
import java.util.List;
import java.util.function.Supplier;

/**
 * A market's data, read and checked. Making the market from them is part of a timed solve.
 *
 * @param known the assets, and also those that were left out for their gaps
 * @param entries about how many numbers the risk model has
 */
public record MarketSource(
    String description,
    List<String> assets,
    List<String> known,
    long entries,
    Supplier<Market> market) {}
