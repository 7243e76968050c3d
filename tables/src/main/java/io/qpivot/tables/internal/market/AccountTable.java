package io.qpivot.tables.internal.market;

import io.qpivot.internal.support.Spellings;
import io.qpivot.portfolio.Account;
import io.qpivot.portfolio.AccountColumns;
import io.qpivot.portfolio.AccountResult;
import io.qpivot.portfolio.Goal;
import io.qpivot.portfolio.Mandate;
import io.qpivot.portfolio.Market;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.csv.Line;
import io.qpivot.tables.internal.csv.NamedRows;
import io.qpivot.tables.internal.csv.Sheet;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The accounts of a table. A row that makes no sense is refused alone. */
public final class AccountTable {
  /** Any other unknown column is refused, since it may be a misspelt goal or limit. */
  public static final String REMARKS =
      "(?i)(remark|note|comment|description|name|owner|client|manager)s?";

  private final List<Account> accounts = new ArrayList<>();

  /** By row: the rows that are not among the accounts. */
  private final Map<Integer, AccountResult> refused = new LinkedHashMap<>();

  /** With a column of text, or -1, whose different values let rows have the same name. */
  public AccountTable(Sheet sheet, Market market, Mandate shared, Goal goal, int scopeColumn) {
    this(sheet, market, shared, goal, scopeColumn, new HashMap<>());
  }

  /** Reads a part of a table, and adds to the lines on which each scope's names were first used. */
  public AccountTable(
      Sheet sheet,
      Market market,
      Mandate shared,
      Goal goal,
      int scopeColumn,
      Map<String, Map<String, Long>> firstUses) {
    int idColumn = sheet.find(AccountColumns.ID);
    int goalColumn = sheet.find(AccountColumns.GOAL);
    if (idColumn < 0) {
      throw sheet.error(sheet.header(), "there is no column named '" + AccountColumns.ID + "'");
    }
    sheet.dropFooter(row -> NamedRows.isTotal(row.cell(idColumn)));
    List<Integer> others =
        sheet.columnsFrom(0).stream()
            .filter(k -> k != idColumn && k != goalColumn && k != scopeColumn)
            .toList();
    List<Integer> remarks = others.stream().filter(k -> sheet.heading(k).matches(REMARKS)).toList();
    if (!remarks.isEmpty()) {
      sheet.note(
          "skipped the text under "
              + Spellings.list(remarks.stream().map(k -> Sheet.quote(sheet.heading(k))).toList()));
    }
    sheet.drop(remarks);
    List<Integer> numeric = others.stream().filter(k -> !sheet.heading(k).isEmpty()).toList();

    AccountColumns columns;
    try {
      columns =
          new AccountColumns(numeric.stream().map(sheet::heading).toList(), market, shared, goal);
    } catch (IllegalArgumentException unknown) {
      throw sheet.error(sheet.header(), String.valueOf(unknown.getMessage()));
    }
    // A doubt about the decimal mark concerns the whole file.
    sheet.numerals();
    for (Line row : sheet.rows()) {
      try {
        String scope = scopeColumn < 0 ? "" : row.cell(scopeColumn);
        requireOwnName(
            sheet,
            row,
            row.cell(idColumn),
            firstUses.computeIfAbsent(scope, unused -> new HashMap<>()));
        double[] values = numeric.stream().mapToDouble(k -> sheet.setting(row, k)).toArray();
        accounts.add(
            columns.read(row.cell(idColumn), goalColumn < 0 ? "" : row.cell(goalColumn), values));
      } catch (BadInput | IllegalArgumentException senseless) {
        refused.put(
            accounts.size() + refused.size(),
            AccountResult.refused(row.cell(idColumn), String.valueOf(senseless.getMessage())));
      }
    }
  }

  private static void requireOwnName(
      Sheet sheet, Line row, String name, Map<String, Long> firstUses) {
    if (name.isEmpty()) {
      throw sheet.error(row, "the account has no name");
    }
    Long first = firstUses.putIfAbsent(name, row.number());
    if (first != null) {
      throw sheet.error(row, Sheet.quote(name) + " is also on line " + first);
    }
  }

  /** The accounts of the rows that make sense, in order. */
  public List<Account> accounts() {
    return accounts;
  }

  /** By the index of its row in the sheet, the result of each row that makes none. */
  public Map<Integer, AccountResult> refused() {
    return refused;
  }
}
