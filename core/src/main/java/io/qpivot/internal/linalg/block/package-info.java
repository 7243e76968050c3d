/** The block-diagonal matrices of a semidefinite program. */
@NullMarked
package io.qpivot.internal.linalg.block;

import org.jspecify.annotations.NullMarked;
