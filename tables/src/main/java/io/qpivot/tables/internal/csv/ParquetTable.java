package io.qpivot.tables.internal.csv;

import com.fasterxml.jackson.core.io.NumberOutput;
import io.qpivot.tables.internal.common.BadInput;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Path;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.parquet.ParquetReadOptions;
import org.apache.parquet.column.ColumnDescriptor;
import org.apache.parquet.column.ColumnReader;
import org.apache.parquet.column.impl.ColumnReadStoreImpl;
import org.apache.parquet.column.page.PageReadStore;
import org.apache.parquet.conf.PlainParquetConfiguration;
import org.apache.parquet.example.DummyRecordConverter;
import org.apache.parquet.hadoop.ParquetFileReader;
import org.apache.parquet.hadoop.metadata.FileMetaData;
import org.apache.parquet.io.DelegatingSeekableInputStream;
import org.apache.parquet.io.InputFile;
import org.apache.parquet.io.SeekableInputStream;
import org.apache.parquet.io.api.GroupConverter;
import org.apache.parquet.schema.LogicalTypeAnnotation.TimestampLogicalTypeAnnotation;
import org.apache.parquet.schema.PrimitiveType;

/**
 * Reads a Parquet file as the lines that a CSV file of it would have, with pandas' index in front.
 */
final class ParquetTable {
  private static final Pattern INDEX = Pattern.compile("\"index_columns\": *\\[(\"[^]]*)]");
  private static final Pattern ZONE = Pattern.compile("\"timezone\": *\"([^\"]+)\"");
  private static final long JULIAN_DAY_OF_1970 = 2_440_588;

  private final Path file;
  private final ZoneId zone;
  private final List<ColumnDescriptor> columns;
  private final List<Line> lines = new ArrayList<>();
  private long characters;

  private ParquetTable(Path file, FileMetaData about) {
    this.file = file;
    String pandas = about.getKeyValueMetaData().getOrDefault("pandas", "");
    Matcher index = INDEX.matcher(pandas);
    String indexNames = index.find() ? index.group(1) : "";
    // Midnight in Tokyo is stored as a time of the day before.
    Matcher named = ZONE.matcher(pandas);
    zone = named.find() ? ZoneId.of(named.group(1)) : ZoneOffset.UTC;
    columns = new ArrayList<>(about.getSchema().getColumns());
    columns.sort(
        Comparator.comparing(column -> !indexNames.contains('"' + column.getPath()[0] + '"')));
    for (ColumnDescriptor column : columns) {
      if (column.getMaxRepetitionLevel() > 0) {
        throw new BadInput(
            file
                + ": the column "
                + Sheet.quote(column.getPath()[0])
                + " holds lists or maps, not single values");
      }
    }
    lines.add(
        Records.tidyLine(
            1,
            columns.stream()
                .map(column -> String.join(".", column.getPath()).replace("__index_level_0__", ""))
                .toArray(String[]::new)));
  }

  /** The first line has the columns' names. */
  static List<Line> read(Path file, byte[] bytes) {
    ParquetReadOptions options =
        ParquetReadOptions.builder(new PlainParquetConfiguration())
            .withCodecFactory(new ParquetPages(file))
            .build();
    try (ParquetFileReader reader = ParquetFileReader.open(inMemory(bytes), options)) {
      FileMetaData about = reader.getFileMetaData();
      ParquetTable table = new ParquetTable(file, about);
      Capacity.requireTable(file, reader.getRecordCount(), table.columns.size());
      reader
          .getRowGroups()
          .forEach(group -> Capacity.requireBytes(file, group.getCompressedSize()));
      GroupConverter unused = new DummyRecordConverter(about.getSchema()).getRootConverter();
      for (PageReadStore group = reader.readNextRowGroup();
          group != null;
          group = reader.readNextRowGroup()) {
        table.add(
            new ColumnReadStoreImpl(group, unused, about.getSchema(), about.getCreatedBy()),
            group.getRowCount());
      }
      return table.lines;
    } catch (IOException | RuntimeException damaged) {
      throw damaged instanceof BadInput refusal
          ? refusal
          : new BadInput(file + ": the Parquet file is damaged, truncated or encrypted");
    }
  }

  private void add(ColumnReadStoreImpl group, long rows) {
    List<ColumnReader> readers = columns.stream().map(group::getColumnReader).toList();
    for (long row = 0; row < rows; row++) {
      String[] cells = new String[readers.size()];
      for (int k = 0; k < cells.length; k++) {
        ColumnReader reader = readers.get(k);
        cells[k] =
            reader.getCurrentDefinitionLevel() < columns.get(k).getMaxDefinitionLevel()
                ? ""
                : text(reader, columns.get(k).getPrimitiveType());
        reader.consume();
        characters += cells[k].length();
        Capacity.requireBytes(file, characters);
      }
      lines.add(Records.tidyLine(lines.size() + 1, cells));
    }
  }

  /** A float is read as it prints, so that 0.1f caps a weight at 0.1. */
  private String text(ColumnReader reader, PrimitiveType type) {
    if (type.getLogicalTypeAnnotation() instanceof TimestampLogicalTypeAnnotation time) {
      Instant instant =
          Instant.EPOCH.plus(reader.getLong(), ChronoUnit.valueOf(time.getUnit().name()));
      return spell(instant, time.isAdjustedToUTC() ? zone : ZoneOffset.UTC);
    }
    return switch (type.getPrimitiveTypeName()) {
      case DOUBLE -> NumberOutput.toString(reader.getDouble(), true);
      case FLOAT -> NumberOutput.toString(reader.getFloat(), true);
      case BOOLEAN -> String.valueOf(reader.getBoolean());
      case INT32 -> type.stringifier().stringify(reader.getInteger());
      case INT64 -> type.stringifier().stringify(reader.getLong());
      case INT96 -> {
        ByteBuffer time = reader.getBinary().toByteBuffer().order(ByteOrder.LITTLE_ENDIAN);
        long nanos = time.getLong();
        yield spell(
            Instant.ofEpochSecond(86_400 * (time.getInt() - JULIAN_DAY_OF_1970), nanos), zone);
      }
      case BINARY, FIXED_LEN_BYTE_ARRAY ->
          type.getLogicalTypeAnnotation() == null
              ? reader.getBinary().toStringUsingUTF8()
              : type.stringifier().stringify(reader.getBinary());
    };
  }

  private static String spell(Instant instant, ZoneId zone) {
    OffsetDateTime time = instant.atZone(zone).toOffsetDateTime();
    return DateLabel.spell(time.toLocalDateTime())
        + (zone.equals(ZoneOffset.UTC) || time.toLocalTime().toNanoOfDay() == 0
            ? ""
            : time.getOffset());
  }

  private static InputFile inMemory(byte[] bytes) {
    return new InputFile() {
      @Override
      public long getLength() {
        return bytes.length;
      }

      @Override
      public SeekableInputStream newStream() {
        ByteArrayInputStream in = new ByteArrayInputStream(bytes);
        return new DelegatingSeekableInputStream(in) {
          @Override
          public long getPos() {
            return bytes.length - in.available();
          }

          @Override
          public void seek(long position) throws IOException {
            in.reset();
            in.skipNBytes(position);
          }
        };
      }
    };
  }
}
