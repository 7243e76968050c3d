package io.qpivot.nativebridge;

import io.qpivot.kernel.KernelUnavailableException;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.openblas.presets.openblas_nolapack.MklSetNumThreadsLocal;
import org.bytedeco.openblas.presets.openblas_nolapack.SetNumThreads;

/**
 * Shares OpenBLAS's one thread count among the solvers of a process. While calls overlap, the count
 * only falls, so no call uses more threads than its solver allows and none waits. It never rises
 * above the count that the program had set, which returns when the last solver closes.
 */
final class ThreadCount {
  /** Static because what it guards is. */
  static final ThreadCount PROCESS = new ThreadCount();

  // The binding's own getter only echoes its setter, and its setter allocates and also sets MKL.
  // So these borrow its two function types; the getter ignores the argument.
  private final SetNumThreads setter = new SetNumThreads() {};
  private final MklSetNumThreadsLocal getter = new MklSetNumThreadsLocal() {};

  private int users;
  private int calls;
  private int programs;
  private int current;

  private ThreadCount() {
    setter.put(function("openblas_set_num_threads"));
    getter.put(function("openblas_get_num_threads"));
  }

  /** An address inside the OpenBLAS whose count this is. */
  long setterAddress() {
    return setter.get().address();
  }

  /** The count as OpenBLAS has it. */
  int read() {
    return getter.call(0);
  }

  synchronized void addUser() {
    if (users++ == 0) {
      programs = read();
      current = programs;
    }
  }

  synchronized void removeUser() {
    if (--users == 0) {
      set(programs);
    }
  }

  synchronized void beginCall(int limit) {
    set(Math.min(limit, calls++ == 0 ? programs : current));
  }

  synchronized void endCall() {
    calls--;
  }

  private void set(int count) {
    if (count != current) {
      setter.call(count);
      current = count;
    }
  }

  private static Pointer function(String name) {
    Pointer address = Loader.addressof(name);
    if (address == null) {
      throw new KernelUnavailableException(
          "its thread count cannot be set: " + name + " is missing");
    }
    return address;
  }
}
