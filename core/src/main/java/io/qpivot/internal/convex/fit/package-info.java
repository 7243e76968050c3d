/** Least squares under limits, by an active-set method that works on X and never trusts X'X. */
package io.qpivot.internal.convex.fit;
