package org.idm.display;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.estimand.Statistic;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.display.Listing.Cell;

/** The split of each arm's gain in survival among the transitions. */
public record PathwayView(ResultsView view) {
    private static final int MOST_SENTENCES = 3;

    /** In the order of {@link Statistic#pathways}. */
    public static final List<String> NAMES = List.of("Progression", "Death without it", "Death after it", "Frailty");

    /** Returns the differences that are split, the mean first. */
    public List<Estimand> wholes() {
        return view.estimands()
                .filter(estimand -> estimand.statistic() == Statistic.VIA_01)
                .map(part -> part.with(Statistic.ESTIMATE))
                .toList();
    }

    /** Returns the models that split them, the one that the findings quote first. */
    public List<String> models() {
        return wholes().isEmpty()
                ? List.of()
                : view.byAssumptions()
                        .distinct()
                        .filter(model -> view.contrasts().stream()
                                .anyMatch(contrast -> view.row(
                                                contrast, model, wholes().get(0).with(Statistic.VIA_01))
                                        .isPresent()))
                        .sorted(Comparator.comparing(model -> view.contrasts().stream()
                                .anyMatch(contrast -> view.value(
                                                contrast, model, wholes().get(0).with(Statistic.VIA_01))
                                        .isEmpty())))
                        .toList();
    }

    /** Returns a gain with as many decimals as its whole calls for. */
    public String amount(Estimand whole, double gain) {
        return Text.fixed(
                gain, whole.is(Kind.SURVIVAL) ? 3 : Math.max(0, 3 - (int) Math.floor(Math.log10(2 * whole.reach()))));
    }

    public String amount(Estimand whole, ResultRow row) {
        return Rounded.interval(row, gain -> amount(whole, gain));
    }

    Optional<String> finding() {
        return models().stream()
                .findFirst()
                .filter(model -> view.contrasts().size() <= MOST_SENTENCES)
                .map(model -> view.contrasts().stream()
                                .map(contrast -> sentence(model, contrast))
                                .collect(Collectors.joining(" "))
                        + " This describes the hazards under " + model
                        + (view.missesData(model)
                                ? ", which clearly misses the data"
                                : view.hasNote(model, NoteCode.CLOCK_REJECTED)
                                        ? ", whose clock a test speaks against"
                                        : "")
                        + "; it shows causes only if nothing unmeasured drives both progression and death after it.");
    }

    private String sentence(String model, Scope.Contrast contrast) {
        Estimand mean = wholes().get(0);
        String arm = (view.facts().has(Fact.TIME_UNIT) ? "In " : "Up to time ") + view.span(mean.reach())
                + " and against " + ResultsView.name(contrast.reference()) + ", " + ResultsView.name(contrast.arm());
        Optional<ResultRow> gain = view.row(contrast, model, mean)
                .filter(row ->
                        view.value(contrast, model, mean.with(Statistic.VIA_01)).isPresent());
        List<String> ways =
                List.of(" by way of progression", " by death without it", " by death after it", " by the frailties");
        return gain.map(row -> arm + " gains " + amount(mean, row)
                        + view.facts()
                                .find(Fact.TIME_UNIT)
                                .map(unit -> " " + unit)
                                .orElse("") + " of life: "
                        + Text.and(IntStream.range(0, ways.size())
                                .boxed()
                                .flatMap(k -> view
                                        .row(
                                                contrast,
                                                model,
                                                mean.with(Statistic.pathways().get(k)))
                                        .stream()
                                        .map(part -> amount(mean, part) + ways.get(k)))
                                .toList())
                        + ".")
                .orElse(arm + " has no split of its gain; the table says why.");
    }

    /** Returns a table for each difference, of these models. */
    public List<Listing> listings(List<String> models, List<Estimand> wholes) {
        return wholes.stream()
                .flatMap(whole -> Listing.of(
                        Stream.concat(Stream.of("Gain in " + view.words(whole), "Model", "In all"), NAMES.stream())
                                .toList(),
                        view.contrasts().stream()
                                .flatMap(contrast -> models.stream()
                                        .map(model -> Stream.concat(
                                                        Stream.of(
                                                                Cell.of(contrast.label()),
                                                                Cell.of(
                                                                        models.size() > 1 || models().size() > 1
                                                                                ? model
                                                                                : "")),
                                                        Stream.concat(
                                                                        Stream.of(Statistic.ESTIMATE),
                                                                        Statistic.pathways().stream())
                                                                .map(part -> Cell.of(
                                                                        view.row(contrast, model, whole.with(part)),
                                                                        row -> amount(whole, row))))
                                                .toList()))
                                .toList())
                        .stream())
                .toList();
    }

    /** Where the user named no model, those are the one that is quoted and the best. */
    public List<String> shownModels() {
        return models().stream()
                .filter(model ->
                        model.equals(models().get(0)) || view.detailedModels().contains(model))
                .toList();
    }
}
