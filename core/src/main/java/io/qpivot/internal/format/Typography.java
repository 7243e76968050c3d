package io.qpivot.internal.format;

/** Undoes what editors and web pages do to plain text: marks, special spaces and minus signs. */
final class Typography {
  private static final int INVISIBLE = 0;
  private static final int KEPT = -1;

  private Typography() {}

  /** Whether {@link #makePlain} leaves this character alone. */
  static boolean keeps(int codePoint) {
    return plainFor(codePoint) == KEPT;
  }

  private static int plainFor(int codePoint) {
    return switch (codePoint) {
      case 0xFEFF, 0x200B -> INVISIBLE;
      case 0xA0, 0x2007, 0x2009, 0x202F, 0x3000 -> ' ';
      case 0x2212 -> '-';
      default -> KEPT;
    };
  }

  /** Rewrites a line of UTF-8 or Latin-1 in place, and returns its new end. */
  static int makePlain(byte[] bytes, int from, int to) {
    int out = from;
    for (int at = from; at < to; ) {
      int length = sequenceLength(bytes, at, to);
      int codePoint = bytes[at] & (length == 1 ? 0xFF : 0x7F >> length);
      for (int i = 1; i < length; i++) {
        codePoint = codePoint << 6 | (bytes[at + i] & 0x3F);
      }
      int plain = plainFor(codePoint);
      if (plain == KEPT) {
        System.arraycopy(bytes, at, bytes, out, length);
        out += length;
      } else if (plain != INVISIBLE) {
        bytes[out++] = (byte) plain;
      }
      at += length;
    }
    return out;
  }

  /** The length of the UTF-8 sequence here, or 1 if there is none. */
  private static int sequenceLength(byte[] bytes, int at, int to) {
    int length = Integer.numberOfLeadingZeros(~(bytes[at] << 24));
    if (length < 2 || length > 4 || at + length > to) {
      return 1;
    }
    for (int i = 1; i < length; i++) {
      if ((bytes[at + i] & 0xC0) != 0x80) {
        return 1;
      }
    }
    return length;
  }
}
