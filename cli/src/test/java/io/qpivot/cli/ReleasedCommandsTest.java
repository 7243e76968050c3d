package io.qpivot.cli;

import com.fasterxml.jackson.databind.JsonNode;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.testing.Released;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A script written for a release finds its commands, flags, exit codes, fields and columns. */
class ReleasedCommandsTest {
  private static final Pattern COMMAND = Pattern.compile("(?m)^  ([a-z]+)  ");
  private static final Pattern CHOICES = Pattern.compile("must be one of (.*)");

  /** Objects whose keys are the user's names. */
  private static final Set<String> BY_NAME =
      Set.of("x", "ray", "weights", "row_duals", "bound_duals", "risk_contributions");

  /** Fields whose words scripts compare. */
  private static final Set<String> WORDS = Set.of("status", "end", "curvature", "class");

  @TempDir Path folder;

  @Test
  void commandsKeepTheirFlags() throws IOException {
    String help = Run.of("--help").out();
    List<String> flags = new ArrayList<>(Released.flagsIn(help));
    for (String command : COMMAND.matcher(help).results().map(name -> name.group(1)).toList()) {
      Released.flagsIn(Run.of(command, "--help").out())
          .forEach(flag -> flags.add(command + " " + flag));
    }
    Released.assertKept("flags.txt", flags);
  }

  @Test
  void answersKeepTheirCodesFieldsAndColumns() throws IOException {
    List<String> facts = new ArrayList<>(List.of("fault: exit " + ExitCodes.FAULT));
    for (String line : Released.lines("runs.txt")) {
      if (!line.startsWith("#")) {
        List<String> words = Arrays.stream(line.split(" ")).map(this::located).toList();
        observe(words.subList(1, words.size()), fact -> facts.add(words.get(0) + ": " + fact));
      }
    }
    Released.assertKept("answers.txt", facts);
  }

  private String located(String word) {
    return word.replaceFirst("^EX", "../examples")
        .replaceFirst("^IN", "src/test/resources/released/inputs")
        .replace("OUT/", folder + "/");
  }

  private void observe(List<String> words, Consumer<String> facts) throws IOException {
    Run run = Run.of(words.toArray());
    facts.accept("exit " + run.code());
    if (words.contains("?")) {
      CHOICES
          .matcher(run.err())
          .results()
          .flatMap(list -> Arrays.stream(list.group(1).split(", ")))
          .forEach(choice -> facts.accept("takes " + choice));
    } else if (words.contains("--json") && !run.out().isEmpty()) {
      addFields("", "", run.json(), facts);
      addColumns(words, facts);
    }
  }

  private static void addFields(String path, String field, JsonNode node, Consumer<String> facts) {
    // Null stands for a number that JSON cannot spell.
    String kind = node.isNull() ? "number" : node.getNodeType().name().toLowerCase(Locale.ROOT);
    boolean isWord = node.isTextual() && WORDS.contains(field);
    facts.accept("json " + path + " " + (isWord ? node : kind));
    if (node.isArray()) {
      node.forEach(element -> addFields(path + "[]", "", element, facts));
    } else if (!BY_NAME.contains(field)) {
      node.properties()
          .forEach(
              part -> addFields(path + "." + part.getKey(), part.getKey(), part.getValue(), facts));
    }
  }

  private void addColumns(List<String> words, Consumer<String> facts) throws IOException {
    Path file = folder.resolve("answer.csv");
    List<String> saving = new ArrayList<>(words);
    saving.addAll(List.of("--output", file.toString()));
    Run.of(saving.toArray());
    if (Files.exists(file)) {
      for (String column : Files.readString(file).lines().findFirst().orElse("").split(",")) {
        facts.accept("csv " + column);
      }
      Files.delete(file);
    }
  }
}
