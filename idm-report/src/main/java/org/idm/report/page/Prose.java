package org.idm.report.page;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.idm.api.Message;
import org.idm.api.PluginInfo;
import org.idm.api.Provenance;
import org.idm.api.Wording;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.RunFacts;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.NoteCode.Topic;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.display.ForecastView;
import org.idm.display.PowerView;
import org.idm.display.Remark;
import org.idm.display.ResultsView;
import org.idm.report.document.Page;

/** The report's words on what was done, each true to the run at hand. */
final class Prose {
    private Prose() {}

    /** Returns a text with the signs that a terminal lacks. */
    static String typeset(String message) {
        return Text.printable(message).replace("->", "→").replace("+/-", "±").replace("<=", "≤");
    }

    static String heading(String words) {
        return typeset(words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1));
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
                                topic == Topic.OTHER ? view.facts().has(Fact.CUT) ? "Assumptions" : "Notes" : "Caveats",
                                Page.Passage::new)
                        .items
                        .add(typeset(about)
                                + sentence(
                                        view,
                                        remark.content(),
                                        about.isEmpty()
                                                && view.models().stream()
                                                        .noneMatch(
                                                                remark.content().toString()::startsWith)));
            }
        }
        return List.copyOf(topics.values());
    }

    /** Returns a message for readers who do not run idm: without its advice, and with words for any setting that it still names. */
    static String forReaders(ResultsView view, Message message) {
        Wording wording = view.results().wording();
        return message.withoutAdvice()
                .in((setting, value) ->
                        "the option " + wording.name(setting, value).replaceFirst("^-+", ""))
                .toString();
    }

    static String sentence(ResultsView view, Message note, boolean capital) {
        String text = forReaders(view, note);
        return (capital ? heading(text) : typeset(text)) + (text.endsWith("?") ? "" : ".");
    }

    static Page.Passage methods(ResultsView view) {
        Page.Passage passage = new Page.Passage("Methods");
        RunFacts facts = view.facts();
        StringBuilder text = new StringBuilder(
                facts.has(Fact.SOLE_ENDPOINT)
                        ? ""
                        : "PFS and OS are described by an illness-death model with the states progression-free (0), progressed (1) and dead (2), after Meller, Beyersmann and Rufibach (arXiv:1810.10722). ");
        facts.find(Fact.TRIALS)
                .ifPresent(trials -> text.append(trials + " trials of "
                        + facts.get(Fact.PATIENTS) + " patients were simulated with seed "
                        + view.results().provenance().seed().orElseThrow() + ". "));
        if (facts.isOf(Command.ANALYZE) || facts.isOf(Command.STUDY)) {
            List<String> models = view.models();
            text.append("The models were "
                    + models.stream()
                            .map(model -> model
                                    + facts.find(Fact.description(model))
                                            .map(words -> " (" + words + ")")
                                            .orElse(""))
                            .collect(Collectors.joining("; "))
                    + ". ");
            if (facts.has(Fact.BY_LIKELIHOOD)) {
                text.append((view.isUnlinked()
                                ? "No patient links PFS and OS, so parametric hazards were fitted by the sum of the two marginal log-likelihoods"
                                : "Parametric hazards were fitted by maximum likelihood")
                        + (view.groups().size() > 1 ? " in each group" : "")
                        + ", and their joint law was found by numerical integration. ");
            }
            if (view.hasNote(NoteCode.AUTO_CHOICE)) {
                text.append("The intervals take the chosen families as given. ");
            }
            facts.find(Fact.FEATURES)
                    .ifPresent(
                            features -> text.append("The likelihood allows for " + DataFeature.write(features) + ". "));
            text.append(
                    view.models().equals(view.testingModels())
                            ? ""
                            : (view.comparingModel().isPresent()
                                            ? "Other estimates than hazard ratios come with "
                                            : "Estimates come with ")
                                    + view.intervals()
                                    + (facts.has(Fact.RESAMPLES)
                                                    && !view.isUnlinked()
                                                    && !facts.get(Fact.INTERVALS)
                                                            .equals("wild")
                                            ? ", resampling whole patients within each group"
                                            : "")
                                    + ". ");
        } else if (facts.isOf(Command.FORECAST)) {
            text.append(
                    "The hazards were fitted by maximum likelihood to the data up to the cut, and "
                            + new ForecastView(view).method()
                            + ". Given the hazards, the number of events by a date has Poisson's binomial law, so dates and counts need no simulation. The hazards and the dropout are taken to go on as they were fitted; reporting delays are not modelled. ");
        } else if (facts.isOf(Command.POWER)) {
            text.append(new PowerView(view).method());
        } else {
            text.append("The joint law follows from the three hazards by numerical integration. ");
        }
        facts.find(Fact.LIFE_TABLE)
                .ifPresent(table -> text.append("The hazards of death are the excess over "
                        + facts.find(Fact.MORTALITY_RATIO)
                                .map(ratio -> Text.exact(ratio) + " times those of ")
                                .orElse("")
                        + "a life table (" + table + "). "));
        facts.find(Fact.WANING)
                .ifPresent(times -> text.append("Each group's log hazards move linearly to the reference's between "
                        + view.time(times.get(0)) + " and " + view.time(times.get(1)) + ". "));
        facts.find(Fact.UTILITIES)
                .ifPresent(worth -> text.append("A year counts for " + Text.exact(worth.get(0))
                        + " QALYs before progression, and " + Text.exact(worth.get(1)) + " after it. "));
        facts.find(Fact.REFERENCE).ifPresent(group -> text.append("Differences are from the group " + group + ". "));
        view.measuresByHorizon().keySet().stream()
                .filter(Double::isFinite)
                .forEach(t -> text.append(
                        "A result “to " + view.span(t) + "” is that of PFS and OS cut off at " + view.time(t) + ". "));
        if (facts.isOf(Command.ANALYZE)) {
            text.append("The median follow-up is that of the reverse Kaplan-Meier curve. ");
        }
        passage.with(typeset(text.toString().strip()));
        view.results().notes().stream()
                .filter(note -> Notes.topic(note) == Topic.METHODS)
                .forEach(note -> passage.with(sentence(view, Message.of("idm ", note.content()), false)));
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
            String report = view.message(Setting.REPORT.is("report.html")).toString();
            // Saved results that an application opens have arguments, but a wording that is no option.
            String ending = report.startsWith("-") ? " " + report : "";
            passage.commands.add(provenance.arguments().stream()
                    .map(Prose::quoted)
                    .collect(Collectors.joining(" ", "idm ", ending)));
        }
        return passage;
    }

    private static String quoted(String argument) {
        return argument.matches("[\\w@%+=:,./-]+")
                ? argument
                : "'" + Text.printable(argument).replace("'", "'\\''") + "'";
    }
}
