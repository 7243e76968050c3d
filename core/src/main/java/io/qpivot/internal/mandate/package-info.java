/** A market and a mandate by index, which methods solve and checks can read without them. */
package io.qpivot.internal.mandate;
