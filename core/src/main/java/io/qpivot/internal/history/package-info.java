/** Histories with gaps: which assets can be bought, and which dates an estimate rests on. */
package io.qpivot.internal.history;
