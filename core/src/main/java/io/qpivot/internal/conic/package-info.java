/** The primal-dual interior-point method for semidefinite programs, and its checks. */
package io.qpivot.internal.conic;
