/** Factors and updates the KKT system of a partition. */
package io.qpivot.internal.convex.kkt;
