package io.qpivot.gpu;

import io.qpivot.kernel.KernelUnavailableException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import jcuda.JCudaVersion;
import jcuda.LibUtils;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import org.jspecify.annotations.Nullable;

/** Loads JCuda's two libraries, and words a failure in one line. */
final class JcudaLoader {
  private static final Pattern LINK_ERROR = Pattern.compile("UnsatisfiedLinkError: (.*)");

  private JcudaLoader() {}

  /** Returns why they cannot be loaded, or null if they are. */
  static @Nullable String load() {
    // A pending interrupt would fail the file operations, and so the whole process's one attempt.
    boolean interrupted = Thread.interrupted();
    try {
      unpack("JCudaDriver");
      Class.forName(JCudaDriver.class.getName());
      unpack("JCublas2");
      JCublas2.initialize();
      return null;
    } catch (IOException failure) {
      return "JCuda cannot be unpacked into java.io.tmpdir: " + failure;
    } catch (ClassNotFoundException | LinkageError | RuntimeException failure) {
      return explain(KernelUnavailableException.reasonFor(failure));
    } finally {
      if (interrupted) {
        Thread.currentThread().interrupt();
      }
    }
  }

  /**
   * JCuda loads any file that has its library's name in the temporary folder, even one that another
   * process is still writing. So the right bytes are put there first, in one step.
   */
  private static void unpack(String library) throws IOException {
    String name =
        LibUtils.createLibraryFileName(
            LibUtils.createPlatformLibraryName(library + "-" + JCudaVersion.get()));
    byte[] bytes;
    try (InputStream packed = LibUtils.class.getResourceAsStream("/lib/" + name)) {
      if (packed == null) {
        return;
      }
      bytes = packed.readAllBytes();
    }
    Path folder = Path.of(System.getProperty("java.io.tmpdir"));
    Path target = folder.resolve(name);
    if (Files.isRegularFile(target) && Arrays.equals(bytes, Files.readAllBytes(target))) {
      return;
    }
    Path draft = Files.createTempFile(folder, name, null);
    try {
      Files.write(draft, bytes);
      // Other users of the machine need the same file.
      draft.toFile().setReadable(true, false);
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }

  /** JCuda's message holds two whole stack traces. */
  private static String explain(String message) {
    if (message.contains("libcuda.so.1: cannot open")) {
      return "no NVIDIA driver is installed (libcuda.so.1 was not found)";
    }
    if (message.contains("libcublas.so.12: cannot open")) {
      return "cuBLAS 12 is not installed (libcublas.so.12 was not found)";
    }
    if (message.contains("Can't find dependent libraries")) {
      return "the NVIDIA driver or cuBLAS 12 is not installed, or not on the PATH";
    }
    String cause = message.lines().findFirst().orElse(message);
    boolean found = !message.contains("No resource found");
    for (Matcher error = LINK_ERROR.matcher(message); error.find(); ) {
      if (!error.group(1).startsWith("no ") && !error.group(1).startsWith("Error while")) {
        cause = error.group(1);
        found = true;
      }
    }
    return found
        ? cause
        : "JCuda's binaries for "
            + System.getProperty("os.name")
            + " "
            + System.getProperty("os.arch")
            + " are not installed";
  }
}
