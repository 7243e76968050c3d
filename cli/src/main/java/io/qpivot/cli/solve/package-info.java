/** The commands on a problem's file: solve, analyze, check, path and convert. */
package io.qpivot.cli.solve;
