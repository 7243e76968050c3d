package io.qpivot.tables.internal.csv;

import io.airlift.compress.Decompressor;
import io.airlift.compress.lz4.Lz4Decompressor;
import io.airlift.compress.snappy.SnappyDecompressor;
import io.airlift.compress.zstd.ZstdDecompressor;
import io.qpivot.tables.internal.common.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.zip.GZIPInputStream;
import org.apache.parquet.bytes.BytesInput;
import org.apache.parquet.compression.CompressionCodecFactory;
import org.apache.parquet.hadoop.metadata.CompressionCodecName;

/**
 * Unpacks the pages of one Parquet file in pure Java, and refuses them once they add up to too
 * much.
 */
final class ParquetPages implements CompressionCodecFactory {
  private final Path file;
  private long unpacked;

  ParquetPages(Path file) {
    this.file = file;
  }

  @Override
  public BytesInputDecompressor getDecompressor(CompressionCodecName codec) {
    return new BytesInputDecompressor() {
      @Override
      public BytesInput decompress(BytesInput page, int size) throws IOException {
        unpacked += Math.max(0, size);
        Capacity.requireBytes(file, unpacked);
        return codec == CompressionCodecName.UNCOMPRESSED || size == 0
            ? page
            : BytesInput.from(unpack(codec, page.toInputStream().readAllBytes(), size));
      }

      @Override
      public void decompress(ByteBuffer input, int packedSize, ByteBuffer output, int size) {
        throw new UnsupportedOperationException(
            "only a reader with buffers off the heap asks for this");
      }

      @Override
      public void release() {}
    };
  }

  private byte[] unpack(CompressionCodecName codec, byte[] packed, int size) throws IOException {
    if (codec == CompressionCodecName.GZIP) {
      try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(packed))) {
        return in.readNBytes(size);
      }
    }
    Decompressor decompressor =
        switch (codec) {
          case SNAPPY -> new SnappyDecompressor();
          case ZSTD -> new ZstdDecompressor();
          case LZ4_RAW -> new Lz4Decompressor();
          default ->
              throw new BadInput(
                  file
                      + ": is packed with "
                      + codec
                      + "; write it with snappy, zstd, gzip or lz4_raw");
        };
    byte[] page = new byte[size];
    return Arrays.copyOf(page, decompressor.decompress(packed, 0, packed.length, page, 0, size));
  }

  @Override
  public BytesInputCompressor getCompressor(CompressionCodecName codec) {
    throw new UnsupportedOperationException("nothing is written");
  }

  @Override
  public void release() {}
}
