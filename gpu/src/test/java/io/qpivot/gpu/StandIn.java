package io.qpivot.gpu;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Arrays;
import java.util.List;
import jcuda.JCudaVersion;

/** Builds, loads and controls the C stand-in for the driver and cuBLAS, in src/test/c. */
final class StandIn {
  private StandIn() {}

  /** Loads it before JCuda, whose libraries then find their dependencies in the process. */
  static void install() throws IOException, InterruptedException {
    assumeTrue(
        System.getProperty("os.name").equals("Linux")
            && System.getProperty("os.arch").equals("amd64"),
        "the stand-in needs Linux on x86-64");
    assumeTrue(
        Arrays.stream(System.getenv("PATH").split(File.pathSeparator))
            .anyMatch(folder -> Files.isExecutable(Path.of(folder, "gcc"))),
        "the stand-in needs gcc");
    Path folder = Files.createDirectories(Path.of("target", "stand-in").toAbsolutePath());
    for (String library : List.of("JCudaDriver", "JCublas2")) {
      String resource = "/lib/lib" + library + "-" + JCudaVersion.get() + "-linux-x86_64.so";
      try (InputStream packed = StandIn.class.getResourceAsStream(resource)) {
        Files.copy(packed, folder.resolve(library + ".so"), StandardCopyOption.REPLACE_EXISTING);
      }
    }
    Process build =
        new ProcessBuilder(
                "sh", "src/test/c/build.sh", System.getProperty("java.home"), folder.toString())
            .redirectErrorStream(true)
            .start();
    String output = new String(build.getInputStream().readAllBytes());
    assertThat(build.waitFor()).as(output).isZero();
    System.load(folder.resolve("libcuda.so.1").toString());
    System.load(folder.resolve("libcublas.so.12").toString());
  }

  /** Ends any injected failure, and checks that no rule was broken and nothing is still held. */
  static void assertClean() {
    fail("", 0, 0);
    limitMemory(-1);
    assertThat(takeBreach()).isEmpty();
    for (String held : List.of("bytes", "handles", "contexts", "pushes")) {
      assertThat(count(held)).as(held + " still held").isZero();
    }
  }

  /** The number of calls of this name so far, or the value of another counter. */
  static native long count(String counter);

  /** Lets {@code skip} more calls of this name succeed, and fails the next {@code times}. */
  static native void fail(String call, long skip, long times);

  /** A negative limit is none. */
  static native void limitMemory(long bytes);

  /** The first breach of NVIDIA's rules since the last call, or nothing. */
  static native String takeBreach();
}
