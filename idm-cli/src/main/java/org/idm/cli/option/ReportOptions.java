package org.idm.cli.option;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import org.idm.api.InvalidInputException;
import org.idm.cli.terminal.Output;
import org.idm.report.Report;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The HTML report and its figures. */
public final class ReportOptions {
    @Option(
            names = "--report",
            paramLabel = "FILE.html",
            order = 710,
            description = "Also write a self-contained report.")
    @Nullable
    Path page;

    @Option(
            names = "--figures",
            paramLabel = "DIR",
            order = 711,
            description = "Also write each chart of the report as an SVG file.")
    @Nullable
    Path folder;

    public void reserve(Output output) {
        output.reserve("--report", page);
        if (folder != null && Files.exists(folder) && !(Files.isDirectory(folder) && Files.isWritable(folder))) {
            throw new InvalidInputException("--figures " + folder + " is no folder that can be written to");
        }
    }

    public void write(Output output, Supplier<Report> source) {
        if (!isWanted()) {
            return;
        }
        Report report = source.get();
        if (page != null) {
            output.write(page, out -> out.write(report.html()));
        }
        if (folder != null) {
            writeFigures(output, folder, report);
        }
    }

    private static void writeFigures(Output output, Path target, Report report) {
        try {
            Files.createDirectories(target);
        } catch (IOException e) {
            throw new InvalidInputException("--figures " + target + " cannot be created; choose another folder", e);
        }
        report.figures().forEach((name, svg) -> {
            output.reserve("--figures", target.resolve(name));
            output.write(target.resolve(name), out -> out.write(svg));
        });
    }

    public boolean isWanted() {
        return page != null || folder != null;
    }
}
