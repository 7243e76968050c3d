/** Finds the table in a CSV file as people save it, and reads its names, numbers and dates. */
package io.qpivot.tables.internal.csv;
