package io.qpivot.spark;

import java.util.Map;
import org.apache.spark.sql.SparkSession;

/** Spark as every test and comparison runs it: on the loopback address, without its web UI. */
final class Loopback {
  static final String ADDRESS = "127.0.0.1";
  static final Map<String, String> CONFIGURATION =
      Map.of(
          "spark.driver.bindAddress", ADDRESS,
          "spark.driver.host", ADDRESS,
          "spark.ui.enabled", "false");

  private Loopback() {}

  /** The tests' one session. It tries a task twice, and uses Kryo, which is harder to please. */
  static SparkSession shared() {
    return session("local[2,2]")
        .config("spark.serializer", "org.apache.spark.serializer.KryoSerializer")
        .getOrCreate();
  }

  static SparkSession.Builder session(String master) {
    SparkSession.Builder builder = SparkSession.builder().appName("qpivot").master(master);
    CONFIGURATION.forEach(builder::config);
    return builder;
  }
}
