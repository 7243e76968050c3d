package io.qpivot.cli.common;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import io.qpivot.result.Residuals;
import io.qpivot.result.Status;
import io.qpivot.tables.internal.common.Words;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import java.util.OptionalDouble;

/** Writes the JSON answers. Every number reads back as the same double. */
public final class Json {
  /** The fields of an object. */
  public interface Fields {
    void writeTo(JsonGenerator out) throws IOException;
  }

  private Json() {}

  /** One object on one line. */
  public static Content object(Fields fields) {
    return writer -> {
      try (JsonGenerator out = generator(writer)) {
        out.writeStartObject();
        fields.writeTo(out);
        out.writeEndObject();
      }
      writer.write('\n');
    };
  }

  /** Closing it leaves the writer open. */
  public static JsonGenerator generator(Writer writer) throws IOException {
    return JsonFactory.builder()
        .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
        .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
        .build()
        .createGenerator(writer);
  }

  /** Writes the status, and the message if there is one. */
  public static void status(JsonGenerator out, Status status, String message) throws IOException {
    out.writeStringField("status", Words.status(status));
    if (!message.isEmpty()) {
      out.writeStringField("message", message);
    }
  }

  /** Writes a number, or null for one that JSON has no spelling for. */
  public static void number(JsonGenerator out, String field, double value) throws IOException {
    if (Double.isFinite(value)) {
      out.writeNumberField(field, value);
    } else {
      out.writeNullField(field);
    }
  }

  /** Writes a number if there is one. */
  public static void number(JsonGenerator out, String field, OptionalDouble value)
      throws IOException {
    if (value.isPresent()) {
      number(out, field, value.getAsDouble());
    }
  }

  /** Writes the three residuals. */
  public static void residuals(JsonGenerator out, Residuals residuals) throws IOException {
    out.writeObjectFieldStart("residuals");
    number(out, "primal", residuals.primal());
    number(out, "dual", residuals.dual());
    number(out, "gap", residuals.gap());
    out.writeEndObject();
  }

  /** Writes the nonzero entries of a vector by name. */
  public static void vector(JsonGenerator out, String field, List<String> names, double[] values)
      throws IOException {
    out.writeObjectFieldStart(field);
    for (int k = 0; k < values.length; k++) {
      if (values[k] != 0) {
        number(out, names.get(k), values[k]);
      }
    }
    out.writeEndObject();
  }

  /** Writes the times of reading and solving. */
  public static void seconds(JsonGenerator out, double read, double solve) throws IOException {
    out.writeObjectFieldStart("seconds");
    number(out, "read", read);
    number(out, "solve", solve);
    out.writeEndObject();
  }
}
