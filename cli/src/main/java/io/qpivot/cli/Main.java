package io.qpivot.cli;

import io.qpivot.SolverException;
import io.qpivot.cli.common.Console;
import io.qpivot.cli.common.ExitCodes;
import io.qpivot.cli.common.Task;
import io.qpivot.tables.internal.common.BadInput;
import io.qpivot.tables.internal.common.Repetitions;
import io.qpivot.tables.internal.csv.CsvOptions;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.util.function.Consumer;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.UnmatchedArgumentException;

/** Runs one command, and turns every refusal into a one-line message and an exit code. */
public final class Main {
  private Main() {}

  /** Runs on the process's own streams, and exits. */
  public static void main(String[] arguments) {
    Console console = Console.ofProcess();
    int code = ExitCodes.FAULT;
    try {
      code = run(console, arguments);
    } catch (RuntimeException | Error fault) {
      console.error("internal error; please report it with the input and this trace");
      fault.printStackTrace(console.err());
      console.err().flush();
    } finally {
      console.interruption().exit(code);
    }
  }

  /** Returns the exit code. */
  public static int run(Console console, String... arguments) {
    try {
      String[] words = withHelpAsFlag(arguments);
      return dispatch(Commands.parserFor(words), console, words);
    } catch (ParameterException usage) {
      console.error(String.valueOf(usage.getMessage()));
      UnmatchedArgumentException.printSuggestions(usage, console.err());
      String command = usage.getCommandLine().getCommandSpec().qualifiedName();
      console.note("Try '" + command + " --help'.");
    } catch (BadInput | SolverException | InvalidPathException refusal) {
      console.error(String.valueOf(refusal.getMessage()));
    } catch (IOException failure) {
      console.error(BadInput.describe(failure));
    } catch (OutOfMemoryError full) {
      long heap = Runtime.getRuntime().maxMemory() >> 20;
      console.error("the heap of " + heap + " MiB is too small; raise -Xmx in QPIVOT_JAVA_OPTS");
    }
    return ExitCodes.BAD_INPUT;
  }

  /** Reads "help solve" as "solve --help". */
  private static String[] withHelpAsFlag(String[] arguments) {
    if (arguments.length == 0 || !arguments[0].equals("help")) {
      return arguments;
    }
    return arguments.length == 1 ? new String[] {"--help"} : new String[] {arguments[1], "--help"};
  }

  /** A command that reads tables has notes of its own. */
  private static Consumer<String> notesOf(ParseResult command, Console console) {
    CommandSpec tables = command.commandSpec().mixins().get("csv");
    return tables != null
            && tables.userObject() instanceof CsvOptions csv
            && command.commandSpec().findOption("--prices") != null
        ? csv.notes()::add
        : console::warning;
  }

  private static int dispatch(CommandLine parser, Console console, String[] arguments)
      throws IOException {
    ParseResult parsed = parser.parseArgs(arguments);
    ParseResult chosen = parsed.hasSubcommand() ? parsed.subcommand() : parsed;
    CommandLine command = chosen.commandSpec().commandLine();
    if (parsed.isVersionHelpRequested()) {
      console.print(out -> out.write("qpivot " + Commands.version() + "\n"));
    } else if (parsed.isUsageHelpRequested() || chosen.isUsageHelpRequested()) {
      console.print(out -> out.write(command.getUsageMessage()));
    } else if (command.getCommand() instanceof Task task) {
      Overwrites.refuse(chosen);
      Repetitions.settle(chosen, notesOf(chosen, console));
      return task.run(console);
    } else {
      console.note(command.getUsageMessage().stripTrailing());
      return ExitCodes.BAD_INPUT;
    }
    return ExitCodes.SOLVED;
  }
}
