/** Branch and bound over integer and semi-continuous variables. */
package io.qpivot.internal.search.integer;
