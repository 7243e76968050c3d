/** Least squares under bounds and linear constraints. */
@NullMarked
package io.qpivot.fit;

import org.jspecify.annotations.NullMarked;
