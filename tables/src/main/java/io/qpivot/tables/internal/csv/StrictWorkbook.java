package io.qpivot.tables.internal.csv;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.regex.Pattern;
import java.util.zip.Deflater;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.compress.utils.SeekableInMemoryByteChannel;

/**
 * Respells what the workbook reader does not know: dates stored as ISO text, and the namespaces of
 * Strict Open XML.
 */
final class StrictWorkbook {
  private static final Pattern DATE_CELL =
      Pattern.compile("(<(?:\\w{1,20}:)?c\\s(?:[^<>]{0,200}\\s)?t=)[\"']d[\"']");
  private static final String STRICT = "http://purl.oclc.org/ooxml/officeDocument/relationships";
  private static final String USUAL =
      "http://schemas.openxmlformats.org/officeDocument/2006/relationships";

  private StrictWorkbook() {}

  /** Repacks a workbook whose unpacked size has been checked. */
  static byte[] relaxed(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipFile zip =
            ZipFile.builder().setSeekableByteChannel(new SeekableInMemoryByteChannel(bytes)).get();
        ZipOutputStream out = new ZipOutputStream(packed)) {
      out.setLevel(Deflater.BEST_SPEED);
      for (ZipArchiveEntry entry : Collections.list(zip.getEntries())) {
        out.putNextEntry(new ZipEntry(entry.getName()));
        try (InputStream part = zip.getInputStream(entry)) {
          // Latin-1 maps each byte to itself, whatever the part's encoding.
          String text =
              new String(part.readAllBytes(), StandardCharsets.ISO_8859_1).replace(STRICT, USUAL);
          out.write(
              DATE_CELL
                  .matcher(text)
                  .replaceAll("$1\"str\"")
                  .getBytes(StandardCharsets.ISO_8859_1));
        }
      }
    }
    return packed.toByteArray();
  }
}
