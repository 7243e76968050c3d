package io.qpivot.internal.format;

import java.io.Closeable;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;

/** The text of a file, unzipped and with UTF-16 or UTF-32 turned into UTF-8, as its bytes show. */
final class ByteSource implements Closeable {
  /** Real problems shrink some 5 to 30 times; a file made to fill memory shrinks 1,000 times. */
  private static final int LARGEST_EXPANSION = 200;

  private static final long ALWAYS_EXPANDS_TO = 64L << 20;
  private static final int MAGIC_LENGTH = 4;

  private final Path path;
  private final Counted file;
  private InputStream text;
  private boolean started;
  private long delivered;

  ByteSource(Path path) throws IOException {
    this.path = path;
    file = new Counted(open(path));
    text = file;
  }

  private static InputStream open(Path path) throws IOException {
    if (Files.isDirectory(path)) {
      throw new BadFile(path.toString(), "this is a directory, not a file");
    }
    try {
      // A FileInputStream starts faster than a channel, but only a channel says why it failed.
      return path.getFileSystem() == FileSystems.getDefault()
          ? new FileInputStream(path.toFile())
          : Files.newInputStream(path);
    } catch (FileNotFoundException missing) {
      return Files.newInputStream(path);
    }
  }

  /** Reads as a stream does. Faults of the packing are a ZipException or an EOFException. */
  int read(byte[] into, int offset, int length) throws IOException {
    if (!started) {
      started = true;
      unwrap();
    }
    int count = text.read(into, offset, length);
    delivered += Math.max(count, 0);
    if (delivered > ALWAYS_EXPANDS_TO && delivered / LARGEST_EXPANSION > file.count) {
      throw new ZipException(
          "it expands more than " + LARGEST_EXPANSION + " times; if that is right, unpack it");
    }
    return count;
  }

  /** The share of the file that has been read, or 1 if its size is unknown. */
  double shareRead() {
    try {
      return Math.min(1, (file.count + 1.0) / (Files.size(path) + 1.0));
    } catch (IOException unknown) {
      return 1;
    }
  }

  private void unwrap() throws IOException {
    int magic = peek();
    if (magic >>> 16 == 0x1F8B) {
      text = new Gunzip(text);
      magic = peek();
    }
    String packer = packerOf(magic);
    if (packer != null) {
      throw new ZipException("it is packed with " + packer + "; unpack it first");
    }
    Charset wide = wideCharsetOf(magic);
    if (wide != null) {
      text = new Utf8Stream(text, wide);
    }
  }

  /** Returns the next four bytes, padded with spaces, and leaves them to be read. */
  private int peek() throws IOException {
    PushbackInputStream stream = new PushbackInputStream(text, MAGIC_LENGTH);
    text = stream;
    byte[] first = stream.readNBytes(MAGIC_LENGTH);
    stream.unread(first);
    int magic = 0;
    for (int i = 0; i < MAGIC_LENGTH; i++) {
      magic = magic << 8 | (i < first.length ? first[i] & 0xFF : ' ');
    }
    return magic;
  }

  private static @Nullable String packerOf(int magic) {
    return switch (magic) {
      case 0x504B0304 -> "zip";
      case 0xFD377A58 -> "xz";
      case 0x28B52FFD -> "zstd";
      default -> magic >>> 8 == 0x425A68 ? "bzip2" : magic >>> 16 == 0x1F8B ? "gzip twice" : null;
    };
  }

  /** Goes by the byte-order mark, or by the zero bytes of a first character in ASCII. */
  private static @Nullable Charset wideCharsetOf(int magic) {
    if (magic == 0) {
      return null;
    }
    if (magic >>> 16 == 0 || (magic & 0xFFFF) == 0) {
      return Charset.forName(magic >>> 16 == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (magic >>> 16 == 0xFEFF || magic >>> 24 == 0) {
      return StandardCharsets.UTF_16BE;
    }
    return magic >>> 16 == 0xFFFE || (magic & 0xFF0000) == 0 ? StandardCharsets.UTF_16LE : null;
  }

  @Override
  public void close() throws IOException {
    text.close();
  }

  private static final class Counted extends FilterInputStream {
    private long count;

    Counted(InputStream in) {
      super(in);
    }

    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      int read = in.read(into, offset, length);
      count += Math.max(read, 0);
      return read;
    }

    /** Gzip looks for a further member only if this is positive, which a slow pipe may not be. */
    @Override
    public int available() {
      return 1;
    }
  }

  private static final class Gunzip extends GZIPInputStream {
    private int depth;

    Gunzip(InputStream in) throws IOException {
      super(in, 1 << 16);
    }

    /** The JDK calls this again for every empty member, which could overflow the stack. */
    @Override
    public int read(byte[] into, int offset, int length) throws IOException {
      if (++depth > 100) {
        throw new ZipException("it has too many empty members");
      }
      int read = super.read(into, offset, length);
      depth--;
      return read;
    }
  }
}
