package org.idm.forecast.rows;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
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
import org.idm.forecast.interim.DeathReports;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.jspecify.annotations.Nullable;

/** Says when deaths are taken to become known, and what the forecast would be under the other rule. */
public final class OtherRule {
    /** Times to a target that differ by more than this share matter. */
    private static final double MATTERS = 0.1;

    private OtherRule() {}

    private static Setting.Choice rule(boolean atOnce) {
        return Setting.DEATHS_KNOWN.is(atOnce ? "at-once" : "at-contact");
    }

    /** Takes the first model's times to the targets. */
    public static Note note(InterimFit fitted, DeathReports reports, Map<Estimand, ResultRow> times) {
        Interim interim = fitted.interim;
        boolean atOnce = interim.request.knowsDeathsAtOnce();
        List<Estimand> ahead = Stream.of(Endpoint.OS, Endpoint.PFS)
                .flatMap(endpoint -> Arrays.stream(interim.request.targets(endpoint))
                        .filter(target -> target > interim.events(endpoint).length)
                        .mapToObj(target -> Kind.TIME_TO_EVENT.of(endpoint, target)))
                .toList();
        Map<Estimand, ResultRow> others = ahead.isEmpty() ? Map.of() : underOtherRule(fitted);
        ToDoubleFunction<@Nullable ResultRow> time =
                row -> row == null ? Double.POSITIVE_INFINITY : row.estimate().orElse(Double.POSITIVE_INFINITY);
        Predicate<Estimand> differs = target -> {
            double first = time.applyAsDouble(times.get(target));
            double second = time.applyAsDouble(others.get(target));
            return Math.abs(first - second) > MATTERS * Math.min(first, second);
        };
        String date = ahead.stream()
                .filter(differs)
                .findFirst()
                .or(() -> ahead.stream().findFirst())
                .map(target -> ". Under the other rule, " + target.endpoint().event() + " " + target.number()
                        + (Double.isFinite(time.applyAsDouble(others.get(target)))
                                ? " would come " + (interim.calendar.cut().isDate() ? "on " : "at ")
                                        + interim.calendar.at(time.applyAsDouble(others.get(target)))
                                : " would have no date"))
                .orElse("");
        Note note = Notes.of(
                NoteCode.DEATHS_KNOWN,
                atOnce
                        ? "deaths are taken as known at once, as they do not thin out before the cut. So the living are alive at the cut, and may have progressed unseen since their last scan"
                        : reports.areClear()
                                ? "deaths are taken as known only at contacts, as they thin out before the cut. So some of the living may have died since"
                                : "the data cannot tell whether deaths are known at once or only at contacts, and the second is taken",
                date,
                Advice.of("; if you know, give ", rule(true), " or ", rule(false)));
        return !reports.areClear() && ahead.stream().anyMatch(differs) ? note.withCallForAction() : note;
    }

    private static Map<Estimand, ResultRow> underOtherRule(InterimFit fitted) {
        InterimFit other = fitted.withoutResamples(fitted.interim.request.with(copy -> {
            copy.atOnce = !fitted.interim.request.knowsDeathsAtOnce();
            copy.trials = 1;
        }));
        ModelForecast forecast = new ModelForecast(other, other.fit.models().get(0), new double[0], true);
        forecast.addTo(Results.builder());
        return forecast.targetTimes();
    }
}
