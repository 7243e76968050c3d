package io.qpivot.cli.solve;

import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.Content;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Task;
import io.qpivot.format.ProblemFiles;
import java.io.IOException;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** The convert command. */
@Command(
    description = "Rewrite a problem in another format, with exactly the same numbers.",
    footer = {"", "Example:", "  qpivot convert examples/portfolio.qps portfolio.lp"})
public final class ConvertCommand implements Task {
  @Mixin private final ProblemInput input = new ProblemInput();

  @Parameters(
      index = "1",
      paramLabel = "OUTPUT",
      description = "The file to write; its extension chooses the format.")
  private Path output = Path.of("");

  @Override
  public int run(Console console) throws IOException {
    Content.requireWritable(output);
    ProblemFiles.write(input.read(), output);
    return ExitCodes.SOLVED;
  }
}
