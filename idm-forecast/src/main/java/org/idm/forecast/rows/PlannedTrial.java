package org.idm.forecast.rows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.api.text.Typed;
import org.idm.api.time.TimeUnit;
import org.idm.core.Analysis;
import org.idm.core.engine.Plan;
import org.idm.core.engine.Settings;
import org.idm.core.interval.OpenInterval;
import org.idm.core.numeric.Lazy;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.interim.Request;
import org.idm.forecast.mixture.JointCompletions;
import org.idm.simulation.Simulation;
import org.idm.simulation.TrialDesign;
import org.idm.simulation.draw.Generator;
import org.idm.simulation.model.LookRule;
import org.idm.simulation.power.PlannedLooks;

/** What a design adds to a forecast: the size, the targets and their levels, the dates of the looks, and the chances of success. */
public final class PlannedTrial {
    private static final double MOST_FAILED = 0.1;

    private final TrialDesign design;
    private final Generator generator;
    private final PlannedLooks looks;

    public PlannedTrial(Analysis asked, TrialDesign design, Optional<String> timeUnit) {
        this.design = design;
        // The design has its own unit and life table, and takes only the plugins, the seed and the threads.
        Plan plan = Plan.of(asked);
        Analysis analysis = (Analysis) plan.with(Settings.defaults().with(copy -> {
                    copy.seed = plan.settings.seed();
                    copy.threads = plan.settings.threads();
                }))
                .onto(asked);
        generator = (Generator) Objects.requireNonNull(
                Typed.of(Simulation.of(timeUnit.map(analysis::withTimeUnit).orElse(analysis), design)));
        Refusal.UNSUPPORTED.unless(
                generator.design.looks.stream().allMatch(LookRule::countsAll),
                "a look of ",
                Setting.DESIGN,
                " counts the events of some arms or strata, and a forecast counts all; select those patients, and give the count as a target");
        looks = new PlannedLooks(generator);
    }

    public boolean hasLooks() {
        return !looks.looks().isEmpty();
    }

    private boolean hasTimes() {
        return looks.looks().stream().anyMatch(LookRule::hasTime);
    }

    private boolean hasTests() {
        return !generator.design.tests.isEmpty();
    }

    /** Returns the analysis whose reference is the group that has the name of the design's first arm, if one has. */
    public Analysis referred(Analysis analysis, Set<String> groups) {
        String first = design.arms().get(0).name();
        String given = Plan.of(analysis).settings.reference();
        if (groups.size() < 2 || !groups.contains(first)) {
            return analysis;
        }
        Refusal.CONFLICT.unless(
                given == null || given.equals(first) || !hasTests(),
                "the tests of ",
                Setting.DESIGN,
                " compare with its first arm, '" + first + "', but ",
                Setting.REFERENCE,
                " is '" + given + "'");
        return given == null ? analysis.withReference(first) : analysis;
    }

    /** Returns the request with what it leaves open taken from the design. */
    public Request completing(Request request, int groups, int enrolled) {
        Refusal.CONFLICT.unless(
                groups <= 2 || !hasTests(),
                "the tests of ",
                Setting.DESIGN,
                " compare two arms, but there are " + groups + " groups");
        return request.with(copy -> {
            copy.patients = Objects.requireNonNullElse(request.patients, Math.max(enrolled, design.patients()));
            copy.osTargets = request.osTargets.length > 0 ? request.osTargets : counts(Endpoint.OS);
            copy.pfsTargets = request.pfsTargets.length > 0 ? request.pfsTargets : counts(Endpoint.PFS);
            Map<Estimand, Double> levels = new HashMap<>();
            for (Endpoint endpoint : groups > 1 && request.testLevel == null ? Endpoint.values() : new Endpoint[0]) {
                double[] byLook = looks.levels(endpoint);
                IntStream.range(0, byLook.length)
                        .filter(look -> byLook[look] > 0)
                        .forEach(look -> levels.put(
                                Kind.LEVEL_AT_EVENT.of(
                                        endpoint, looks.looks().get(look).events(endpoint)),
                                byLook[look]));
            }
            copy.levels = Map.copyOf(levels);
        });
    }

    private int[] counts(Endpoint endpoint) {
        return looks.looks().stream()
                .mapToInt(look -> look.events(endpoint))
                .filter(count -> count > 0)
                .sorted()
                .distinct()
                .toArray();
    }

    /** Returns the length of the data's unit in the design's. Only looks at a time need it. */
    private double scale(InterimFit fitted) {
        Optional<String> ofData = Optional.ofNullable(fitted.plan.settings.timeUnit());
        Optional<String> ofDesign = Optional.ofNullable(generator.plan.settings.timeUnit());
        if (!hasTimes() || (ofData.isEmpty() && ofDesign.isEmpty())) {
            return 1;
        }
        return (ofData.isEmpty() || ofDesign.isEmpty()
                        ? OptionalDouble.empty()
                        : TimeUnit.ratio(ofData.get(), ofDesign.get()))
                .orElseThrow(() -> UndefinedException.notComputed(
                        "a look of ",
                        Setting.DESIGN,
                        " has a time, so both units must be known",
                        ofDesign.isEmpty()
                                ? "; give the design a \"time_unit\""
                                : Advice.of("; name that of the data with ", Setting.TIME_UNIT)));
    }

    public void addTo(Results.Builder results, InterimFit fitted) {
        Interim interim = fitted.interim;
        for (Endpoint endpoint : fitted.compared().length > 0 ? Endpoint.values() : new Endpoint[0]) {
            Arrays.stream(interim.request.targets(endpoint))
                    .forEach(target -> results.add(interim.all()
                            .key(null, Kind.LEVEL_AT_EVENT.of(endpoint, target))
                            .row(interim.request.testLevel(endpoint, target))));
        }
        design.followUp()
                .ifPresent(limit -> results.add(Notes.of(
                                NoteCode.DESIGN,
                                "the design follows each patient for " + Text.number(limit)
                                        + ", but the forecast sets no such limit. If it holds, the events will come later, or never")
                        .withCallForAction()));
        if (!generator.design.hypotheses.isEmpty() || (hasTests() && !generator.design.strata.isEmpty())) {
            results.add(Notes.of(
                            NoteCode.DESIGN,
                            hasTests()
                                    ? "the forecast's tests are not stratified, as the design's are"
                                    : "the forecast dates the design's looks, but does not test its hypotheses")
                    .withCallForAction());
        }
        if (!hasLooks()) {
            return;
        }
        boolean blinded = interim.groups.size() == 1;
        for (String model : fitted.fit.models()) {
            addLooks(results, fitted, model);
            if (blinded && hasTests()) {
                new PooledPower(generator, fitted, model, () -> scale(fitted)).addTo(results);
            }
        }
        results.add(
                Notes.of(
                        NoteCode.DESIGN,
                        "the looks follow the design alone, whatever the targets and their level. They are dated by completing the trial "
                                + interim.request.trials() + " times"
                                + (hasTimes() ? ", and their times count from the first patient" : "")
                                + (!hasTests()
                                        ? ""
                                        : blinded
                                                ? ". The power is that of a new trial with this one's enrolment, dropout and pooled hazards, and the design's ratio on each transition"
                                                : ". " + interim.groups.get(fitted.reference)
                                                        + " is taken as the design's arm "
                                                        + design.arms().get(0).name()
                                                        + ". Each trial has its own boundaries, with alpha passed as designed and no stop for futility")));
    }

    private void addLooks(Results.Builder results, InterimFit fitted, String model) {
        Interim interim = fitted.interim;
        Lazy<List<double[]>> byFit = new Lazy<>(() -> {
            fitted.fits(model);
            JointCompletions completions = new JointCompletions(fitted, model, looks, scale(fitted));
            List<double[]> done = Arrays.stream(fitted.plan.run("looks, " + model, completions, completions.fits()))
                    .filter(trials -> trials.length > 0)
                    .toList();
            if (done.size() < (1 - MOST_FAILED) * completions.fits()) {
                throw UndefinedException.notComputed("too many resamples could not be fitted; try a simpler model");
            }
            return done;
        });
        double age = interim.age();
        int width = 3 * looks.looks().size();
        IntFunction<double[]> column = index -> byFit.get().stream()
                .flatMapToDouble(trials ->
                        IntStream.range(0, trials.length / width).mapToDouble(trial -> trials[trial * width + index]))
                .sorted()
                .toArray();
        for (int k = 0; k < looks.looks().size(); k++) {
            int look = k;
            RowKey time = interim.all().key(model, Kind.LOOK_TIME.of(look + 1));
            results.add(guarded(time, fitted, () -> {
                double scale = scale(fitted);
                return time(
                        time,
                        Arrays.stream(column.apply(3 * look))
                                .map(t -> t / scale - age)
                                .toArray(),
                        fitted,
                        Arrays.stream(Endpoint.values())
                                .allMatch(endpoint ->
                                        looks.looks().get(look).events(endpoint) <= interim.events(endpoint).length));
            }));
            for (Endpoint endpoint : Endpoint.values()) {
                if (looks.tests(endpoint, look) && interim.groups.size() == 2) {
                    RowKey rejected =
                            fitted.contrast(1 - fitted.reference).key(model, Kind.REJECTED.of(endpoint, look + 1));
                    results.add(guarded(rejected, fitted, () -> {
                        if (fitted.hasDelayedEntry()) {
                            throw UndefinedException.notComputed("the simulated test cannot honour ", Setting.ENTRY);
                        }
                        return rejected.row(Arrays.stream(column.apply(3 * look + (endpoint == Endpoint.OS ? 2 : 1)))
                                .average()
                                .orElseThrow());
                    }));
                }
            }
        }
    }

    /** A hazard that no event has told would be taken as 0. */
    private ResultRow guarded(RowKey key, InterimFit fitted, Supplier<ResultRow> row) {
        Interim interim = fitted.interim;
        try {
            if (interim.members.stream()
                            .filter(member -> member.patient().osEvent())
                            .map(Interim.Member::group)
                            .distinct()
                            .count()
                    < interim.groups.size()) {
                throw new UndefinedException("no death has been seen" + (interim.groups.size() > 1 ? " in a group" : "")
                        + ", so the trial cannot be completed");
            }
            return row.get();
        } catch (UndefinedException e) {
            return key.undefined(e);
        }
    }

    /** As for a target, one that may have come unseen counts at the cut. */
    private static ResultRow time(RowKey key, double[] times, InterimFit fitted, boolean counted) {
        double slack = fitted.interim.calendar.slack();
        if (times[times.length - 1] <= (counted ? slack : -slack)) {
            return key.row(Math.min(0, times[times.length - 1])).withNote("already reached");
        }
        DoubleUnaryOperator quantile = p -> Math.max(0, times[Math.max(0, (int) Math.ceil(p * times.length) - 1)]);
        if (Double.isInfinite(quantile.applyAsDouble(0.5))) {
            throw new UndefinedException("it has no date, as most trials never reach its events");
        }
        double tail = (1 - fitted.plan.settings.level()) / 2;
        return OpenInterval.describe(
                key.row(quantile.applyAsDouble(0.5)),
                quantile.applyAsDouble(tail),
                quantile.applyAsDouble(1 - tail),
                "some trials never reach its events");
    }
}
