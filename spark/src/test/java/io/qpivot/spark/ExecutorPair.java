package io.qpivot.spark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.apache.spark.ExecutorLostFailure;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerTaskEnd;
import org.apache.spark.scheduler.SparkListenerTaskStart;

/** Two executor JVMs. The first is killed when it starts a task in the second half of the work. */
final class ExecutorPair extends SparkListener implements AutoCloseable {
  static final int TASKS = 16;

  private final List<Process> executors = new ArrayList<>();
  private final AtomicInteger lostTasks = new AtomicInteger();

  ExecutorPair(SparkContext context) throws IOException {
    String driver = Loopback.ADDRESS + ":" + context.conf().get("spark.driver.port");
    for (String id : List.of("0", "1")) {
      List<String> command =
          Comparison.sparkJvm("org.apache.spark.executor.CoarseGrainedExecutorBackend");
      command.addAll(List.of("--driver-url", "spark://CoarseGrainedScheduler@" + driver));
      command.addAll(List.of("--hostname", Loopback.ADDRESS, "--bind-address", Loopback.ADDRESS));
      command.addAll(
          List.of("--executor-id", id, "--cores", "1", "--app-id", context.applicationId()));
      // An executor fetches the job's jar into its working folder.
      ProcessBuilder executor = new ProcessBuilder(command).inheritIO();
      executors.add(executor.directory(Comparison.newFolder("executor-" + id).toFile()).start());
    }
    context.addSparkListener(this);
  }

  @Override
  public void onTaskStart(SparkListenerTaskStart start) {
    if (start.taskInfo().executorId().equals("0") && start.taskInfo().index() >= TASKS / 2) {
      executors.get(0).destroyForcibly();
    }
  }

  @Override
  public void onTaskEnd(SparkListenerTaskEnd end) {
    if (end.reason() instanceof ExecutorLostFailure) {
      lostTasks.incrementAndGet();
    }
  }

  int lostTasks() {
    return lostTasks.get();
  }

  @Override
  public void close() {
    executors.forEach(Process::destroyForcibly);
  }
}
