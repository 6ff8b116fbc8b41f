package org.idm.cli.command;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.idm.cli.terminal.Output;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** What all commands that compute share: plugins, and where the output goes. */
abstract class BaseCommand implements Callable<Integer> {
    final Terminal terminal;
    final Output output;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            order = 901,
            description = "Write to this file instead of standard output. Results go to a FILE.xlsx as a workbook.")
    @Nullable
    Path file;

    @Option(
            names = "--plugins",
            paramLabel = "DIR",
            order = 902,
            description = "A folder of plugin jars, which run with your rights; also the variable IDM_PLUGINS.")
    List<Path> pluginFolders = new ArrayList<>();

    BaseCommand(Terminal terminal) {
        this.terminal = terminal;
        output = new Output(terminal);
    }

    /** Returns the files that the command reads, which no output may replace. */
    List<Path> inputs() {
        return List.of();
    }

    abstract void run(Catalog catalog) throws IOException;

    @Override
    public final Integer call() throws IOException {
        output.protect(inputs());
        output.reserve("--output", file);
        run(catalog());
        return 0;
    }

    private Catalog catalog() {
        // An empty entry would mean the working directory, from which nothing is loaded unasked.
        Stream<Path> listed = Stream.of(
                        System.getProperty("idm.plugins", ""),
                        terminal.environment().getOrDefault("IDM_PLUGINS", ""))
                .flatMap(list -> Arrays.stream(list.split(File.pathSeparator, -1)))
                .map(Path::of);
        Catalog catalog = Catalog.load();
        for (Path folder : Stream.concat(listed, pluginFolders.stream())
                .filter(path -> !path.toString().isBlank())
                .map(Output::real)
                .distinct()
                .toList()) {
            catalog = catalog.withPlugins(folder);
        }
        return catalog;
    }
}
