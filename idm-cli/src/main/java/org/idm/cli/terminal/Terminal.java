package org.idm.cli.terminal;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.Note;
import org.idm.api.text.Text;

/**
 * What a command has of the world outside, so that tests can stand in for it.
 *
 * @param interactive whether standard error is a terminal
 */
public record Terminal(
        List<String> arguments,
        Map<String, String> environment,
        InputStream in,
        OutputStream out,
        PrintWriter err,
        boolean interactive) {
    public static final String MORE_ARGUMENTS = "--stdin-arguments";

    public static Terminal ofProcess(String... arguments) {
        // Java cannot tell whether standard error is a terminal; the launcher can. System.out would hide failed writes.
        return new Terminal(
                List.of(arguments),
                System.getenv(),
                System.in,
                new FileOutputStream(FileDescriptor.out),
                new PrintWriter(new OutputStreamWriter(System.err, StandardCharsets.UTF_8), true),
                Boolean.getBoolean("idm.terminal") || (Boolean.getBoolean("idm.console") && hasConsole()));
    }

    /** Windows has no test for standard error, so there it is taken to be a console if input and output are. */
    @SuppressWarnings("SystemConsoleNull") // idm.cmd chooses the console that is null otherwise.
    private static boolean hasConsole() {
        return System.console() != null;
    }

    /** Returns the terminal with the arguments from standard input in their place, which no shell or locale has touched. */
    public Terminal withAllArguments() throws IOException {
        int place = arguments.indexOf(MORE_ARGUMENTS);
        if (place < 0) {
            return this;
        }
        String more = new String(in.readAllBytes(), StandardCharsets.UTF_8).replaceFirst("\0\\z", "");
        List<String> all = new ArrayList<>(arguments);
        all.remove(place);
        all.addAll(place, more.isEmpty() ? List.of() : List.of(more.split("\0", -1)));
        return new Terminal(List.copyOf(all), environment, in, out, err, interactive);
    }

    public void say(Note note) {
        say("note " + note.code() + ": " + note.withContent(note.content().in(OptionWording.INSTANCE)));
    }

    public void say(String message) {
        err.println("idm: "
                + Arrays.stream(message.split("\n", -1))
                        .map(Text::printable)
                        .collect(Collectors.joining(System.lineSeparator())));
    }
}
