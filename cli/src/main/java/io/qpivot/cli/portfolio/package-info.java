/** The commands on a market: frontier, portfolio, backtest and batch. */
package io.qpivot.cli.portfolio;
