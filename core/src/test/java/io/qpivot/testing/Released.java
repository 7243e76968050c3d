package io.qpivot.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** A list of what a release promised, one promise a line, in a module's test resources. */
public final class Released {
  /** Tests run in their module's folder. */
  public static final Path FOLDER = Path.of("src", "test", "resources", "released");

  private static final Pattern FLAG = Pattern.compile("(?m)^  (-\\w, |    )(--[\\w-]+=?)");

  private Released() {}

  /** The flags that a help text lists. One that takes a value ends in "=". */
  public static List<String> flagsIn(String help) {
    return FLAG.matcher(help)
        .results()
        .flatMap(flag -> Stream.of(flag.group(1).replace(',', ' ').strip(), flag.group(2)))
        .filter(flag -> !flag.isEmpty())
        .toList();
  }

  /** The lines of a committed list. */
  public static List<String> lines(String list) throws IOException {
    return Files.readAllLines(FOLDER.resolve(list));
  }

  /** Fails if a line has gone. Leaves today's list in target/released, for the next release. */
  public static void assertKept(String list, Collection<String> today) throws IOException {
    Set<String> kept = new TreeSet<>(today);
    Files.write(Files.createDirectories(Path.of("target", "released")).resolve(list), kept);
    assertThat(lines(list)).as(list).isNotEmpty();
    assertThat(lines(list).stream().filter(line -> !kept.contains(line)))
        .as("released in %s, but gone or changed", list)
        .isEmpty();
  }
}
