package io.qpivot.internal.support;

/** Refuses an array that cannot fit before the JVM tries, so that the error can give its size. */
public final class Heap {
  private static final long LONGEST_ARRAY = Integer.MAX_VALUE - 8;
  private static final long ALWAYS_FITS = 1 << 16;

  private Heap() {}

  /** An array was too large for this JVM. */
  public static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1;

    TooLarge(String message) {
      super(message);
    }
  }

  /** Whether an array of this many doubles could exist at all. */
  public static boolean fits(long length) {
    return length <= ALWAYS_FITS
        || (length <= LONGEST_ARRAY && length * Double.BYTES < Runtime.getRuntime().maxMemory());
  }

  /** Allocates an array, or throws {@link TooLarge}. */
  public static double[] doubles(long length) {
    if (!fits(length)) {
      throw tooLarge(length);
    }
    try {
      return new double[(int) length];
    } catch (OutOfMemoryError error) {
      throw tooLarge(length);
    }
  }

  private static TooLarge tooLarge(long length) {
    String need = "it needs a block of " + mebibytes(length * Double.BYTES);
    return new TooLarge(
        length > LONGEST_ARRAY
            ? need + ", which is more than one Java array can hold"
            : need
                + " more, and the whole heap is "
                + mebibytes(Runtime.getRuntime().maxMemory())
                + "; raise -Xmx");
  }

  /** A size for a message, rounded up. */
  public static String mebibytes(long bytes) {
    return ((bytes + (1 << 20) - 1) >> 20) + " MiB";
  }
}
