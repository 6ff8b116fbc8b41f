package org.idm.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.Note;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Trial;
import org.idm.api.text.Outline;
import org.idm.api.text.Text;

/** The report's words on what was done, each true to the run at hand. */
final class Prose {
    private static final Map<String, String> TOPICS = Map.ofEntries(
            Map.entry("extrapolation", "Extrapolation"),
            Map.entry("poor-fit", "Poor fit"),
            Map.entry("resamples-failed", "Failed resamples"),
            Map.entry("fit-failed", "Failed fit"),
            Map.entry("trials-failed", "Failed fits"),
            Map.entry("flat-likelihood", "Flat likelihood"),
            Map.entry("no-events", "No events"),
            Map.entry("few-events", "Few events"),
            Map.entry("times-merged", "Adjusted records"),
            Map.entry("deaths-left-out", "Deaths left out"),
            Map.entry("deaths-taken-as-direct", "Deaths that may hide a progression"),
            Map.entry("cut-not-reached", "Cut not reached"),
            Map.entry("small-risk-set", "Small risk set"),
            Map.entry("rows-dropped", "Dropped records"),
            Map.entry("rows-selected", "Selected records"),
            Map.entry("rows-skipped", "Selected records"),
            Map.entry("event-value-unused", "Event values"),
            Map.entry("encoding-guessed", "Encoding"),
            Map.entry("death-counted-as-pfs-event", "Adjusted records"),
            Map.entry("pfs-censored-before-os", "Adjusted records"),
            Map.entry("os-extended-to-pfs", "Adjusted records"),
            Map.entry("event-at-zero", "Adjusted records"));
    private static final Map<String, String> ESTIMATORS = Map.of(
            "kaplan-meier",
            "the Kaplan-Meier curves of PFS and OS",
            "aalen-johansen",
            "the discrete Markov law of the Aalen-Johansen estimator",
            "landmark",
            "the Aalen-Johansen estimator among those in a given state at a given time",
            "km-weighted",
            "the Kaplan-Meier jumps of OS, put on the observed pairs",
            "auto",
            "the family of each transition and the clock with the lowest AIC");

    private Prose() {}

    static String plain(String message) {
        return Text.printable(message).replace("->", "→").replace("+/-", "±");
    }

    /** Returns the notes by topic, without those that have a place of their own. */
    static List<Page.Block> caveats(Outline outline) {
        Map<String, Page.Block> topics = new LinkedHashMap<>();
        for (Note note : outline.results().notes()) {
            if (!List.of("columns", "clock").contains(note.code()) && !Outline.isWarning(note)) {
                Note own = note.about(
                        note.group().filter(group -> !group.equals(Trial.ALL)).orElse(null),
                        note.model().orElse(null));
                topics.computeIfAbsent(
                                TOPICS.containsKey(note.code())
                                        ? "Caveat: " + TOPICS.get(note.code()).toLowerCase(Locale.ROOT)
                                        : "Notes",
                                Page.Block::new)
                        .items
                        .add(sentence(
                                own.toString(),
                                own.group().isEmpty() && own.model().isEmpty()));
            }
        }
        return List.copyOf(topics.values());
    }

    static String sentence(String text, boolean capital) {
        return plain(capital ? text.substring(0, 1).toUpperCase(Locale.ROOT) + text.substring(1) : text)
                + (text.endsWith("?") ? "" : ".");
    }

    static Page.Block methods(Outline outline) {
        Page.Block block = new Page.Block("Methods");
        String command = outline.setting("command").orElse("");
        StringBuilder text = new StringBuilder(
                "PFS and OS are described by an illness-death model with the states progression-free (0), progressed (1) and dead (2), after Meller, Beyersmann and Rufibach (arXiv:1810.10722). ");
        outline.setting("trials")
                .ifPresent(trials -> text.append(trials + " trials of "
                        + outline.setting("patients").orElseThrow() + " patients were simulated with seed "
                        + outline.results().provenance().seed().orElseThrow() + ". "));
        if (command.equals("analyze") || command.equals("study")) {
            List<String> models = outline.groups().stream()
                    .flatMap(group -> outline.models(group).stream())
                    .distinct()
                    .toList();
            text.append("The models were "
                    + models.stream()
                            .map(model -> model + " (" + describe(model) + ")")
                            .collect(Collectors.joining("; "))
                    + ". ");
            if (models.stream().anyMatch(model -> model.startsWith("auto") || !ESTIMATORS.containsKey(model))) {
                text.append("Parametric hazards were fitted by maximum likelihood"
                        + (outline.groups().size() > 1 ? " in each group" : "")
                        + ", and their joint law was found by numerical integration. ");
            }
            if (outline.results().notes().stream().anyMatch(note -> note.code().equals("auto-choice"))) {
                text.append("The intervals take the chosen families as given. ");
            }
            outline.setting("likelihood").ifPresent(kind -> text.append("The likelihood allows for " + kind + ". "));
            text.append("Estimates come with " + outline.intervals()
                    + (outline.setting("resamples").isPresent()
                                    && !outline.setting("ci").orElseThrow().equals("wild")
                            ? ", resampling whole patients within each group"
                            : "")
                    + ". ");
        } else if (!command.equals("power")) {
            text.append("The joint law follows from the three hazards by numerical integration. ");
        }
        outline.setting("reference").ifPresent(group -> text.append("Differences are from the group " + group + ". "));
        outline.measures().stream()
                .flatMapToDouble(measure -> measure.t().stream())
                .findFirst()
                .ifPresent(t -> text.append(
                        "A measure “to " + Text.exact(t) + "” is that of PFS and OS cut off at that time. "));
        block.with(plain(text.toString().strip()));
        outline.results().notes().stream()
                .filter(note -> note.code().equals("columns"))
                .forEach(note -> block.with(sentence("idm " + note.message(), false)));
        return block;
    }

    private static String describe(String model) {
        if (model.startsWith("aalen-johansen+")) {
            return "Nelson-Aalen increments within follow-up and a parametric model after it: "
                    + describe(model.substring("aalen-johansen+".length()));
        }
        if (model.startsWith("auto/")) {
            return "the family of each transition with the lowest AIC, and "
                    + describe(model.substring("auto".length()));
        }
        return ESTIMATORS.getOrDefault(
                model,
                (model.contains("/reset") ? "1→2 on the time since progression" : "1→2 on the time since the start")
                        + (model.contains("/shared=")
                                ? ", with one " + model.replaceAll(".*/shared=([^/]*).*", "$1") + " in common"
                                : "")
                        + (model.contains("/entry") ? ", with an effect of the progression time" : ""));
    }

    static Page.Block provenance(Outline outline) {
        Provenance provenance = outline.results().provenance();
        Page.Block block = new Page.Block("Provenance");
        block.items.add("idm " + provenance.version());
        provenance.inputSha256().ifPresent(sum -> block.items.add("SHA-256 of the input: " + sum));
        provenance.plugins().stream()
                .collect(Collectors.groupingBy(
                        PluginInfo::origin,
                        LinkedHashMap::new,
                        Collectors.mapping(PluginInfo::name, Collectors.joining(", "))))
                .forEach((origin, names) -> block.items.add(Text.printable("From " + origin + ": " + names)));
        if (!provenance.arguments().isEmpty()) {
            block.items.add("This command repeats the run:");
            block.commands.add(provenance.arguments().stream()
                    .map(Prose::quoted)
                    .collect(Collectors.joining(" ", "idm ", " --report report.html")));
        }
        return block;
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./-]+")
                ? argument
                : "'" + Text.printable(argument).replace("'", "'\\''") + "'";
    }
}
