/** Reads and writes problem files. Start from {@link io.qpivot.format.ProblemFiles}. */
@NullMarked
package io.qpivot.format;

import org.jspecify.annotations.NullMarked;
