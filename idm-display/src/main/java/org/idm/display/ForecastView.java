package org.idm.display;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.ResultRow;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.api.time.TimeUnit;
import org.idm.display.Listing.Cell;

/** A forecast in words and tables, with calendar dates where the trial has them. */
public final class ForecastView {
    private static final List<Endpoint> ENDPOINTS = List.of(Endpoint.OS, Endpoint.PFS);

    /** A date further off than this many days says nothing, and may not even exist. */
    private static final double MOST_DAYS = 365_250;

    private final ResultsView view;
    private final Fact.Cut cut;

    /** The days in a unit of time, if the calendar has dates. */
    private final OptionalDouble days;

    public ForecastView(ResultsView view) {
        this.view = view;
        cut = view.facts().get(Fact.CUT);
        days = cut.isDate()
                ? OptionalDouble.of(TimeUnit.DAYS.lengthOf(view.facts()
                        .find(Fact.TIME_UNIT)
                        .flatMap(TimeUnit::named)
                        .orElseThrow()))
                : OptionalDouble.empty();
    }

    public boolean hasDates() {
        return days.isPresent();
    }

    /** Returns where a time after the cut lies on the calendar: a day since 1970, or a number. */
    public double position(double time) {
        return hasDates() ? Math.floor(cut.value()) + time * days.orElseThrow() : cut.value() + time;
    }

    public String date(double time) {
        return !hasDates()
                ? Text.number(position(time), 5)
                : time * days.orElseThrow() > MOST_DAYS
                        ? "over 1000 years on"
                        : LocalDate.ofEpochDay(Math.round(position(time))).toString();
    }

    String onCalendar(ResultRow row) {
        return Rounded.interval(row, this::date);
    }

    private String fromCut(ResultRow row) {
        return Rounded.interval(
                row, time -> Math.abs(time) >= 100 || days.orElse(0) == 1 ? Text.fixed(time, 0) : Text.number(time, 3));
    }

    static String count(ResultRow row) {
        return Rounded.interval(row, value -> Text.fixed(value, 0));
    }

    private long count(Scope group, Kind kind) {
        return view.count(group, kind.only());
    }

    public List<String> models() {
        return view.models(ResultsView.ALL).stream()
                .filter(model -> view.rows(ResultsView.ALL, model).stream()
                        .map(view::estimand)
                        .anyMatch(estimand -> estimand.is(Kind.TIME_TO_EVENT)
                                || estimand.is(Kind.LOOK_TIME)
                                || estimand.is(Kind.EVENT_COUNT)))
                .toList();
    }

    public List<Estimand> targets() {
        return view.estimands()
                .filter(estimand -> estimand.is(Kind.TIME_TO_EVENT))
                .toList();
    }

    private static String name(Estimand target) {
        return target.endpoint().event() + " " + target.number();
    }

    /** Returns where the trial stands, and a sentence for each target under the first model. */
    public List<Message> findings() {
        long toCome = count(ResultsView.ALL, Kind.PATIENTS_TO_COME);
        String model = models().get(0);
        Stream<String> standing = Stream.of((hasDates() ? "On " : "At calendar time ") + date(0) + " the trial has "
                + Text.count(count(ResultsView.ALL, Kind.PATIENTS), "patient") + ", "
                + Text.and(ENDPOINTS.stream()
                        .map(endpoint -> Text.count(
                                view.count(ResultsView.ALL, Kind.EVENT_COUNT.of(endpoint)), endpoint.event()))
                        .toList())
                + "." + (toCome == 0 ? "" : " Still to enrol: " + toCome + "."));

        return Stream.of(
                        standing,
                        targets().stream().map(target -> sentence(model, target)),
                        view.results().notes().stream()
                                .filter(note -> Notes.is(note, NoteCode.FORECAST_MISSED))
                                .map(note -> Message.of(
                                        "Take that with care: ", note.content().withoutAdvice(), ".")),
                        view.results().notes().stream()
                                .filter(note ->
                                        Stream.of(NoteCode.DEATHS_KNOWN, NoteCode.DESIGN, NoteCode.FRAILTY_CHOSEN)
                                                        .anyMatch(code -> Notes.is(note, code))
                                                && note.callsForAction())
                                .map(note -> Message.of("Take that with care: ", note.content(), ".")),
                        new PlanAndCheckTables(view, this).power(model).stream(),
                        Stream.of("Take that with care: the model " + model + " clearly misses the data so far.")
                                .filter(text -> view.missesData(model)),
                        Stream.of("The data speak against the clock of " + model
                                        + "; compare a model with the other clock.")
                                .filter(text -> view.hasNote(model, NoteCode.CLOCK_REJECTED)))
                .flatMap(texts -> texts)
                .map(finding -> view.message(finding))
                .toList();
    }

    private Message sentence(String model, Estimand target) {
        ResultRow row = view.row(ResultsView.ALL, model, target).orElseThrow();
        String on = hasDates() ? "on " : "at ";
        String lead = (target.endpoint() == Endpoint.OS ? "Death " : "PFS event ") + target.number();
        if (target.number() <= view.count(ResultsView.ALL, Kind.EVENT_COUNT.of(target.endpoint()))) {
            return Message.of(lead + " came " + on + onCalendar(row) + ".");
        }
        String happened = view
                .value(ResultsView.ALL, null, Kind.OBSERVED_TIME_TO_EVENT.of(target.endpoint(), target.number()))
                .stream()
                .mapToObj(time -> " It came " + on + date(time) + ".")
                .findFirst()
                .orElse("");
        if (row.estimate().isEmpty()) {
            return Message.of(lead, ": ", row.noteContent().orElseThrow(), ".", happened);
        }
        if (row.estimate().orElseThrow() == 0) {
            return Message.of(
                    lead,
                    " is due: ",
                    row.noteContent().orElse(Message.of("it is expected at the cut")),
                    ".",
                    happened);
        }
        String expected = lead + " is expected " + on + date(row.estimate().orElseThrow())
                + (row.lower().isEmpty()
                        ? ""
                        : row.upper().isPresent()
                                ? ", with a chance of " + view.level() + " between "
                                        + date(row.lower().orElseThrow()) + " and "
                                        + date(row.upper().orElseThrow())
                                : ", with an interval from " + date(row.lower().orElseThrow()) + " that has no end")
                + (models().size() > 1 ? ", under " + model : "");
        return Message.of(
                expected, row.noteContent().map(note -> Message.of("; ", note)).orElse(Message.of()), ".", happened);
    }

    /** Returns the tables of the targets, of the counts and of the tests. */
    public List<Listing> forecasts() {
        List<List<Cell>> targets = new ArrayList<>();
        List<List<Cell>> counts = new ArrayList<>();
        List<List<Cell>> tests = new ArrayList<>();
        for (Estimand target : targets()) {
            Endpoint endpoint = target.endpoint();
            int number = target.number();
            for (String model : models()) {
                Optional<ResultRow> row = view.row(ResultsView.ALL, model, target);
                targets.add(List.of(
                        Cell.of(name(target)),
                        label(model),
                        Cell.of(row, this::onCalendar),
                        Cell.of(row.filter(time -> time.estimate().isPresent())
                                .map(this::fromCut)
                                .orElse("")),
                        Cell.of(
                                view.row(ResultsView.ALL, null, Kind.OBSERVED_TIME_TO_EVENT.of(endpoint, number)),
                                this::onCalendar)));
                for (Scope group : view.contrasts()) {
                    tests.add(List.of(
                            Cell.of(name(target)),
                            label(model),
                            Cell.of(group.label()),
                            Cell.of(view.value(ResultsView.ALL, null, Kind.LEVEL_AT_EVENT.of(endpoint, number)).stream()
                                    .mapToObj(level -> Text.number(level, 2))
                                    .findFirst()
                                    .or(() -> view.facts().find(Fact.TEST_LEVEL).map(Text::exact))
                                    .orElse("")),
                            chance(view.row(group, model, Kind.BENEFIT_AT_EVENT.of(endpoint, number))),
                            chance(view.row(group, model, Kind.HARM_AT_EVENT.of(endpoint, number))),
                            // Results of earlier releases have only the sum.
                            chance(view.row(group, model, Kind.POWER_AT_EVENT.of(endpoint, number))
                                    .filter(sum -> view.row(group, model, Kind.HARM_AT_EVENT.of(endpoint, number))
                                            .isEmpty())),
                            Cell.of(view.row(group, model, Kind.RATIO_AT_EVENT.of(endpoint, number)), Rounded::brief),
                            Cell.of(
                                    view.row(group, null, Kind.OBSERVED_RATIO_AT_EVENT.of(endpoint, number)),
                                    Rounded::brief)));
                }
            }
        }
        for (double t : view.estimands()
                .filter(estimand -> estimand.is(Kind.EVENT_COUNT))
                .flatMapToDouble(estimand -> estimand.t().stream())
                .distinct()
                .toArray()) {
            for (String model : models()) {
                counts.add(Stream.concat(
                                Stream.of(Cell.of(date(t)), label(model)),
                                ENDPOINTS.stream()
                                        .flatMap(endpoint -> Stream.of(
                                                Cell.of(
                                                        view.row(
                                                                ResultsView.ALL,
                                                                model,
                                                                Kind.EVENT_COUNT
                                                                        .of(endpoint)
                                                                        .at(t)),
                                                        ForecastView::count),
                                                Cell.of(
                                                        view.row(
                                                                ResultsView.ALL,
                                                                null,
                                                                Kind.OBSERVED_EVENT_COUNT
                                                                        .of(endpoint)
                                                                        .at(t)),
                                                        ForecastView::count))))
                        .toList());
            }
        }
        String calendar = hasDates() ? "Date" : "Calendar time";
        return Stream.of(
                        Listing.of(
                                List.of(
                                        "Target",
                                        "Model",
                                        calendar,
                                        "From the cut"
                                                + view.facts()
                                                        .find(Fact.TIME_UNIT)
                                                        .map(unit -> ", in " + unit)
                                                        .orElse(""),
                                        "Observed"),
                                targets),
                        Listing.of(List.of(calendar, "Model", "Deaths", "Observed", "PFS events", "Observed"), counts),
                        Listing.of(
                                List.of(
                                        "Test at",
                                        "Model",
                                        "Groups",
                                        "p below",
                                        "Chance of benefit",
                                        "Chance of harm",
                                        "Chance of either",
                                        "Hazard ratio",
                                        "Observed"),
                                tests),
                        new PlanAndCheckTables(view, this).looks(),
                        new PlanAndCheckTables(view, this).earlierCuts())
                .flatMap(Optional::stream)
                .toList();
    }

    static Cell chance(Optional<ResultRow> row) {
        return Cell.of(row, value -> Rounded.estimate(value, Rounded::chance));
    }

    Cell label(String model) {
        return Cell.of(models().size() > 1 ? model : "");
    }

    /** Returns where the patients are at the cut. */
    public Listing states() {
        return Listing.of(
                        List.of("At the cut", "Progression-free", "Progressed", "Dead", "Lost", "Dropout hazard"),
                        view.arms().stream()
                                .map(group -> Stream.of(
                                                Stream.of(ResultsView.isAll(group) ? "all patients" : group.label()),
                                                Stream.of(
                                                                Kind.PATIENTS_FREE,
                                                                Kind.PATIENTS_PROGRESSED,
                                                                Kind.PATIENTS_DEAD,
                                                                Kind.PATIENTS_LOST)
                                                        .map(kind -> String.valueOf(count(group, kind))),
                                                Stream.of(Text.number(
                                                        view.value(group, null, Kind.DROPOUT_RATE.only())
                                                                .orElseThrow(),
                                                        3)))
                                        .flatMap(texts -> texts)
                                        .map(Cell::of)
                                        .toList())
                                .toList())
                .orElseThrow();
    }

    /** Says how the numbers came about. */
    public String method() {
        int resamples = view.facts().get(Fact.RESAMPLES);
        return "each patient goes on from what is known of them, under " + Text.and(models())
                + (view.arms().size() > 1 ? ", fitted to each group" : ", fitted to all patients together")
                + ". Times are medians and counts are means, with " + view.level() + " prediction limits"
                + (resamples == 0
                        ? ""
                        : " over " + resamples + " resamples, seed "
                                + view.results().provenance().seed().orElseThrow())
                + (view.contrasts().isEmpty() || targets().isEmpty()
                        ? ""
                        : ". The two-sided log-rank test is simulated "
                                + view.facts().get(Fact.COMPLETIONS) + " times, which gives its "
                                + (resamples == 0 ? "conditional" : "predictive") + " power");
    }
}
