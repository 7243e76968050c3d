package io.qpivot.internal.support;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;

/** Writes a file whole or not at all: beside its place first, then moved there in one step. */
public final class WholeFile {
  private static final int MOST_LINKS = 40;
  private static final int BUFFER = 1 << 16;

  private WholeFile() {}

  /** What goes into a file. */
  @FunctionalInterface
  public interface Content {
    /** Writes everything to a buffered stream, which it may close. */
    void writeTo(OutputStream out) throws IOException;
  }

  /**
   * Writes a file, or leaves what was there. A replaced file keeps its permissions, and a symbolic
   * link stays a link. A device, a pipe or an open descriptor such as /dev/stdout cannot be
   * replaced, and is written directly.
   */
  public static void write(Path path, Content content) throws IOException {
    if (Files.isDirectory(path)) {
      throw new FileSystemException(path.toString(), null, "is a directory");
    }
    Path target = followLinks(path);
    boolean exists = Files.exists(target);
    if (exists && (!Files.isRegularFile(target) || Files.isSymbolicLink(target))) {
      fill(Files.newOutputStream(target, StandardOpenOption.APPEND), content);
    } else if (exists && !Files.isWritable(target)) {
      throw new AccessDeniedException(path.toString(), null, "the file is read-only");
    } else {
      replace(target, createBeside(target, path), content);
    }
  }

  /** Stops at a link that stands for an open descriptor: its file belongs to whoever opened it. */
  private static Path followLinks(Path path) throws IOException {
    Path target = path.toAbsolutePath();
    for (int links = 0; Files.isSymbolicLink(target); links++) {
      if (target.resolveSibling(".").toRealPath().startsWith("/proc")) {
        break;
      }
      if (links == MOST_LINKS) {
        throw new FileSystemException(path.toString(), null, "too many symbolic links");
      }
      target = target.resolveSibling(Files.readSymbolicLink(target));
    }
    return target;
  }

  /** Not {@code createTempFile}, whose files only their owner can read. */
  private static Path createBeside(Path target, Path shown) throws IOException {
    String unique = Long.toHexString(ThreadLocalRandom.current().nextLong());
    try {
      return Files.createFile(target.resolveSibling(".qpivot-" + unique + ".tmp"));
    } catch (NoSuchFileException missing) {
      throw new NoSuchFileException(shown.toString(), null, "its directory does not exist");
    } catch (AccessDeniedException denied) {
      throw new AccessDeniedException(shown.toString(), null, "its directory is not writable");
    } catch (FileSystemException other) {
      throw new FileSystemException(shown.toString(), null, other.getReason());
    }
  }

  private static void replace(Path target, Path temporary, Content content) throws IOException {
    try {
      PosixFileAttributeView old = Files.getFileAttributeView(target, PosixFileAttributeView.class);
      try (FileChannel channel = FileChannel.open(temporary, StandardOpenOption.WRITE)) {
        if (old != null && Files.exists(target)) {
          Files.setPosixFilePermissions(temporary, old.readAttributes().permissions());
        }
        fill(Files.newOutputStream(temporary), content);
        channel.force(false);
      }
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(temporary);
    }
  }

  private static void fill(OutputStream file, Content content) throws IOException {
    try (OutputStream out = new BufferedOutputStream(file, BUFFER)) {
      content.writeTo(out);
    }
  }
}
