/** The bench command, which compares methods and back ends on a folder of problems. */
package io.qpivot.cli.bench;
