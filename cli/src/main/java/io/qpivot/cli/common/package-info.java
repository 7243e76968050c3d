/** What the commands share: the console, progress, and the forms of an answer. */
package io.qpivot.cli.common;
