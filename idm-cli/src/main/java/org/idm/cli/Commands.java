package org.idm.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.idm.api.InvalidInputException;
import org.idm.core.Catalog;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The top command, and the parser with those of its subcommands that a call can need. */
@Command(
        name = "idm",
        mixinStandardHelpOptions = true,
        scope = CommandLine.ScopeType.INHERIT,
        sortOptions = false,
        abbreviateSynopsis = true,
        usageHelpWidth = 110,
        description = "The illness-death model of cancer trials: the joint law of PFS and OS, and their dependence.",
        footer = {"%nExample:", "  idm analyze examples/colon.csv --by arm"})
final class Commands implements Callable<Integer> {
    private static final List<Map.Entry<String, Class<?>>> ALL = List.of(
            Map.entry("analyze", AnalyzeCommand.class),
            Map.entry("model", ModelCommand.class),
            Map.entry("simulate", SimulateCommand.class),
            Map.entry("study", StudyCommand.class),
            Map.entry("calibrate", CalibrateCommand.class),
            Map.entry("power", PowerCommand.class),
            Map.entry("forecast", ForecastCommand.class),
            Map.entry("validate", ValidateCommand.class),
            Map.entry("plugins", PluginsCommand.class),
            Map.entry("completion", CompletionCommand.class));

    @Option(
            names = "--debug",
            scope = CommandLine.ScopeType.INHERIT,
            order = 1000,
            description = "Show the stack trace of an error.")
    boolean debug;

    /** It is here for the help alone, as it is replaced before the arguments are parsed. */
    @Option(
            names = Terminal.MORE_ARGUMENTS,
            scope = CommandLine.ScopeType.INHERIT,
            order = 1001,
            description = "For programs: read further arguments from standard input, in UTF-8 and each ended by a NUL.")
    boolean moreArguments;

    /** It is no lambda, for the reason that {@link Main.Handler} gives. */
    private static final class PathConverter implements CommandLine.ITypeConverter<Path> {
        @Override
        public Path convert(String name) {
            return path(name);
        }
    }

    static CommandLine parser(Terminal terminal) {
        // Guice and picocli each take a twentieth of a second to start, so they do it side by side.
        CompletableFuture<com.google.inject.Injector> starting = CompletableFuture.supplyAsync(
                () -> com.google.inject.Guice.createInjector(
                        binder -> binder.bind(Terminal.class).toInstance(terminal)),
                work -> new Thread(work, "idm-start").start());
        CommandLine line = new CommandLine(new Commands());
        line.getCommandSpec().version("idm " + Catalog.load().provenance().version());
        String first =
                terminal.arguments().isEmpty() ? "" : terminal.arguments().get(0);
        // Reading the options of all commands would take longer than a small analysis.
        boolean single = !first.equals("completion")
                && ALL.stream().anyMatch(command -> command.getKey().equals(first));
        com.google.inject.Injector injector = starting.join();
        ALL.stream()
                .filter(command -> !single || command.getKey().equals(first))
                .forEach(command -> line.addSubcommand(command.getKey(), injector.getInstance(command.getValue())));
        return line.registerConverter(Path.class, new PathConverter())
                .registerConverter(Double.class, new Syntax.NumberConverter())
                .registerConverter(double.class, new Syntax.NumberConverter())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setErr(terminal.err())
                .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true));
    }

    static List<String> names() {
        return ALL.stream().map(Map.Entry::getKey).toList();
    }

    static Path path(String name) {
        try {
            return Path.of(name);
        } catch (InvalidPathException e) {
            throw new InvalidInputException("'" + name + "' cannot be the name of a file here", e);
        }
    }

    @Override
    public Integer call() {
        throw new InvalidInputException("name a command: " + String.join(", ", names()) + ". See 'idm --help'");
    }
}
