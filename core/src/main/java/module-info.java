/** The qpivot engine. Only the packages exported to everyone are its API. */
module io.qpivot.core {
  requires static org.jspecify;

  exports io.qpivot;
  exports io.qpivot.model;
}
