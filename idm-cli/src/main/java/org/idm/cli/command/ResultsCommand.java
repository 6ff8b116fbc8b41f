package org.idm.cli.command;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.Writer;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.cli.terminal.OptionWording;
import org.idm.cli.terminal.ProgressDisplay;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import org.idm.io.ResultFormat;
import org.idm.io.WorkbookWriter;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** A command whose output is the long table of results. */
abstract class ResultsCommand extends BaseCommand {
    /** Options that cannot change a result stay out of the provenance, so that equal runs give equal bytes. */
    private static final List<String> INCIDENTAL =
            List.of("--threads", "--output", "--report", "--figures", "--summary", "--workbook", "--format");

    @Option(
            names = "--format",
            paramLabel = "FORM",
            order = 900,
            description =
                    "text (a summary; the default), csv or json (every row). reconstruct has csv as its default, and writes the patients in it.")
    ResultFormat format = ResultFormat.TEXT;

    @Option(
            names = "--summary",
            paramLabel = "FILE",
            order = 900,
            description = "Also write the text summary to this file.")
    @Nullable
    Path summary;

    @Option(
            names = "--workbook",
            paramLabel = "FILE",
            order = 900,
            description = "Also write the workbook to this file.")
    @Nullable
    Path workbook;

    ResultsCommand(Terminal terminal) {
        super(terminal);
    }

    abstract Results compute(Catalog catalog, Progress progress);

    static boolean isWorkbook(@Nullable Path path) {
        return path != null && path.toString().toLowerCase(Locale.ROOT).endsWith(".xlsx");
    }

    /** Returns whether the output is a workbook, which its name tells unless a format is given. */
    private boolean writesWorkbook() {
        return isWorkbook(file)
                && format == ResultFormat.TEXT
                && terminal.arguments().stream().noneMatch(argument -> argument.matches("--format(?:=.*)?"));
    }

    final List<Path> workbooks() {
        return Stream.of(workbook, writesWorkbook() ? file : null)
                .filter(Objects::nonNull)
                .toList();
    }

    WorkbookWriter workbook(Results results) {
        return WorkbookWriter.of(results);
    }

    /** Checks further outputs before the work. */
    void prepare() {}

    void write(Results results, Writer out) throws IOException {
        format.write(results, out);
    }

    /** Writes further outputs. */
    void finish(Results results) {}

    @Override
    final void run(Catalog catalog) {
        output.reserve("--summary", summary);
        output.reserve("--workbook", workbook);
        if (isWorkbook(file) && !writesWorkbook()) {
            terminal.say(file + " gets " + format + ", and is no workbook; that is for results without --format");
        }
        prepare();
        Results results;
        try (ProgressDisplay display = new ProgressDisplay(terminal, Duration.ofSeconds(1))) {
            results = signed(compute(catalog, display)).in(OptionWording.INSTANCE);
        }
        // Files come first, as whoever reads standard output may leave early.
        finish(results);
        if (summary != null) {
            output.write(summary, out -> ResultFormat.TEXT.write(results, out));
        }
        workbooks()
                .forEach(path -> output.writeBytes(path, out -> {
                    BufferedOutputStream buffered = new BufferedOutputStream(out);
                    workbook(results).write(buffered);
                    buffered.flush();
                }));
        if (!writesWorkbook()) {
            output.write(file, out -> write(results, out));
        }
        if (format == ResultFormat.CSV) {
            results.notes().forEach(terminal::say);
        }
    }

    /** Returns the results with this call in their provenance. */
    private Results signed(Results results) {
        List<String> kept = new ArrayList<>();
        for (Iterator<String> rest = terminal.arguments().iterator(); rest.hasNext(); ) {
            String argument = rest.next();
            if (INCIDENTAL.contains(argument) && rest.hasNext()) {
                rest.next();
            } else if (!argument.equals("--debug") && !INCIDENTAL.contains(argument.replaceFirst("=.*", ""))) {
                kept.add(argument);
            }
        }
        return results.withProvenance(results.provenance().withArguments(kept));
    }
}
