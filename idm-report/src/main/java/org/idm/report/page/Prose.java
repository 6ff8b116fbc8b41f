package org.idm.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Text;
import org.idm.display.ForecastView;
import org.idm.display.PowerView;
import org.idm.display.Remark;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The report's words on what was done, each true to the run at hand. */
final class Prose {
    private Prose() {}

    static String plain(String message) {
        return Text.printable(message).replace("->", "→").replace("+/-", "±").replace("<=", "≤");
    }

    static String heading(String words) {
        return plain(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1));
    }

    /** Returns the notes by topic, without those that have a place of their own. */
    static List<Page.Passage> caveats(ResultsView view) {
        Map<String, Page.Passage> topics = new LinkedHashMap<>();
        for (Remark remark : Remark.of(view)) {
            Topic topic = remark.topic();
            if (topic == Topic.CAVEAT || topic == Topic.CLOCK_CAVEAT || topic == Topic.OTHER) {
                String about = remark.about().equals(Remark.EVERY_GROUP)
                        ? "In " + remark.about() + ", "
                        : remark.about().isEmpty() ? "" : remark.about() + ": ";
                topics.computeIfAbsent(
                                topic == Topic.OTHER
                                        ? view.setting("cut").isPresent() ? "Assumptions" : "Notes"
                                        : "Caveats",
                                Page.Passage::new)
                        .items
                        .add(plain(about)
                                + sentence(
                                        remark.message(),
                                        about.isEmpty()
                                                && view.models().stream().noneMatch(remark.message()::startsWith)));
            }
        }
        return List.copyOf(topics.values());
    }

    static String sentence(String note, boolean capital) {
        String text = Advice.without(note);
        return (capital ? heading(text) : plain(text)) + (text.endsWith("?") ? "" : ".");
    }

    static Page.Passage methods(ResultsView view) {
        Page.Passage passage = new Page.Passage("Methods");
        String command = view.setting("command").orElse("");
        StringBuilder text = new StringBuilder(
                "PFS and OS are described by an illness-death model with the states progression-free (0), progressed (1) and dead (2), after Meller, Beyersmann and Rufibach (arXiv:1810.10722). ");
        view.setting("trials")
                .ifPresent(trials -> text.append(trials + " trials of "
                        + view.setting("patients").orElseThrow() + " patients were simulated with seed "
                        + view.results().provenance().seed().orElseThrow() + ". "));
        if (command.equals("analyze") || command.equals("study")) {
            List<String> models = view.models();
            text.append("The models were "
                    + models.stream()
                            .map(model -> model
                                    + view.setting("model " + model)
                                            .map(words -> " (" + words + ")")
                                            .orElse(""))
                            .collect(Collectors.joining("; "))
                    + ". ");
            if (view.setting("fitted_by").isPresent()) {
                text.append("Parametric hazards were fitted by maximum likelihood"
                        + (view.groups().size() > 1 ? " in each group" : "")
                        + ", and their joint law was found by numerical integration. ");
            }
            if (view.results().notes().stream().anyMatch(note -> note.code().equals("auto-choice"))) {
                text.append("The intervals take the chosen families as given. ");
            }
            view.setting("likelihood").ifPresent(kind -> text.append("The likelihood allows for " + kind + ". "));
            text.append("Estimates come with " + view.intervals()
                    + (view.setting("resamples").isPresent()
                                    && !view.setting("ci").orElseThrow().equals("wild")
                            ? ", resampling whole patients within each group"
                            : "")
                    + ". ");
        } else if (command.equals("forecast")) {
            text.append(
                    "The hazards were fitted by maximum likelihood to the data up to the cut, and "
                            + new ForecastView(view).method()
                            + ". Given the hazards, the number of events by a date has Poisson's binomial law, so dates and counts need no simulation. The hazards and the dropout are taken to go on as they were fitted; reporting delays are not modelled. ");
        } else if (command.equals("power")) {
            text.append(new PowerView(view).method());
        } else {
            text.append("The joint law follows from the three hazards by numerical integration. ");
        }
        view.setting("life_table")
                .ifPresent(table ->
                        text.append("The hazards of death are the excess over a life table (" + table + "). "));
        view.setting("reference").ifPresent(group -> text.append("Differences are from the group " + group + ". "));
        view.measuresByHorizon().keySet().stream()
                .filter(Double::isFinite)
                .forEach(t -> text.append("A result “to " + Text.number(t, 7) + "” is that of PFS and OS cut off at "
                        + view.time(t) + ". "));
        if (command.equals("analyze")) {
            text.append("The median follow-up is that of the reverse Kaplan-Meier curve. ");
        }
        passage.with(plain(text.toString().strip()));
        view.results().notes().stream()
                .filter(note -> Notes.topic(note) == Topic.METHODS)
                .forEach(note -> passage.with(sentence("idm " + note.message(), false)));
        return passage;
    }

    static Page.Passage provenance(ResultsView view) {
        Provenance provenance = view.results().provenance();
        Page.Passage passage = new Page.Passage("Provenance");
        passage.items.add("idm " + provenance.version());
        provenance.inputSha256().ifPresent(sum -> passage.items.add("SHA-256 of the input: " + sum));
        provenance.plugins().stream()
                .collect(Collectors.groupingBy(
                        PluginInfo::origin,
                        LinkedHashMap::new,
                        Collectors.mapping(PluginInfo::name, Collectors.joining(", "))))
                .forEach((origin, names) -> passage.items.add(Text.printable("From " + origin + ": " + names)));
        if (!provenance.arguments().isEmpty()) {
            passage.items.add("This command repeats the run:");
            passage.commands.add(provenance.arguments().stream()
                    .map(Prose::quoted)
                    .collect(Collectors.joining(" ", "idm ", " --report report.html")));
        }
        return passage;
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./-]+")
                ? argument
                : "'" + Text.printable(argument).replace("'", "'\\''") + "'";
    }
}
