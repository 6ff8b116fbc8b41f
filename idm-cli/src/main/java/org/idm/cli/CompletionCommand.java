package org.idm.cli;

import jakarta.inject.Inject;
import org.idm.cli.terminal.Output;
import org.idm.cli.terminal.Terminal;
import picocli.CommandLine.Command;

/** {@code idm completion}. */
@Command(
        description = "Write the completion script for bash and zsh.",
        footer = {"%nExample:", "  idm completion"})
final class CompletionCommand implements Runnable {
    private final Terminal terminal;

    @Inject
    CompletionCommand(Terminal terminal) {
        this.terminal = terminal;
    }

    @Override
    public void run() {
        new Output(terminal).write(null, out -> out.write(picocli.AutoComplete.bash("idm", Commands.parser(terminal))));
    }
}
