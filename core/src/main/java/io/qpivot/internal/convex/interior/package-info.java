/** The interior-point method and its exact finish. */
package io.qpivot.internal.convex.interior;
