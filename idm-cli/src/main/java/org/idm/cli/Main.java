package org.idm.cli;

import java.io.IOException;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.PluginException;
import org.idm.api.UndefinedException;
import org.idm.cli.terminal.OptionWording;
import org.idm.cli.terminal.Output;
import org.idm.cli.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.ParameterException;

/** Starts a command, and turns its outcome into an exit status: 0 results, 2 a wrong call or bad input, 1 a bug. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {

        System.exit(run(arguments));
    }

    /** Runs a command on this process's streams, and returns the exit status. */
    public static int run(String... arguments) {
        // Guice's generated classes cost more at start-up than they ever save here.
        System.setProperty("guice_bytecode_gen_option", "DISABLED");
        System.setProperty("guice_include_stack_traces", "OFF");
        // No option has such a type, and picocli would load them all.
        System.setProperty("picocli.converters.excludes", "java.sql.*,java.time.*");
        return run(Terminal.ofProcess(arguments));
    }

    static int run(Terminal given) {
        try {
            return execute(given.withAllArguments());
        } catch (IOException e) {
            int status = refuse(given, "cannot read the arguments from standard input");
            given.err().flush();
            return status;
        }
    }

    private static int execute(Terminal terminal) {
        try {
            CommandLine line = Commands.parser(terminal);
            Handler handler = new Handler(terminal);
            line.setExecutionExceptionHandler(handler).setParameterExceptionHandler(handler);
            return line.execute(terminal.arguments().toArray(new String[0]));
        } catch (OutOfMemoryError e) {
            return refuse(
                    terminal,
                    "out of memory; allow more, as with IDM_OPTS=-Xmx8g, or ask for fewer patients, resamples or times");
        } catch (RuntimeException | Error e) {
            return fail(terminal, e);
        } finally {
            terminal.err().flush();
        }
    }

    /** A lambda of one of picocli's interfaces would keep that and all its kin out of the class archive. */
    record Handler(Terminal terminal)
            implements CommandLine.IExecutionExceptionHandler, CommandLine.IParameterExceptionHandler {
        @Override
        public int handleExecutionException(Exception e, CommandLine command, CommandLine.ParseResult parsed) {
            return fail(terminal, e);
        }

        @Override
        public int handleParseException(ParameterException e, String[] arguments) {
            return refuse(terminal, usageMessage(e));
        }
    }

    private static String usageMessage(ParameterException e) {
        String hint = e instanceof CommandLine.UnmatchedArgumentException unmatched
                        && !unmatched.getSuggestions().isEmpty()
                ? "; did you mean " + String.join(" or ", unmatched.getSuggestions()) + "?"
                : ".";
        // picocli wraps what an option's own method throws in the method's signature.
        return (e.getCause() instanceof InvalidInputException refusal ? words(refusal) : e.getMessage()) + hint
                + " See '" + e.getCommandLine().getCommandSpec().qualifiedName() + " --help'";
    }

    private static int fail(Terminal terminal, Throwable e) {
        if (e instanceof Output.ReaderGone) {
            return 0;
        }
        boolean debug = terminal.arguments().contains("--debug");
        if (debug) {
            e.printStackTrace(terminal.err());
        }
        if (e instanceof InvalidInputException || e instanceof PluginException || e instanceof UndefinedException) {
            return refuse(terminal, words(e));
        }
        terminal.say(
                "this is a bug in idm: " + e + (debug ? "" : ". Run again with --debug, and report what it prints"));
        return 1;
    }

    private static String words(Throwable e) {
        Message content = e instanceof InvalidInputException refusal
                ? refusal.content()
                : e instanceof UndefinedException undefined
                        ? undefined.content()
                        : Message.of(String.valueOf(e.getMessage()));
        return content.in(OptionWording.INSTANCE).toString();
    }

    private static int refuse(Terminal terminal, String message) {
        terminal.say(message);
        return 2;
    }
}
