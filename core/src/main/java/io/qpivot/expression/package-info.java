/** Models as expression trees, and the recognition of their class. */
@NullMarked
package io.qpivot.expression;

import org.jspecify.annotations.NullMarked;
