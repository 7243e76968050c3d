package io.qpivot.spark;

import io.qpivot.testing.ExportedApi;
import io.qpivot.testing.Released;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.types.StructField;
import org.junit.jupiter.api.Test;
import picocli.CommandLine;

/** A program or a script written for a release still works. */
class ReleasedApiTest {
  @Test
  void thePublicClassesOnlyGrow() throws Exception {
    ExportedApi.around(SparkBatch.class).assertCompatible();
  }

  @Test
  void theJobKeepsItsFlagsAndColumns() throws IOException {
    String help = new CommandLine(new JobOptions()).getUsageMessage(CommandLine.Help.Ansi.OFF);
    List<String> facts = new ArrayList<>(Released.flagsIn(help));
    for (StructField column : ResultRows.SCHEMA.fields()) {
      facts.add("column " + column.toDDL());
    }
    Released.assertKept("job.txt", facts);
  }
}
