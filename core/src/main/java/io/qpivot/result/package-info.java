/** The statuses, residuals and certificates that the results of all solvers share. */
@NullMarked
package io.qpivot.result;

import org.jspecify.annotations.NullMarked;
