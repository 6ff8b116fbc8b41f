package org.idm.core.digitised;

import java.util.Comparator;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.idm.api.DigitisedCurve;
import org.idm.api.Message;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** The rows and notes on one reconstructed curve. */
public record CurveRows(Reconstructed patients, Results.Builder results) {
    /** A larger miss, beyond half a step of one patient, is more than a hand's. */
    private static final double MISS = 0.04;

    /** With a larger share of the patients at risk, a table has stopped early. */
    private static final double MANY = 0.25;

    private static final double ROUNDING = 1e-9;

    private RowKey key(Kind kind, double time) {
        DigitisedCurve given = patients.given;
        return new Scope.Arm(given.arm())
                .key(null, kind.of(given.endpoint().orElse("")).at(time));
    }

    private RowKey key(Kind kind) {
        return key(kind, Double.NaN);
    }

    public void addSummary() {
        results.add(key(Kind.CURVE_PATIENTS).row(patients.patients()));
        results.add(key(Kind.CURVE_EVENTS).row(patients.events()));
        results.add(key(Kind.CURVE_MEDIAN).computed(this::median));
        results.add(key(Kind.CURVE_ERROR).row(patients.error(worst(patients::error))));
        patients.given
                .atRisk()
                .keySet()
                .forEach(time -> results.add(key(Kind.CURVE_AT_RISK, time).row((double) patients.atRisk(time))));
        addNotes();
    }

    /** As in R's survfit, a curve that stays at a half has its median in the middle of that stretch. */
    private double median() {
        Map.Entry<Double, Double> reached = patients.survival.entrySet().stream()
                .filter(step -> step.getValue() < 0.5 + ROUNDING)
                .findFirst()
                .orElseThrow(() -> UndefinedException.doesNotExist("the curve does not fall to 0.5"));
        Double next = patients.survival.higherKey(reached.getKey());
        return reached.getValue() < 0.5 - ROUNDING || next == null ? reached.getKey() : (reached.getKey() + next) / 2;
    }

    private int worst(IntToDoubleFunction error) {
        return IntStream.range(0, patients.curve.times.length)
                .boxed()
                .max(Comparator.comparingDouble(error::applyAsDouble))
                .orElseThrow();
    }

    private void addNotes() {
        int worst = worst(patients::clearError);
        DigitisedCurve given = patients.given;
        Staircase curve = patients.curve;
        curve.doubt.ifPresent(words -> note(NoteCode.CURVE_IN_DOUBT, words));
        double when = curve.times[worst];
        if (patients.clearError(worst)
                > MISS + 0.5 * curve.before(when) / (double) Math.max(1, patients.atRisk(when))) {
            note(
                    NoteCode.CURVE_IN_DOUBT,
                    "the patients miss it by " + Text.fixed(patients.error(worst), 3) + " at time " + Text.number(when)
                            + ", so its points and its numbers disagree");
        }
        given.events().ifPresent(total -> {
            if (Math.abs(total - patients.events()) > 2 + 0.03 * total) {
                note(
                        NoteCode.CURVE_IN_DOUBT,
                        "its points and its numbers at risk allow no nearer total than " + patients.events()
                                + " events, where " + total + " were given");
            }
        });
        double tabled = patients.lastTabled;
        boolean manyLeft = (double) patients.atRisk(tabled) > MANY * patients.patients();
        if (patients.lastTime() > 1.1 * curve.end()) {
            note(
                    NoteCode.CURVE_IN_DOUBT,
                    "it ends at time " + Text.number(curve.end()) + " and is taken as flat up to "
                            + Text.number(patients.lastTime())
                            + ", where its table still has patients; are both in one unit of time?");
        } else if (tabled > 0 && tabled < curve.end() / (manyLeft ? 8 : 3)) {
            note(
                    NoteCode.CURVE_IN_DOUBT,
                    "it runs to time " + Text.number(curve.end()) + ", and its table only to " + Text.number(tabled)
                            + "; are both in one unit of time?");
        }
        long untold = patients.eventsFrom(tabled);
        if (given.events().isEmpty() && (tabled == 0 || (manyLeft && untold > 3 + 0.1 * patients.events()))) {
            note(
                    NoteCode.CENSORING_UNKNOWN,
                    tabled == 0
                            ? "nobody is censored before its end"
                            : "its censoring after time " + Text.number(tabled) + " is a guess",
                    ", so the " + Text.count(untold, "event") + (tabled == 0 ? "" : " after it")
                            + " may be too many, and intervals too narrow",
                    Advice.of("; give ", Setting.EVENTS, ", or more times in ", Setting.AT_RISK));
        }
    }

    private void note(NoteCode code, Object... words) {
        results.add(Notes.of(code, patients.given + ": ", Message.of(words)));
    }

    /** Adds what a report draws. */
    public void addCurves() {
        double[] times = patients.given.times();
        double[] survivals = patients.given.survivals();
        NavigableMap<Double, Double> points = new TreeMap<>();
        IntStream.range(0, times.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> times[i]))
                // Rows differ in their times, so the second corner of a step lies an instant later.
                .forEach(i -> points.put(
                        Math.max(times[i], points.isEmpty() ? 0 : Math.nextUp(points.lastKey())), survivals[i]));
        points.forEach((time, value) -> results.add(key(Kind.CURVE_POINT, time).row(value)));
        NavigableMap<Double, Double> steps = new TreeMap<>(patients.survival);
        steps.put(patients.lastTime(), steps.lastEntry().getValue());
        steps.forEach(
                (time, value) -> results.add(key(Kind.CURVE_SURVIVAL, time).row(value)));
        patients.given
                .atRisk()
                .forEach((time, number) ->
                        results.add(key(Kind.CURVE_PRINTED, time).row(number)));
    }
}
