package io.qpivot.nativebridge;

import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.bytedeco.javacpp.Loader;
import org.bytedeco.javacpp.Pointer;
import org.bytedeco.javacpp.SizeTPointer;

/**
 * The files mapped into this Linux process. A library calls a function through a table in its
 * writable segment, so finding the function's address there proves whose code it runs. Comparing
 * results would not: two versions of OpenBLAS can agree to the bit.
 */
record MemoryMap(List<Segment> segments) {
  record Segment(long start, long end, boolean writable, String file) {
    boolean holdsWord(long word) {
      SizeTPointer words = new Words(start);
      long count = (end - start) / words.sizeof();
      for (long i = 0; i < count; i++) {
        if (words.get(i) == word) {
          return true;
        }
      }
      return false;
    }
  }

  private static final class Words extends SizeTPointer {
    Words(long start) {
      address = start;
    }
  }

  static MemoryMap read() throws IOException {
    List<Segment> segments = new ArrayList<>();
    try (InputStream maps = new FileInputStream("/proc/self/maps")) {
      for (String line : new String(maps.readAllBytes(), StandardCharsets.UTF_8).split("\n")) {
        // start-end permissions offset device inode file
        String[] fields = line.split(" +", 6);
        if (fields.length == 6) {
          String[] range = fields[0].split("-");
          segments.add(
              new Segment(
                  Long.parseUnsignedLong(range[0], 16),
                  Long.parseUnsignedLong(range[1], 16),
                  fields[1].startsWith("rw"),
                  fields[5]));
        }
      }
    }
    return new MemoryMap(segments);
  }

  /** The file that is mapped at an address, or nothing. */
  String fileAt(long address) {
    for (Segment segment : segments) {
      if (segment.start() <= address && address < segment.end()) {
        return segment.file();
      }
    }
    return "";
  }

  /** Whether every loaded file named {@code caller} takes the symbol from {@code library}. */
  boolean binds(String caller, String symbol, String library) {
    Pointer function = Loader.addressof(symbol);
    long address = function == null ? 0 : function.address();
    Set<String> callers = new HashSet<>();
    Set<String> bound = new HashSet<>();
    for (Segment segment : segments) {
      if (segment.writable() && segment.file().contains("/" + caller)) {
        callers.add(segment.file());
        if (segment.holdsWord(address)) {
          bound.add(segment.file());
        }
      }
    }
    return fileAt(address).equals(library) && !bound.isEmpty() && bound.equals(callers);
  }
}
