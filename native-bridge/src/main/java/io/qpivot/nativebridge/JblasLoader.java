package io.qpivot.nativebridge;

import io.qpivot.kernel.KernelUnavailableException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.bytedeco.javacpp.Loader;
import org.jblas.NativeBlas;
import org.jblas.util.Logger;

/**
 * Loads jblas so that it calls the current OpenBLAS. The BLAS inside jblas is slow on new
 * processors, wrong under threads, and needs a libgfortran that it does not ship. Linux looks for a
 * symbol in global libraries first, so making OpenBLAS global beforehand cures all three.
 */
final class JblasLoader {
  private JblasLoader() {}

  static String load() {
    if (!"Linux".equals(System.getProperty("os.name"))) {
      throw new KernelUnavailableException("it can be bound to a current OpenBLAS only on Linux");
    }
    String openBlas = OpenBlasProvider.LIBRARY.require();
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    // Without a temporary folder, jblas would unpack into the working directory.
    if (!Files.isDirectory(folder) || !Files.isWritable(folder)) {
      throw new KernelUnavailableException(
          "it unpacks into " + folder + " (java.io.tmpdir), which is not a writable folder");
    }
    try {
      // JavaCPP loads two copies of OpenBLAS. Only the one whose thread count is set will do.
      String library = MemoryMap.read().fileAt(ThreadCount.PROCESS.setterAddress());
      Loader.loadGlobal(library);
      callSilently(folder);
      requireBinding(MemoryMap.read(), library);
    } catch (IOException e) {
      throw new KernelUnavailableException("its binding to OpenBLAS cannot be verified: " + e);
    }
    return "jblas on " + openBlas;
  }

  /** The loader of jblas swallows its errors, and Linux binds a symbol at its first call. */
  private static void callSilently(Path folder) {
    Logger.getLogger().setLevel(Logger.ERROR + 1);
    try {
      double[] one = {1};
      NativeBlas.dgemm('N', 'N', 1, 1, 1, 1, one, 0, 1, one, 0, 1, 0, new double[1], 0, 1);
      NativeBlas.dpotrf('U', 1, one, 0, 1);
    } catch (LinkageError e) {
      throw new KernelUnavailableException(
          "its library did not load: "
              + folder
              + " (java.io.tmpdir) may be full or not executable,"
              + " jblas may have no binary for this processor, or the program may have tried jblas first");
    } finally {
      // Not the default level, at which jblas reports its clean-up when the JVM exits.
      Logger.getLogger().setLevel(Logger.WARNING);
    }
  }

  private static void requireBinding(MemoryMap map, String library) {
    if (!map.binds("libjblas.so", "dgemm_", library)
        || !map.binds("libjblas.so", "dpotrf_", library)) {
      throw new KernelUnavailableException(
          "the program loaded jblas or another BLAS first, so jblas is not bound to OpenBLAS");
    }
  }
}
