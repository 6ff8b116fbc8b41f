package org.idm.cli.selfcheck;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.cli.terminal.Terminal;
import org.idm.core.reference.Comparison;
import org.idm.core.reference.ReferenceCase;
import org.idm.io.SavedResults;

/** Runs reference cases as whole commands, in this process. The files that they name are copied from the jar into a folder. */
record CaseRunner(Program program, Path folder) {
    private static final Pattern SHIPPED_FILE = Pattern.compile("[a-z]+/[a-z0-9-]+\\.(?:csv|json)");

    private static final class Outcome {
        final ByteArrayOutputStream out = new ByteArrayOutputStream();
        final StringWriter err = new StringWriter();
        int status;
    }

    static Optional<byte[]> resource(String name) {
        try (InputStream in = CaseRunner.class.getResourceAsStream("/org/idm/cli/reference/" + name)) {
            return in == null ? Optional.empty() : Optional.of(in.readAllBytes());
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<Comparison> run(ReferenceCase reference) {
        boolean ofText = reference.lines().stream().allMatch(line -> line.startsWith("= "));
        Path saved = folder.resolve("results.json");
        try {
            Files.deleteIfExists(saved);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        Outcome outcome = new Outcome();
        for (Iterator<String> commands =
                        List.of(reference.command().split(" \\| ", -1)).iterator();
                commands.hasNext() && outcome.status == 0; ) {
            String command = commands.next();
            outcome = run(
                    command,
                    commands.hasNext() || ofText
                            ? List.of()
                            : List.of("--format", "json", "--output", saved.toString()),
                    outcome.out.toByteArray());
        }
        String message = outcome.err.toString().strip().replace(folder + File.separator, "");
        if (reference.lines().stream().allMatch(line -> line.startsWith("! "))) {
            boolean refused = outcome.status == 2;
            return reference.lines().stream()
                    .map(line -> line.substring(2))
                    .map(words -> Comparison.of(
                            "refusal",
                            "'" + words + "' in it",
                            refused ? message : "no refusal",
                            refused && message.contains(words)))
                    .toList();
        }
        if (outcome.status != 0 || !(ofText || Files.exists(saved))) {
            return List.of(Comparison.of("outcome", "results", message.isEmpty() ? "none" : message, false));
        }
        String text = outcome.out.toString(StandardCharsets.UTF_8);
        return ofText
                ? reference.lines().stream()
                        .map(line -> line.substring(2))
                        .map(words -> Comparison.of(
                                "'" + words + "' in the output",
                                "present",
                                text.contains(words) ? "present" : "absent",
                                text.contains(words)))
                        .toList()
                : reference.compare(SavedResults.read(saved));
    }

    private Outcome run(String command, List<String> more, byte[] input) {
        Outcome outcome = new Outcome();
        outcome.status = program.run(new Terminal(
                Stream.concat(Arrays.stream(command.split(" +", -1)).map(this::located), more.stream())
                        .toList(),
                Map.of(),
                new ByteArrayInputStream(input),
                outcome.out,
                new PrintWriter(outcome.err),
                false));
        return outcome;
    }

    private String located(String word) {
        Optional<byte[]> content = SHIPPED_FILE.matcher(word).matches() ? resource(word) : Optional.empty();
        try {
            return content.isEmpty()
                    ? word
                    : Files.write(folder.resolve(word.replace('/', '-')), content.get())
                            .toString();
        } catch (IOException e) {
            throw new InvalidInputException("cannot write to the temporary folder " + folder, e);
        }
    }
}
