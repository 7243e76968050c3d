package io.qpivot.format;

import io.qpivot.expression.Form;
import io.qpivot.expression.Model;
import io.qpivot.internal.format.BadFile;
import io.qpivot.internal.format.Draft;
import io.qpivot.internal.format.LineSource;
import io.qpivot.internal.format.MemoryBudget;
import io.qpivot.internal.format.lp.LpReader;
import io.qpivot.internal.format.lp.LpWriter;
import io.qpivot.internal.format.mod.ModReader;
import io.qpivot.internal.format.mps.MpsReader;
import io.qpivot.internal.format.mps.MpsWriter;
import io.qpivot.internal.format.sdpa.SdpaReader;
import io.qpivot.internal.support.Heap;
import io.qpivot.internal.support.WholeFile;
import io.qpivot.model.Problem;
import io.qpivot.model.VariableKind;
import io.qpivot.semidefinite.SemidefiniteProblem;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.zip.GZIPOutputStream;

/**
 * Reads and writes problems as MPS (.mps, .qps) and CPLEX LP (.lp) files, plain or gzipped, and
 * reads models in the scalar subset of AMPL (.mod). The extension, in any letter case, chooses the
 * format.
 */
public final class ProblemFiles {
  private static final String NOT_CONTINUOUS =
      "integer and semi-continuous variables are supported only in a linear or quadratic program";

  private ProblemFiles() {}

  /**
   * Reads a problem. A file with another extension is recognised by its first word.
   *
   * @throws FormatException if the file is malformed, is too large for the heap, or holds quadratic
   *     rows, cones or anything else that a {@link Problem} cannot
   * @throws IOException if the file cannot be read
   */
  public static Problem read(Path path) throws IOException {
    return isModel(path) ? quadraticModel(path) : readMatrices(path);
  }

  /** As {@link #read}, and then {@link Problem#relaxed}. */
  public static Problem readRelaxed(Path path) throws IOException {
    return read(path).relaxed();
  }

  /** As {@link #read}, but a .mod file may hold a model of any class. */
  public static Form readForm(Path path) throws IOException {
    if (!isModel(path)) {
      return new Form.Quadratic(read(path));
    }
    Written written = readWritten(path);
    try {
      return withKinds(Form.of(written.model), written);
    } catch (IllegalArgumentException invalid) {
      throw new FormatException(path, String.valueOf(invalid.getMessage()));
    } catch (OutOfMemoryError | Heap.TooLarge full) {
      throw new FormatException(
          path, "multiplied out, the model is too large for the heap; raise -Xmx");
    }
  }

  private record Written(Model model, List<VariableKind> kinds) {
    boolean isContinuous() {
      return kinds.stream().allMatch(kind -> kind == VariableKind.CONTINUOUS);
    }
  }

  private static Written readWritten(Path path) throws IOException {
    return parse(
        path,
        (source, budget) -> {
          ModReader reader = new ModReader(source, budget);
          return new Written(reader.read(), reader.kinds());
        });
  }

  private static Form withKinds(Form form, Written written) {
    if (form instanceof Form.Quadratic quadratic) {
      return new Form.Quadratic(quadratic.problem().toBuilder().kinds(written.kinds::get).build());
    }
    if (!written.isContinuous()) {
      throw new IllegalArgumentException(NOT_CONTINUOUS);
    }
    return form;
  }

  /** Whether a file's name ends in .mod, and then perhaps .gz. */
  public static boolean isModel(Path path) {
    return extensionOf(path).equals("mod");
  }

  /**
   * Reads the expressions of a .mod file as they are written, whatever the file's name. Its
   * variables must be continuous.
   */
  public static Model readModel(Path path) throws IOException {
    Written written = readWritten(path);
    if (!written.isContinuous()) {
      throw new FormatException(path, NOT_CONTINUOUS);
    }
    return written.model;
  }

  /** Whether a file's name ends in .dat-s, and then perhaps .gz. */
  public static boolean isSemidefinite(Path path) {
    return extensionOf(path).equals("dat-s");
  }

  /** Reads a semidefinite program in the sparse SDPA format, whatever the file's name. */
  public static SemidefiniteProblem readSemidefinite(Path path) throws IOException {
    return parse(path, (source, budget) -> new SdpaReader(source, budget).read());
  }

  private static Problem quadraticModel(Path path) throws IOException {
    Form form = readForm(path);
    if (form instanceof Form.Quadratic quadratic) {
      return quadratic.problem();
    }
    String reason =
        form instanceof Form.General general ? general.reason() : "its class is " + form.name();
    throw new FormatException(path, "the model is not a linear or quadratic program: " + reason);
  }

  private static Problem readMatrices(Path path) throws IOException {
    if (isSemidefinite(path)) {
      throw new FormatException(
          path, "a semidefinite program is not a linear or quadratic program");
    }
    return parse(
        path,
        (source, budget) -> {
          Draft draft = new Draft(source, budget);
          boolean lp =
              switch (extensionOf(path)) {
                case "lp" -> true;
                case "mps", "qps" -> false;
                default -> LpReader.recognises(source);
              };
          return lp ? new LpReader(draft).read() : new MpsReader(draft).read();
        });
  }

  private interface Parser<T> {
    T read(LineSource source, MemoryBudget budget) throws IOException;
  }

  private static <T> T parse(Path path, Parser<T> parser) throws IOException {
    try (LineSource source = new LineSource(path)) {
      MemoryBudget budget = new MemoryBudget(source);
      try {
        return parser.read(source, budget);
      } catch (OutOfMemoryError full) {
        // The budget cannot see what the rest of the program holds.
        throw budget.exhausted();
      }
    } catch (BadFile fault) {
      throw new FormatException(fault);
    }
  }

  /**
   * Writes a problem, whole or not at all, so that {@link #read} returns the same numbers. A name
   * that the format cannot hold gets underscores.
   *
   * @throws FormatException if the extension is unknown, or the format cannot hold the problem
   * @throws IOException if the file cannot be written
   */
  public static void write(Problem problem, Path path) throws IOException {
    WholeFile.Content text = writerFor(problem, path);
    WholeFile.write(path, nameOf(path).endsWith(".gz") ? out -> gzip(text, out) : text);
  }

  private static WholeFile.Content writerFor(Problem problem, Path path) throws FormatException {
    try {
      return switch (extensionOf(path)) {
        case "mps", "qps" -> new MpsWriter(problem, path.toString());
        case "lp" -> new LpWriter(problem);
        default ->
            throw new FormatException(
                path, "the name must end in .qps, .mps or .lp, and then perhaps .gz");
      };
    } catch (BadFile fault) {
      throw new FormatException(fault);
    }
  }

  private static void gzip(WholeFile.Content text, OutputStream out) throws IOException {
    try (OutputStream packed = new GZIPOutputStream(out, 1 << 16)) {
      text.writeTo(packed);
    }
  }

  private static String nameOf(Path path) {
    return String.valueOf(path.getFileName()).toLowerCase(Locale.ROOT);
  }

  /** The extension before any .gz, in lower case. */
  private static String extensionOf(Path path) {
    String name = nameOf(path);
    String plain = name.endsWith(".gz") ? name.substring(0, name.length() - 3) : name;
    return plain.indexOf('.') < 0 ? "" : plain.substring(plain.lastIndexOf('.') + 1);
  }
}
