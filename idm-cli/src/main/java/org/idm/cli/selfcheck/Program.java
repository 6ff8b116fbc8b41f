package org.idm.cli.selfcheck;

import org.idm.cli.terminal.Terminal;

/** The whole command line. The self-check is one of its commands, and runs the others through it. */
@FunctionalInterface
public interface Program {
    /** Returns the exit status. */
    int run(Terminal terminal);
}
