package io.qpivot.spark;

import io.qpivot.portfolio.Mandate;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.function.FlatMapFunction;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.apache.spark.util.TaskCompletionListener;

/** What every task is sent: all that it needs to turn its requests into result rows. */
record Plan(
    Map<String, Broadcast<Markets.Parcel>> markets,
    List<String> assets,
    Mandate shared,
    TaskSettings settings)
    implements FlatMapFunction<Iterator<Request>, Row> {
  @Override
  public Iterator<Row> call(Iterator<Request> requests) {
    TaskContext task = TaskContext.get();
    PartitionSolver solver = new PartitionSolver(this, requests, task);
    // Also when the task fails, or its reader stops early.
    TaskCompletionListener release = ended -> solver.close();
    task.addTaskCompletionListener(release);
    return solver;
  }
}
