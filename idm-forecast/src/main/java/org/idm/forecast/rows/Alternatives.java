package org.idm.forecast.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.forecast.interim.DeathReports;
import org.idm.forecast.interim.DefaultModel;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.jspecify.annotations.Nullable;

/** Says what the data have decided for a forecast, and what its date would otherwise be. */
public final class Alternatives {
    /** Times to a target that differ by more than this share matter. */
    private static final double MATTERS = 0.1;

    /** A frailty that lowers the AIC by less may be chance, or a misfit of the hazards' shapes. */
    private static final double CLEAR_FRAILTY = 10;

    private final InterimFit fitted;
    private final Interim interim;
    private final Map<Estimand, ResultRow> times;
    private final List<Estimand> ahead;

    /** The end of a sentence on a target, which is empty if there is none. */
    private record Outcome(String date, boolean differs) {}

    /** Takes the first model's times to the targets. */
    public Alternatives(InterimFit fitted, Map<Estimand, ResultRow> times) {
        this.fitted = fitted;
        this.times = times;
        interim = fitted.interim;
        ahead = Stream.of(Endpoint.OS, Endpoint.PFS)
                .flatMap(endpoint -> Arrays.stream(fitted.interim.request.targets(endpoint))
                        .filter(target -> target > fitted.interim.events(endpoint).length)
                        .mapToObj(target -> Kind.TIME_TO_EVENT.of(endpoint, target)))
                .toList();
    }

    private static Setting.Choice rule(boolean atOnce) {
        return Setting.DEATHS_KNOWN.is(atOnce ? "at-once" : "at-contact");
    }

    public Note ofDeaths(DeathReports reports) {
        boolean atOnce = interim.request.knowsDeathsAtOnce();
        Outcome other = outcome(
                ". Under the other rule, ",
                () -> fitted.withoutResamples(interim.request.with(copy -> copy.atOnce = !atOnce)));
        Note note = Notes.of(
                NoteCode.DEATHS_KNOWN,
                atOnce
                        ? "deaths are taken as known at once, as they do not thin out before the cut. So the living are alive at the cut, and may have progressed unseen since their last scan"
                        : reports.areClear()
                                ? "deaths are taken as known only at contacts, as they thin out before the cut. So some of the living may have died since"
                                : "the data cannot tell whether deaths are known at once or only at contacts, and the second is taken",
                other.date,
                Advice.of("; if you know, give ", rule(true), " or ", rule(false)));
        return !reports.areClear() && other.differs ? note.withCallForAction() : note;
    }

    public Optional<Note> ofFrailty() {
        return DefaultModel.withoutFrailty(fitted).map(plain -> {
            double gain = DefaultModel.aic(plain) - DefaultModel.aic(fitted);
            Outcome other = outcome(". Without it, ", () -> plain);
            Note note = Notes.of(
                    NoteCode.FRAILTY_CHOSEN,
                    "the model has a frailty, which lowers the AIC by " + (gain < CLEAR_FRAILTY ? "only " : "")
                            + Text.fixed(gain, 0),
                    other.date);
            return gain < CLEAR_FRAILTY && other.differs ? note.withCallForAction() : note;
        });
    }

    private static double time(@Nullable ResultRow row) {
        return row == null ? Double.POSITIVE_INFINITY : row.estimate().orElse(Double.POSITIVE_INFINITY);
    }

    private Outcome outcome(String lead, Supplier<InterimFit> refit) {
        if (ahead.isEmpty()) {
            return new Outcome("", false);
        }
        InterimFit other = refit.get();
        ModelForecast forecast = new ModelForecast(other, other.fit.models().get(0), new double[0], true);
        forecast.addTo(Results.builder());
        Map<Estimand, ResultRow> others = forecast.targetTimes();
        Optional<Estimand> moved = ahead.stream()
                .filter(target -> Math.abs(time(times.get(target)) - time(others.get(target)))
                        > MATTERS * Math.min(time(times.get(target)), time(others.get(target))))
                .findFirst();
        Estimand target = moved.orElse(ahead.get(0));
        double time = time(others.get(target));
        return new Outcome(
                lead + target.endpoint().event() + " " + target.number()
                        + (Double.isFinite(time)
                                ? " would come " + (interim.calendar.cut().isDate() ? "on " : "at ")
                                        + interim.calendar.at(time)
                                : " would have no date"),
                moved.isPresent());
    }
}
