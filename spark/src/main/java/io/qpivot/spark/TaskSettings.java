package io.qpivot.spark;

import io.qpivot.Backend;
import io.qpivot.Method;
import io.qpivot.Settings;
import java.io.Serializable;
import java.time.Duration;
import org.apache.spark.TaskContext;
import org.jspecify.annotations.Nullable;

/** The part of {@link Settings} that is plain data and bears on a portfolio. */
record TaskSettings(
    Method method,
    Backend backend,
    double tolerance,
    double convexityTolerance,
    @Nullable Duration timeLimit,
    long iterationLimit)
    implements Serializable {
  static TaskSettings of(Settings settings) {
    return new TaskSettings(
        settings.method(),
        settings.backend(),
        settings.tolerance(),
        settings.convexityTolerance(),
        settings.timeLimit().orElse(null),
        settings.iterationLimit());
  }

  /** Returns settings under which a solve stops when Spark kills its task. */
  Settings within(TaskContext task) {
    Settings settings =
        Settings.defaults()
            .withMethod(method)
            .withBackend(backend)
            .withTolerance(tolerance)
            .withConvexityTolerance(convexityTolerance)
            .withIterationLimit(iterationLimit)
            .withCancellation(task::isInterrupted);
    return timeLimit == null ? settings : settings.withTimeLimit(timeLimit);
  }
}
