package io.qpivot.internal.format.mod;

import io.qpivot.expression.Expression;
import io.qpivot.expression.Expression.Constant;
import io.qpivot.expression.Model;
import io.qpivot.expression.Model.Constraint;
import io.qpivot.expression.Model.Declaration;
import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.internal.format.Text;
import io.qpivot.internal.format.mod.ModTokens.Kind;
import io.qpivot.internal.format.mod.ModTokens.Token;
import io.qpivot.model.Sense;
import io.qpivot.model.VariableKind;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the statements of a .mod file, which is the scalar subset of AMPL. */
public final class ModReader {
  private final ModTokens tokens;
  private final Map<String, Expression> values = new HashMap<>();
  private final Map<String, Integer> declaredOnLine = new HashMap<>();
  private final ModExpressions expressions;
  private final ModLimits limits;
  private final List<Declaration> variables = new ArrayList<>();
  private final List<Constraint> constraints = new ArrayList<>();
  private Sense sense = Sense.MINIMIZE;
  private @Nullable Expression objective;

  public ModReader(LineSource source, MemoryBudget budget) throws IOException {
    tokens = new ModTokens(source, budget);
    values.put("Infinity", new Constant(Double.POSITIVE_INFINITY));
    expressions = new ModExpressions(tokens, values);
    limits = new ModLimits(tokens, expressions);
  }

  public Model read() throws IOException {
    while (tokens.peek().kind() != Kind.END_OF_FILE) {
      if (!tokens.accept(";")) {
        statement();
        tokens.expect(";");
      }
    }
    if (variables.isEmpty()) {
      throw tokens.error(tokens.peek(), "the file declares no variable");
    }
    return new Model(
        variables, sense, objective == null ? new Constant(0) : objective, constraints);
  }

  /** The kinds of the variables that were read, which a {@link Model} does not hold. */
  public List<VariableKind> kinds() {
    return limits.kinds;
  }

  private void statement() throws IOException {
    if (tokens.peek().kind() != Kind.NAME) {
      throw tokens.unexpected("var, param, minimize, maximize or subject to");
    }
    Token word = tokens.take();
    switch (word.text()) {
      case "var" -> variable(name());
      case "param" -> parameter(name());
      case "minimize", "minimise" -> objective(word, Sense.MINIMIZE);
      case "maximize", "maximise" -> objective(word, Sense.MAXIMIZE);
      case "subject", "subj" -> {
        tokens.expect("to");
        constraint(label());
      }
      case "s.t." -> constraint(label());
      case "let" -> start();
      default -> other(word);
    }
  }

  private void other(Token word) throws IOException {
    if (tokens.accept(":")) {
      constraint(declare(word));
      return;
    }
    switch (word.text()) {
      case "solve", "display", "print", "printf", "option", "end" -> {
        // These steer AMPL's own session, and leave the problem as it is.
        while (!tokens.isAt(";") && tokens.peek().kind() != Kind.END_OF_FILE) {
          requireNoDeclaration(word);
          tokens.take();
        }
      }
      case "set" -> throw tokens.error(word, "sets and indexing are not supported");
      case "data" ->
          throw tokens.error(word, "data sections are not supported; write param NAME := VALUE;");
      default ->
          throw tokens.error(
              word,
              "expected var, param, minimize, maximize or subject to, found "
                  + Text.quote(word.text()));
    }
  }

  /** A command without its semicolon must not swallow the statement after it. */
  private void requireNoDeclaration(Token command) throws BadFile {
    if (tokens.peek().text().matches("var|param|let|m(in|ax)imi[sz]e|subj(ect)?|s\\.t\\.|:")) {
      throw tokens.unexpected("';' to end " + command.text());
    }
  }

  private String name() throws IOException {
    if (tokens.peek().kind() != Kind.NAME) {
      throw tokens.unexpected("a name");
    }
    String name = declare(tokens.take());
    if (tokens.peek().kind() == Kind.STRING) {
      // AMPL's alias, a description that nothing refers to.
      tokens.take();
    }
    return name;
  }

  private String declare(Token name) throws BadFile {
    Integer earlier = declaredOnLine.put(name.text(), name.line());
    if (earlier != null || values.containsKey(name.text())) {
      throw tokens.error(
          name,
          Text.quote(name.text())
              + (earlier == null ? " is reserved" : " is already declared on line " + earlier));
    }
    return name.text();
  }

  private void variable(String name) throws IOException {
    Declaration declared = limits.variable(name);
    values.put(name, new Expression.Variable(variables.size()));
    variables.add(declared);
  }

  private void parameter(String name) throws IOException {
    values.put(name, new Constant(limits.parameter(name)));
  }

  private void objective(Token word, Sense wanted) throws IOException {
    if (objective != null) {
      throw tokens.error(word, "this is a second objective; a model has one");
    }
    label();
    sense = wanted;
    objective = expressions.finite(tokens.peek(), expressions.sum());
  }

  private String label() throws IOException {
    if (tokens.peek().kind() != Kind.NAME || values.containsKey(tokens.peek().text())) {
      throw tokens.unexpected("a new name and a colon");
    }
    String name = name();
    tokens.expect(":");
    return name;
  }

  private void constraint(String name) throws IOException {
    constraints.add(limits.constraint(name));
  }

  private void start() throws IOException {
    if (!(values.get(tokens.peek().text()) instanceof Expression.Variable variable)) {
      throw tokens.unexpected("a variable, whose start 'let' sets");
    }
    tokens.take();
    tokens.expect(":=");
    Declaration old = variables.get(variable.index());
    variables.set(
        variable.index(), new Declaration(old.name(), old.lower(), old.upper(), limits.start()));
  }
}
