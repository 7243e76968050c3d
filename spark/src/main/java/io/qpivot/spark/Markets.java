package io.qpivot.spark;

import com.esotericsoftware.kryo.DefaultSerializer;
import com.esotericsoftware.kryo.serializers.JavaSerializer;
import io.qpivot.model.Hessian;
import io.qpivot.portfolio.Market;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** The named markets of a batch, on the driver. */
final class Markets {
  /** The column that names a market, among accounts and results. */
  static final String COLUMN = "market";

  /** Makes a market travel in its serial form even where the session uses Kryo. */
  @DefaultSerializer(JavaSerializer.class)
  record Parcel(Market market) implements Serializable {}

  private final Map<String, Market> byName;
  private final Market universe;

  Markets(Map<String, Market> byName) {
    if (byName.isEmpty()) {
      throw new IllegalArgumentException("there is no market");
    }
    this.byName = new TreeMap<>(byName);
    List<String> assets =
        this.byName.values().stream().flatMap(one -> one.assets().stream()).distinct().toList();
    universe = Market.of(assets, new double[assets.size()], Hessian.zero(assets.size()));
  }

  /** The assets of all the markets, with no return or risk. It serves to check names. */
  Market universe() {
    return universe;
  }

  /** One broadcast each, so that an executor fetches only the markets that its accounts name. */
  Map<String, Broadcast<Parcel>> broadcast(SparkSession session) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(session.sparkContext());
    Map<String, Broadcast<Parcel>> sent = new TreeMap<>();
    byName.forEach((name, market) -> sent.put(name, context.broadcast(new Parcel(market))));
    return sent;
  }
}
