package io.qpivot.format;

import static io.qpivot.format.Samples.assertRefused;
import static io.qpivot.format.Samples.read;
import static java.lang.Double.NEGATIVE_INFINITY;
import static org.assertj.core.api.Assertions.assertThat;

import io.qpivot.model.Problem;
import io.qpivot.model.VariableKind;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DialectsTest {
  private static final String START = "ROWS\n N a\n N b\nCOLUMNS\n x a 1 b 2\n y a 3\n";

  @Test
  void aLaterSetOfBoundsReplacesAnEarlierOne() throws IOException {
    Problem problem = read(".mps", START + "BOUNDS\n UP old x 1\n UP old y 2\n UP new x 3\nENDATA");
    assertThat(problem.upper()).containsExactly(3, 2);
  }

  @Test
  void objnameChoosesTheObjective() throws IOException {
    assertThat(read(".mps", "OBJNAME\n b\n" + START + "ENDATA").costs()).containsExactly(2, 0);
    assertRefused(".mps", "OBJNAME c\n" + START + "ENDATA", 1, "'c'");
  }

  @Test
  void aHessianMayFollowEndata() throws IOException {
    String text = START + "ENDATA\nNAME again\nQUADOBJ\n x y 4\n";
    assertThat(read(".mps", text + "ENDATA").hessian().get(1, 0)).isEqualTo(4);
    assertRefused(".mps", text, 10, "truncated");
    assertRefused(".mps", text + " y x 4\nENDATA", 11, "QMATRIX");
  }

  @Test
  void aMarkedIntegerWithoutBoundsIsBinary(@TempDir Path folder) throws IOException {
    String text =
        START.replace("COLUMNS\n", "COLUMNS\n M 'MARKER' 'INTORG'\n") + "BOUNDS\n UP y 5\nENDATA";
    assertThat(read(".mps", text).kind(0)).isEqualTo(VariableKind.BINARY);
    Path file = Files.writeString(folder.resolve("a.mps"), text);
    assertThat(ProblemFiles.readRelaxed(file).upper()).containsExactly(1, 5);
  }

  @Test
  void lpHeadingsMayEndInAColon() throws IOException {
    Problem problem = read(".lp", "min\n x\nst\n 1a: x >= -9\nBounds: \\ here\n x >= -5\nEnd");
    assertThat(problem.rowNames()).containsExactly("1a");
    assertThat(problem.lower()).containsExactly(-5);
    assertThat(read(".lp", "Min:\n x\nSubject To:\n x >= 1\nBinary:\n x\nEnd").kind(0))
        .isEqualTo(VariableKind.BINARY);
  }

  @Test
  void aFreeVariableMayBeNamedLikeAKeyword() throws IOException {
    assertThat(read(".lp", "min\n 2 gen\nbounds\n gen free\nend").lower())
        .containsExactly(NEGATIVE_INFINITY);
  }

  @Test
  void gurobisFurtherSectionsAreRefusedByName() {
    String start = "min\n x\nst\n x >= 1\n";
    assertRefused(".lp", start + "General Constraints\n g: x = ABS ( y )\nEnd", 6, "general con");
    assertRefused(".lp", start + "PWLObj\n x: (1, 1) (2, 2)\nEnd", 6, "piecewise");
  }

  @Test
  void theLocaleChangesNothing(@TempDir Path folder) throws IOException {
    Locale before = Locale.getDefault();
    try {
      for (Locale locale : new Locale[] {Locale.GERMANY, Locale.forLanguageTag("tr-TR")}) {
        Locale.setDefault(locale);
        Problem problem = read(".LP", "MINIMIZE\n 1234.5 I\nBOUNDS\n I >= -INFINITY\nEND");
        for (String name : new String[] {"I.MPS", "I.LP"}) {
          ProblemFiles.write(problem, folder.resolve(name));
          Problem back = ProblemFiles.read(folder.resolve(name));
          assertThat(back.costs()).containsExactly(1234.5);
          assertThat(back.lower()).containsExactly(NEGATIVE_INFINITY);
        }
      }
    } finally {
      Locale.setDefault(before);
    }
  }
}
