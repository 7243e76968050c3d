package io.qpivot.nativebridge;

import io.qpivot.kernel.KernelUnavailableException;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.openblas.global.openblas;

/** Loads OpenBLAS. JavaCPP unpacks it into a cache under a file lock, so processes do not race. */
final class OpenBlasLoader {
  private OpenBlasLoader() {}

  static String load() {
    try {
      Loader.load(openblas.class);
      return openblas.OPENBLAS_VERSION.strip();
    } catch (LinkageError e) {
      throw new KernelUnavailableException(
          "OpenBLAS did not load; it needs the org.bytedeco openblas and javacpp jars for "
              + Loader.getPlatform()
              + " (on the module path, with --add-modules ALL-MODULE-PATH), and a writable, executable folder as -Dorg.bytedeco.javacpp.cachedir ("
              + KernelUnavailableException.reasonFor(e)
              + ")");
    }
  }
}
