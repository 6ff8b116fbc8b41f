package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.cli.terminal.Terminal;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine;
import picocli.CommandLine.Model.OptionSpec;

/** The help lists options by task. DocumentsIT runs its examples. */
class HelpTest {
    private static final Pattern OPTION = Pattern.compile("^ {2}(?:-\\w,| {3}) (--[a-z0-9-]+)");
    private static final Set<String> GENERAL =
            Set.of("--help", "--version", "--seed", "--threads", "--plugins", "--debug", "--stdin-arguments");

    static List<String> commands() {
        return Commands.names();
    }

    private static String help(String command) {
        return Run.of(command + " --help").output();
    }

    /** Returns the options under each heading; those before the first are under the empty one. */
    private static Map<String, List<String>> sections(String command) {
        Map<String, List<String>> sections = new LinkedHashMap<>();
        String heading = "";
        for (String line : help(command).lines().toList()) {
            Matcher option = OPTION.matcher(line);
            if (option.find()) {
                sections.computeIfAbsent(heading, key -> new ArrayList<>()).add(option.group(1));
            } else if (line.matches("\\S.*:")) {
                heading = line.substring(0, line.length() - 1);
            }
        }
        return sections;
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyOptionStandsOnceUnderTheHeadingOfATask(String command) {
        CommandLine parser = Objects.requireNonNull(
                Commands.parser(Terminal.ofProcess()).getSubcommands().get(command));
        Map<String, List<String>> sections = sections(command);
        assertEquals(
                parser.getCommandSpec().options().stream()
                        .filter(option -> !option.hidden())
                        .map(OptionSpec::longestName)
                        .sorted()
                        .toList(),
                sections.values().stream().flatMap(List::stream).sorted().toList());
        sections.forEach((heading, options) -> {
            assertTrue(!heading.isEmpty() && options.size() <= 15, heading + ": " + options);
            options.forEach(option -> assertEquals(
                    GENERAL.contains(option), heading.equals("General"), option + " needs a task in OptionHeadings"));
        });
    }

    @ParameterizedTest
    @CsvSource({
        "analyze, --cut, Treatment switching",
        "forecast, --cut, What to forecast",
        "analyze, --at, Covariates",
        "model, --at, Lifetimes",
        "analyze, --assessments-every, Scans and late entry",
        "simulate, --assessments-every, The simulated trial"
    })
    void anOptionOfSeveralCommandsStandsUnderItsTaskInEach(String command, String option, String task) {
        assertTrue(sections(command).entrySet().stream()
                .anyMatch(section ->
                        section.getKey().startsWith(task) && section.getValue().contains(option)));
    }

    @ParameterizedTest
    @MethodSource("commands")
    void theHelpEndsWithAnExampleAndNamesPagesThatExist(String command) {
        String help = help(command);
        List<String> lines = help.lines().toList();
        assertEquals("Example:", lines.get(lines.size() - 2));
        assertTrue(lines.get(lines.size() - 1).startsWith("  idm " + command), help);
        Pattern.compile("docs/[a-z/-]+\\.md")
                .matcher(help)
                .results()
                .forEach(page -> assertTrue(Files.exists(Path.of("..", page.group())), page.group()));
    }
}
