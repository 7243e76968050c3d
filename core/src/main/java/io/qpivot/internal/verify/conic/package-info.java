/** The checks that give a semidefinite program its status. */
@NullMarked
package io.qpivot.internal.verify.conic;

import org.jspecify.annotations.NullMarked;
