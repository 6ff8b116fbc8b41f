package org.idm.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.idm.api.Message;
import org.idm.api.text.Setting;
import org.idm.cli.terminal.OptionWording;
import org.idm.cli.terminal.Terminal;
import org.junit.jupiter.api.Test;

/** The library names settings without knowing the options, so nothing else keeps the two together. */
class SettingsAsOptionsTest {
    @Test
    void everySettingIsWordedAsAnOptionOfSomeCommand() {
        Set<String> options = Commands.parser(Terminal.ofProcess()).getSubcommands().values().stream()
                .flatMap(command -> command.getCommandSpec().optionsMap().keySet().stream())
                .collect(Collectors.toSet());
        assertEquals(
                List.of(),
                Arrays.stream(Setting.values())
                        .map(setting ->
                                Message.of(setting).in(OptionWording.INSTANCE).toString())
                        // An environment variable may follow the option.
                        .filter(words -> !options.contains(words.replaceFirst(" or IDM_[A-Z]+$", "")))
                        .toList());
    }
}
