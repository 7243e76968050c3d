/** Linear semidefinite programs. Start from {@link io.qpivot.semidefinite.SemidefiniteSolver}. */
@NullMarked
package io.qpivot.semidefinite;

import org.jspecify.annotations.NullMarked;
