/** Refusals, wording and solver flags, shared with the command line and the Spark job. */
package io.qpivot.tables.internal.common;
