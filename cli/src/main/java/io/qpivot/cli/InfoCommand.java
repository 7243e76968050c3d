package io.qpivot.cli;

import com.fasterxml.jackson.core.JsonGenerator;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Json;
import io.qpivot.cli.common.Table;
import io.qpivot.cli.common.Task;
import io.qpivot.cli.common.VectorApi;
import io.qpivot.internal.linalg.dense.Backends;
import java.io.IOException;
import java.io.Writer;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(description = "Show which back ends are live, and why any is not.")
final class InfoCommand implements Task {
  @Option(names = "--json", description = "Print one JSON object.")
  private boolean json;

  private final Runtime runtime = Runtime.getRuntime();

  @Override
  public int run(Console console) throws IOException {
    VectorApi.loadModule();
    List<Backends.Report> backends = Backends.survey();
    console.print(
        json ? Json.object(out -> writeJson(out, backends)) : out -> write(out, backends));
    return ExitCodes.SOLVED;
  }

  private void write(Writer out, List<Backends.Report> backends) throws IOException {
    out.write("qpivot " + Commands.version() + " on Java " + Runtime.version() + ", ");
    out.write(System.getProperty("os.name") + " " + System.getProperty("os.arch") + ", ");
    out.write(runtime.availableProcessors() + " cores, heap up to " + (runtime.maxMemory() >> 20));
    out.write(" MiB\n\n");
    Table table = new Table("Back end", "State", "Detail");
    for (Backends.Report backend : backends) {
      table.add(backend.name(), backend.live() ? "live" : "unavailable", backend.detail());
    }
    table.writeTo(out);
  }

  private void writeJson(JsonGenerator out, List<Backends.Report> backends) throws IOException {
    out.writeStringField("version", Commands.version());
    out.writeStringField("java", Runtime.version().toString());
    out.writeNumberField("cores", runtime.availableProcessors());
    out.writeNumberField("heap_bytes", runtime.maxMemory());
    out.writeObjectFieldStart("backends");
    for (Backends.Report backend : backends) {
      out.writeObjectFieldStart(backend.name());
      out.writeBooleanField("live", backend.live());
      out.writeStringField("detail", backend.detail());
      out.writeEndObject();
    }
    out.writeEndObject();
  }
}
