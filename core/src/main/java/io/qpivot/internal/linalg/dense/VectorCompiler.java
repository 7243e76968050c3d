package io.qpivot.internal.linalg.dense;

import com.sun.management.HotSpotDiagnosticMXBean;
import java.lang.management.ManagementFactory;
import org.jspecify.annotations.Nullable;

/**
 * Whether this JVM turns Vector API code into vector instructions. If not, plain loops are faster.
 */
final class VectorCompiler {
  private VectorCompiler() {}

  /** Returns why it does not, or null if it does. */
  static @Nullable String obstacle() {
    String mode = System.getProperty("java.vm.info", "");
    if (mode.contains("interpreted") || mode.contains("emulated-client")) {
      return "the Vector API needs the optimising compiler, which is off";
    }
    if (!System.getProperty("java.vm.name", "").endsWith("Server VM")) {
      return "only HotSpot's server compiler is known to compile the Vector API";
    }
    try {
      return Flags.obstacle();
    } catch (LinkageError | SecurityException unreadable) {
      return null;
    }
  }

  /** Apart, because a runtime image may lack the management modules. */
  private static final class Flags {
    /** Each flag with the values that keep the API from being compiled. */
    private static final String[][] OBSTACLES = {
      {"EnableVectorSupport", "false"},
      {"UseFMA", "false"},
      {"UseJVMCICompiler", "true"},
      {"TieredStopAtLevel", "2"},
      {"TieredStopAtLevel", "3"}
    };

    private Flags() {}

    static @Nullable String obstacle() {
      HotSpotDiagnosticMXBean jvm =
          ManagementFactory.getPlatformMXBean(HotSpotDiagnosticMXBean.class);
      for (String[] flag : OBSTACLES) {
        if (jvm != null && flag[1].equals(valueOf(jvm, flag[0]))) {
          return String.join(
              " ", "this JVM does not compile the Vector API, as", flag[0], "is", flag[1]);
        }
      }
      return null;
    }

    /** An experimental flag that is locked is hidden, and has its default. */
    private static String valueOf(HotSpotDiagnosticMXBean jvm, String flag) {
      try {
        return jvm.getVMOption(flag).getValue();
      } catch (IllegalArgumentException hidden) {
        return "";
      }
    }
  }
}
