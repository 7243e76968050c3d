/** The command line: chooses a command, and turns its ending into an exit code. */
package io.qpivot.cli;
