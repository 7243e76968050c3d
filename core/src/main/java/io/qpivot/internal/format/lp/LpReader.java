package io.qpivot.internal.format.lp;

import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.DistinctNames;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.NameTable;
import io.qpivot.internal.format.Text;
import io.qpivot.internal.format.lp.LpTokens.Kind;
import io.qpivot.model.Problem;
import io.qpivot.model.Sense;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** Reads the CPLEX LP format, with a quadratic objective and two-sided rows, in one pass. */
public final class LpReader {
  private final Draft draft;
  private final LpTokens tokens;
  private final LpTerms terms;

  /** Empty for a row that the file does not name. */
  private final List<String> rowNames = new ArrayList<>();

  private final Set<String> givenNames = new HashSet<>();
  private double[] rowLower = {};
  private double[] rowUpper = {};

  // The limits of the row or variable being read.
  private double lower;
  private double upper;

  public LpReader(Draft draft) {
    this.draft = draft;
    tokens = new LpTokens(draft);
    terms = new LpTerms(draft, tokens);
  }

  /** Whether the first word starts an LP file. Its line is left to be read. */
  public static boolean recognises(LineSource source) throws IOException {
    while (source.advance()) {
      int at = Text.skipBlanks(source.bytes(), source.start(), source.end());
      if (at < source.end()) {
        source.repeat();
        return source.bytes()[at] == '\\' || LpKeyword.at(source.bytes(), at, source.end()) != null;
      }
    }
    return false;
  }

  public Problem read() throws IOException {
    tokens.advance();
    readObjective();
    while (tokens.kind != Kind.KEYWORD || tokens.keyword != LpKeyword.END) {
      tokens.expect(Kind.KEYWORD, "+, -, or a section such as Subject To");
      LpKeyword section = tokens.keyword;
      if (section == LpKeyword.MINIMIZE || section == LpKeyword.MAXIMIZE) {
        throw draft.unsupported("several objectives");
      }
      for (tokens.advance(); tokens.kind != Kind.KEYWORD; ) {
        readStatement(section);
      }
    }
    draft.source.skipRest();
    return finish();
  }

  private void readObjective() throws IOException {
    if (tokens.kind == Kind.END_OF_FILE) {
      throw draft.source.error("the file holds no problem");
    }
    if (tokens.kind != Kind.KEYWORD || tokens.keyword.compareTo(LpKeyword.MAXIMIZE) > 0) {
      throw tokens.unexpected("Minimize or Maximize at the start of an LP file");
    }
    draft.sense = tokens.keyword == LpKeyword.MINIMIZE ? Sense.MINIMIZE : Sense.MAXIMIZE;
    tokens.advance();
    if (tokens.kind == Kind.LABEL) {
      tokens.advance();
    }
    terms.read(LpTerms.OBJECTIVE, false);
    draft.constant = terms.constant;
  }

  private void readStatement(LpKeyword section) throws IOException {
    if (tokens.kind == Kind.END_OF_FILE) {
      throw tokens.unexpected("more");
    }
    switch (section) {
      case ROWS -> readRow();
      case BOUNDS -> readBound();
      case INTEGERS, BINARIES -> readInteger(section == LpKeyword.BINARIES);
      case SEMICONTINUOUS -> {
        draft.semis.set(tokens.variableHere(-1));
        tokens.advance();
      }
      case GENERAL_CONSTRAINTS -> throw draft.unsupported("general constraints");
      case PIECEWISE -> throw draft.unsupported("piecewise-linear functions");
      default -> throw draft.unsupported("special ordered sets");
    }
  }

  private void readRow() throws IOException {
    int row = startRow();
    lower = Double.NEGATIVE_INFINITY;
    upper = Double.POSITIVE_INFINITY;
    terms.read(row, false);
    double left = terms.constant;
    Kind relation = relation();
    boolean limitFirst = false;
    if (terms.hasVariables) {
      limit(relation, tokens.signedNumber() - left, false);
    } else {
      terms.read(row, true);
      limitFirst = terms.hasVariables || tokens.isRelation();
      limit(relation, limitFirst ? left - terms.constant : terms.constant - left, limitFirst);
    }
    if (limitFirst && tokens.isRelation()) {
      limit(opposing(relation), tokens.signedNumber() - terms.constant, false);
    }
    if (tokens.kind == Kind.ARROW) {
      throw draft.unsupported("indicator constraints");
    }
    if (!tokens.startsLine && tokens.kind != Kind.LABEL && tokens.kind != Kind.END_OF_FILE) {
      throw tokens.unexpected("the end of the line, as a row's limit is a single number");
    }
    if (!Draft.areLimits(lower, upper)) {
      throw draft.source.error(Draft.badLimits("the row that ends before here", lower, upper));
    }
    rowLower[row] = lower;
    rowUpper[row] = upper;
  }

  private int startRow() throws IOException {
    String name = tokens.kind == Kind.LABEL ? tokens.text() : "";
    draft.budget.take(2L * NameTable.BYTES_PER_NAME + 2L * name.length());
    if (!name.isEmpty()) {
      if (!givenNames.add(name)) {
        throw draft.source.error("two rows are named " + Text.quote(name));
      }
      tokens.advance();
    }
    int row = rowNames.size();
    if (row == rowLower.length) {
      rowLower = Arrays.copyOf(rowLower, draft.budget.grow(row, row + 1L, 6 * Double.BYTES));
      rowUpper = Arrays.copyOf(rowUpper, rowLower.length);
    }
    rowNames.add(name);
    return row;
  }

  private Kind relation() throws IOException {
    if (!tokens.isRelation()) {
      throw tokens.unexpected("+, -, <=, >= or =");
    }
    Kind relation = tokens.kind;
    tokens.advance();
    return relation;
  }

  /** Reads the second relation of a range, which must point the same way as the first. */
  private Kind opposing(Kind first) throws IOException {
    if (tokens.kind != first || first == Kind.EQUAL) {
      throw tokens.unexpected("a range to have <= twice or >= twice");
    }
    return relation();
  }

  private void limit(Kind relation, double value, boolean valueFirst) {
    if (relation != (valueFirst ? Kind.AT_LEAST : Kind.AT_MOST)) {
      lower = value;
    }
    if (relation != (valueFirst ? Kind.AT_MOST : Kind.AT_LEAST)) {
      upper = value;
    }
  }

  private void readBound() throws IOException {
    boolean limitFirst = tokens.kind != Kind.NAME;
    double first = limitFirst ? tokens.signedNumber() : 0;
    Kind relation = limitFirst ? relation() : Kind.EQUAL;
    int variable = tokens.variable(-1);
    lower = draft.lower[variable];
    upper = draft.upper[variable];
    if (limitFirst) {
      limit(relation, first, true);
      if (tokens.isRelation()) {
        limit(opposing(relation), tokens.signedNumber(), false);
      }
    } else if (tokens.kind == Kind.NAME && tokens.spells("free")) {
      lower = Double.NEGATIVE_INFINITY;
      upper = Double.POSITIVE_INFINITY;
      tokens.advance();
    } else if (tokens.isRelation()) {
      limit(relation(), tokens.signedNumber(), false);
    } else {
      throw tokens.unexpected("<=, >=, = or free");
    }
    draft.setBounds(variable, lower, upper);
  }

  private void readInteger(boolean binary) throws IOException {
    int variable = tokens.variableHere(-1);
    (binary ? draft.binaries : draft.integers).set(variable);
    if (binary) {
      draft.setBounds(
          variable, Math.max(0, draft.lower[variable]), Math.min(1, draft.upper[variable]));
    }
    tokens.advance();
  }

  private Problem finish() throws BadFile {
    DistinctNames distinct = new DistinctNames(rowNames);
    for (int row = 0; row < rowNames.size(); row++) {
      if (rowNames.get(row).isEmpty()) {
        rowNames.set(row, distinct.claim("c".concat(Integer.toString(row + 1))));
      }
    }
    int count = rowNames.size();
    return draft.toProblem(
        rowNames, Arrays.copyOf(rowLower, count), Arrays.copyOf(rowUpper, count));
  }
}
