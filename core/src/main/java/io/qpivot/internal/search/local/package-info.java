/** Descent to a local optimum of a nonconvex problem. */
package io.qpivot.internal.search.local;
