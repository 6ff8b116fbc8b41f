package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.idm.cli.terminal.Terminal;

/** The outcome of a command that ran in this process. */
public record Run(int status, String out, String err) {
    public static Run of(String command) {
        return of(command, "", Map.of());
    }

    public static Run of(String command, String input, Map<String, String> environment) {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        StringWriter err = new StringWriter();
        int status = Main.run(new Terminal(
                command.isEmpty() ? List.of() : List.of(command.split(" ", -1)),
                environment,
                new ByteArrayInputStream(input.getBytes(StandardCharsets.UTF_8)),
                out,
                new PrintWriter(err),
                false));
        return new Run(status, out.toString(StandardCharsets.UTF_8), err.toString());
    }

    public String output() {
        assertEquals(0, status, err);
        return out;
    }

    public void assertRefused(String... words) {
        assertEquals(2, status, err);
        assertEquals("", out);
        assertTrue(Arrays.stream(words).allMatch(err::contains) && !err.contains("\tat "), err);
    }

    public static int statusOf(Terminal terminal) {
        return Main.run(terminal);
    }

    public static List<String> commands() {
        return Commands.names();
    }
}
