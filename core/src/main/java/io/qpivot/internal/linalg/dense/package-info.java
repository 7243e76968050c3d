/** Vector loops, the Java back end, and the choice among back ends. */
package io.qpivot.internal.linalg.dense;
