/** Reads the command line's files from Java: start at {@link io.qpivot.tables.TableReader}. */
package io.qpivot.tables;
