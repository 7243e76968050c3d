/** Turns users' files into markets, mandates and accounts. */
module io.qpivot.tables {
  requires static org.jspecify;
  requires transitive io.qpivot.core;
  requires com.fasterxml.jackson.core;
  requires info.picocli;
  requires org.apache.commons.compress;
  requires org.apache.commons.csv;
  requires org.dhatim.fastexcel.reader;

  exports io.qpivot.tables;

  opens io.qpivot.tables.internal.csv to
      info.picocli;
  opens io.qpivot.tables.internal.market to
      info.picocli;
}
