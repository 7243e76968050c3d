/** The tests of convexity and quasiconvexity. */
package io.qpivot.internal.prepare.classify;
