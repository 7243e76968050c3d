/** The flags of markets, mandates and goals, and the readers of the tables that they name. */
package io.qpivot.tables.internal.market;
