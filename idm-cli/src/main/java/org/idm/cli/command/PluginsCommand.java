package org.idm.cli.command;

import jakarta.inject.Inject;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.PluginInfo;
import org.idm.api.Progress;
import org.idm.api.Results;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.cli.terminal.Terminal;
import org.idm.core.Catalog;
import picocli.CommandLine.Command;

/** {@code idm plugins}. In the table, a plugin's kind is the group and its name the model. */
@Command(
        description = "List the hazard families and dependence measures, with their parameters and origin.",
        footer = {"%nExample:", "  idm plugins --format json"})
public final class PluginsCommand extends ResultsCommand {
    @Inject
    PluginsCommand(Terminal terminal) {
        super(terminal);
    }

    @Override
    Results compute(Catalog catalog, Progress progress) {
        Results.Builder results = Results.builder();
        for (PluginInfo plugin : catalog.plugins()) {
            results.add(new Scope.Arm(plugin.kind())
                    .key(plugin.name(), Kind.OTHER.of("parameters"))
                    .row(plugin.parameters().size())
                    .withNote(Stream.of(
                                    plugin.parameters().stream(),
                                    plugin.settings().stream().map(name -> "setting " + name),
                                    Stream.of("from " + plugin.origin()))
                            .flatMap(words -> words)
                            .collect(Collectors.joining(", "))));
        }
        return results.build(new RunFacts(catalog.provenance())
                .with(Fact.COMMAND, org.idm.api.estimand.Command.PLUGINS)
                .provenance());
    }
}
