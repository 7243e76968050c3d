/** Newton's method on the small dual of a mandate whose covariance is a factor model. */
package io.qpivot.internal.convex.separable;
