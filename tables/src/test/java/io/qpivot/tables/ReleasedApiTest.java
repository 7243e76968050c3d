package io.qpivot.tables;

import io.qpivot.testing.ExportedApi;
import org.junit.jupiter.api.Test;

/** A program written for the entry point still compiles and links. */
class ReleasedApiTest {
  @Test
  void theExportedApiOnlyGrows() throws Exception {
    ExportedApi.around(TableReader.class).assertCompatible();
  }
}
