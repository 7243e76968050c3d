/** Branch and bound, for any problem that can bound a part of its feasible set and split it. */
package io.qpivot.internal.search.tree;
