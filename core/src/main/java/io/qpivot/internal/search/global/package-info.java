/** Bounds and branches that prove a nonconvex optimum. */
package io.qpivot.internal.search.global;
