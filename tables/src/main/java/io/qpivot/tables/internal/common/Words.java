package io.qpivot.tables.internal.common;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** How constants and names are spelt for users. */
public final class Words {
  private Words() {}

  /** A status as JSON spells it, such as limit_reached. */
  public static String status(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  /** A status, and after it the message if there is one. */
  public static String status(Enum<?> constant, String message) {
    return message.isEmpty() ? status(constant) : status(constant) + ": " + message;
  }

  /** A choice as a flag spells it, such as frank-wolfe. */
  public static String choice(Enum<?> constant) {
    return status(constant).replace('_', '-');
  }

  /** The spellings of all the choices. */
  public static List<String> choices(Enum<?>[] constants) {
    List<String> words = new ArrayList<>();
    for (Enum<?> constant : constants) {
      words.add(choice(constant));
    }
    return words;
  }

  /** Returns the choice that a flag's value spells. */
  public static <E extends Enum<E>> E parse(String flag, String word, E[] constants) {
    for (E constant : constants) {
      if (choice(constant).equalsIgnoreCase(word)) {
        return constant;
      }
    }
    throw new BadInput(
        flag + " is '" + word + "', but must be one of " + String.join(", ", choices(constants)));
  }

  /** A count with its noun, such as "1 row" or "2 rows". */
  public static String count(long count, String noun) {
    return count + " " + noun + (count == 1 ? "" : "s");
  }

  /** Text from a file, without the control characters that a terminal would obey. */
  public static String printable(String text) {
    char[] characters = text.toCharArray();
    for (int k = 0; k < characters.length; k++) {
      characters[k] = Character.isISOControl(characters[k]) ? ' ' : characters[k];
    }
    return new String(characters);
  }
}
