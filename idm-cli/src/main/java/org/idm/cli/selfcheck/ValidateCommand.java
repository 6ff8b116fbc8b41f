package org.idm.cli.selfcheck;

import jakarta.inject.Inject;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import org.idm.api.notice.Refusal;
import org.idm.cli.terminal.Output;
import org.idm.cli.terminal.ProgressDisplay;
import org.idm.cli.terminal.Terminal;
import org.idm.core.reference.ReferenceCase;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code idm validate}. */
@Command(
        description = "Check this installation against reference values. The exit status is 1 if any is missed.",
        footer = {"%nExample:", "  idm validate --report self-check.html"})
public final class ValidateCommand implements Callable<Integer> {
    private static final List<String> FILES =
            List.of("laws.txt", "parametric.txt", "nonparametric.txt", "simulation.txt", "commands.txt");

    private final Terminal terminal;
    private final Program program;

    @Option(names = "--report", paramLabel = "FILE.html", order = 1, description = "Also write a page to file.")
    @Nullable
    Path page;

    @Option(
            names = "--cases",
            paramLabel = "FILE",
            order = 2,
            description = "Run the cases of this file in place of those that ship.")
    @Nullable
    Path caseFile;

    @Option(
            names = "--output",
            paramLabel = "FILE",
            order = 3,
            description = "Write to this file instead of standard output.")
    @Nullable
    Path file;

    @Inject
    ValidateCommand(Terminal terminal, Program program) {
        this.terminal = terminal;
        this.program = program;
    }

    static List<ReferenceCase> shipped() {
        return FILES.stream()
                .flatMap(name ->
                        ReferenceCase.parse(
                                name, new String(CaseRunner.resource(name).orElseThrow(), StandardCharsets.UTF_8))
                                .stream())
                .toList();
    }

    private static List<ReferenceCase> read(Path cases) {
        try {
            return ReferenceCase.parse(cases.toString(), Files.readString(cases));
        } catch (IOException e) {
            throw Refusal.UNREADABLE_FILE.causedBy(e, "--cases " + cases + " cannot be read as UTF-8 text");
        }
    }

    @Override
    public Integer call() throws IOException {
        Output output = new Output(terminal);
        output.protect(caseFile == null ? List.of() : List.of(caseFile));
        output.reserve("--report", page);
        output.reserve("--output", file);
        List<ReferenceCase> cases = caseFile == null ? shipped() : read(caseFile);
        Map<String, String> facts = Installation.facts();
        facts.put(
                "Cases",
                caseFile == null
                        ? "those that ship with the program"
                        : "only those of " + caseFile + ", with the SHA-256 "
                                + Installation.checksum(caseFile.toFile()));
        ValidationRecord outcome = new ValidationRecord(facts, Installation.checksums(), run(cases));
        if (page != null) {
            output.write(page, out -> out.write(outcome.html()));
        }
        try {
            output.write(file, out -> out.write(outcome.text()));
        } catch (Output.ReaderGone early) {
            // The status must tell of a miss that was not read.
        }
        return outcome.holds() ? 0 : 1;
    }

    private List<ValidationRecord.Checked> run(List<ReferenceCase> cases) throws IOException {
        List<ValidationRecord.Checked> checked = new ArrayList<>();
        Path folder = Files.createTempDirectory("idm-validate");
        try (ProgressDisplay display = new ProgressDisplay(terminal, Duration.ofSeconds(1))) {
            for (ReferenceCase reference : cases) {
                checked.add(new ValidationRecord.Checked(reference, new CaseRunner(program, folder).run(reference)));
                display.update("cases", checked.size(), cases.size());
            }
        } finally {
            com.google.common.io.MoreFiles.deleteRecursively(
                    folder, com.google.common.io.RecursiveDeleteOption.ALLOW_INSECURE);
        }
        return checked;
    }
}
