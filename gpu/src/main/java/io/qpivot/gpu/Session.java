package io.qpivot.gpu;

import io.qpivot.kernel.KernelUnavailableException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntSupplier;
import jcuda.CudaException;
import jcuda.Sizeof;
import jcuda.driver.CUcontext;
import jcuda.driver.CUdevice;
import jcuda.driver.CUdeviceptr;
import jcuda.driver.CUresult;
import jcuda.driver.JCudaDriver;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import org.jspecify.annotations.Nullable;

/**
 * One solver's hold on the device: a share of its primary context, a cuBLAS handle, and memory. Any
 * failure gives all of it back, and the next task starts afresh.
 *
 * <p>The context is current only during a task, so a solver may move between threads, and a program
 * that uses CUDA itself finds its own context as it left it.
 */
final class Session implements AutoCloseable {
  /** Device memory that grows on demand, and does not keep its contents when it does. */
  final class Buffer {
    /** What its contents are a copy of, for its user to set. It is cleared when they are lost. */
    @Nullable Object mirrored;

    private @Nullable CUdeviceptr memory;
    private long capacity;

    DeviceBlock shaped(int rows, int columns) {
      long wanted = Math.max(1, (long) rows * columns);
      if (memory == null || wanted > capacity) {
        check("cuMemFree", free());
        CUdeviceptr fresh = new CUdeviceptr();
        long bytes = wanted * Sizeof.DOUBLE;
        check("cuMemAlloc of " + bytes + " bytes", JCudaDriver.cuMemAlloc(fresh, bytes));
        memory = fresh;
        capacity = wanted;
      }
      return new DeviceBlock(memory, 0, Math.max(1, rows));
    }

    private int free() {
      CUdeviceptr old = memory;
      memory = null;
      mirrored = null;
      return old == null ? CUresult.CUDA_SUCCESS : JCudaDriver.cuMemFree(old);
    }
  }

  private final List<Buffer> buffers = new ArrayList<>();
  private final CUdevice device = new CUdevice();
  private @Nullable CUcontext context;
  private @Nullable cublasHandle handle;
  private boolean current;

  Buffer newBuffer() {
    Buffer buffer = new Buffer();
    buffers.add(buffer);
    return buffer;
  }

  cublasHandle handle() {
    return Objects.requireNonNull(handle);
  }

  /** Takes hold of the device, and returns its name. */
  String start() {
    byte[] name = new byte[256];
    run(() -> check("cuDeviceGetName", JCudaDriver.cuDeviceGetName(name, name.length, device)));
    return new String(name, StandardCharsets.UTF_8).split("\0", 2)[0];
  }

  void run(Runnable task) {
    test(
        () -> {
          task.run();
          return true;
        });
  }

  /**
   * Runs a task with the context current, and returns its answer.
   *
   * @throws KernelUnavailableException if any call failed
   */
  boolean test(BooleanSupplier task) {
    try {
      enter();
      boolean answer = task.getAsBoolean();
      check("cuCtxPopCurrent", leave());
      return answer;
    } catch (KernelUnavailableException | CudaException | OutOfMemoryError failure) {
      // JCuda throws in place of returning codes if the program has told it to.
      throw new KernelUnavailableException(failure.getMessage() + release());
    } finally {
      if (current) {
        release();
      }
    }
  }

  private void enter() {
    if (context == null) {
      check("cuInit", JCudaDriver.cuInit(0));
      check("cuDeviceGet", JCudaDriver.cuDeviceGet(device, 0));
      CUcontext primary = new CUcontext();
      check("cuDevicePrimaryCtxRetain", JCudaDriver.cuDevicePrimaryCtxRetain(primary, device));
      context = primary;
    }
    check("cuCtxPushCurrent", push());
    if (handle == null) {
      cublasHandle created = new cublasHandle();
      Blas.check("cublasCreate", JCublas2.cublasCreate(created));
      handle = created;
    }
  }

  private int push() {
    int code = JCudaDriver.cuCtxPushCurrent(context);
    current = code == CUresult.CUDA_SUCCESS;
    return code;
  }

  private int leave() {
    current = false;
    return JCudaDriver.cuCtxPopCurrent(new CUcontext());
  }

  /** There is no work left to redo elsewhere, so a failure here is no error of the solver's. */
  @Override
  public void close() {
    release();
  }

  /** Tries every step whatever the others return, and words those that failed. */
  private String release() {
    if (context == null) {
      return "";
    }
    String trouble = current ? "" : attempt("cuCtxPushCurrent", this::push);
    for (Buffer buffer : buffers) {
      trouble += attempt("cuMemFree", buffer::free);
    }
    if (handle != null) {
      trouble += attempt("cublasDestroy", () -> JCublas2.cublasDestroy(handle));
    }
    if (current) {
      trouble += attempt("cuCtxPopCurrent", this::leave);
    }
    trouble +=
        attempt("cuDevicePrimaryCtxRelease", () -> JCudaDriver.cuDevicePrimaryCtxRelease(device));
    handle = null;
    context = null;
    return trouble;
  }

  private static String attempt(String name, IntSupplier call) {
    try {
      return call.getAsInt() == 0 ? "" : ", then " + name + " failed";
    } catch (CudaException failure) {
      return ", then " + name + " failed";
    }
  }

  private static void check(String call, int code) {
    if (code != CUresult.CUDA_SUCCESS) {
      throw new KernelUnavailableException(call + " returned " + CUresult.stringFor(code));
    }
  }
}
