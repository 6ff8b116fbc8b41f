package org.idm.cli;

import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import org.idm.api.notice.Refusal;
import org.idm.cli.command.AnalyzeCommand;
import org.idm.cli.command.CalibrateCommand;
import org.idm.cli.command.ForecastCommand;
import org.idm.cli.command.ModelCommand;
import org.idm.cli.command.PluginsCommand;
import org.idm.cli.command.PowerCommand;
import org.idm.cli.command.ReconstructCommand;
import org.idm.cli.command.SimulateCommand;
import org.idm.cli.command.StudyCommand;
import org.idm.cli.option.Syntax;
import org.idm.cli.selfcheck.Program;
import org.idm.cli.selfcheck.ValidateCommand;
import org.idm.cli.terminal.Terminal;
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
        commandListHeading = "%nCommands:%n",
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
            Map.entry("reconstruct", ReconstructCommand.class),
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

    static CommandLine parser(Terminal terminal) {
        // Guice and picocli each take a twentieth of a second to start, so they do it side by side.
        CompletableFuture<com.google.inject.Injector> starting = CompletableFuture.supplyAsync(
                () -> com.google.inject.Guice.createInjector(binder -> {
                    binder.bind(Terminal.class).toInstance(terminal);
                    binder.bind(Program.class).toInstance(Main::run);
                }),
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
        return Syntax.withConverters(OptionHeadings.addTo(line))
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setErr(terminal.err())
                .setOut(new PrintWriter(new OutputStreamWriter(terminal.out(), StandardCharsets.UTF_8), true));
    }

    static List<String> names() {
        return ALL.stream().map(Map.Entry::getKey).toList();
    }

    @Override
    public Integer call() {
        throw Refusal.MISSING_SETTING.of("name a command: " + String.join(", ", names()) + ". See 'idm --help'");
    }
}
