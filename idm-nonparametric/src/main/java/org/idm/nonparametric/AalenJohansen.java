package org.idm.nonparametric;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.JointDistribution;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.HazardCurve;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.StatePair;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Prognosis;
import org.idm.api.spi.Steps;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.Laws;
import org.idm.core.numeric.Lazy;
import org.idm.core.numeric.Normal;
import org.idm.core.numeric.Vectors;

/** Nelson-Aalen, Aalen-Johansen, and the discrete Markov law that they imply. */
final class AalenJohansen extends StepFit {

    private static final int FEW = 10;
    private static final double DOMINANT = 0.2;

    final Paths paths;
    final RiskTable table;
    private final Map<Map.Entry<Integer, Double>, Occupation> rows = new ConcurrentHashMap<>();
    private final Map<HazardCurve, Curve> hazards = new ConcurrentHashMap<>();
    private final Map<HazardCurve, Jumps> jumps = new ConcurrentHashMap<>();
    private final Lazy<JointDistribution> law = new Lazy<>(this::findLaw);

    AalenJohansen(Paths paths, Cohort cohort) {
        super(cohort, paths.timeline);
        this.paths = paths;
        table = paths.table(cohort::weight);
    }

    Occupation from(int state, double s) {
        return rows.computeIfAbsent(Map.entry(state, s), key -> new Occupation(table, state, s));
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return Stream.of(
                        marginals(grid),
                        Arrays.stream(Clock.values())
                                .flatMap(clock -> Stream.of(Kind.CLOCK_Z.of(clock), Kind.CLOCK_P.of(clock)))
                                .toList(),
                        LawEstimands.curves(Kind.CUMULATIVE_HAZARD.all(), grid),
                        LawEstimands.transitions(grid),
                        LawEstimands.joint(grid))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Optional<Curve> curve(Estimand estimand) {
        return switch (estimand.kind()) {
            case TRANSITION_PROBABILITY ->
                Optional.of(
                        from(estimand.states().from, estimand.s().orElseThrow()).state(estimand.states().to));
            case SURVIVAL -> Optional.of(from(0, 0).survival(isOfOs(estimand)));
            case CUMULATIVE_HAZARD ->
                Optional.of(hazards.computeIfAbsent(
                        estimand.hazardCurve(), key -> jumps(key).cumulativeHazard()));
            default -> Optional.empty();
        };
    }

    @Override
    Optional<Basis> basis(Estimand estimand) {
        return switch (estimand.kind()) {
            case CUMULATIVE_HAZARD, CLOCK_Z, CLOCK_P -> Optional.empty();
            case TRANSITION_PROBABILITY ->
                Optional.of(new Basis(
                        from(estimand.states().from, estimand.s().orElseThrow()), !estimand.isOf(StatePair.FREE_FREE)));
            default -> Optional.of(new Basis(from(0, 0), !estimand.isOf(Endpoint.PFS)));
        };
    }

    @Override
    Estimand snapped(Estimand estimand) {
        return estimand.isOf(HazardCurve.LATE_DEATH_RESET)
                ? estimand.mapTimes(paths.durations.get()::snap)
                : super.snapped(estimand);
    }

    @Override
    void requireObserved(Estimand estimand) {
        if (estimand.is(Kind.CUMULATIVE_HAZARD)) {
            Jumps increments = jumps(estimand.hazardCurve());
            double t = estimand.reach();
            int k = Vectors.countUpTo(increments.times, Math.nextDown(t));
            if (t > 0
                    && !(estimand.isOf(HazardCurve.LATE_DEATH_RESET)
                            ? increments.anyAtRisk(k)
                            : table.observes(increments, k))) {
                throw Jumps.nobodyAtRisk(t, increments.followUp());
            }
        } else if (!estimand.is(Kind.JOINT_CDF) && !estimand.is(Kind.JOINT_SURVIVAL)) {
            super.requireObserved(estimand);
        }
    }

    private Jumps jumps(HazardCurve hazard) {
        return jumps.computeIfAbsent(
                hazard,
                key -> hazard.clock == Clock.RESET
                        ? Jumps.of(paths.sinceProgression.get(), cohort, Paths::diedLate)
                        : table.of(hazard.transition));
    }

    @Override
    Estimate other(Estimand estimand) {
        return switch (estimand.kind()) {
            case CLOCK_Z -> Estimate.of(paths.clockStatistic(cohort, estimand.clock()));
            case CLOCK_P -> Estimate.of(Normal.pValue(paths.clockStatistic(cohort, estimand.clock())));
            case JOINT_CDF, JOINT_SURVIVAL ->
                joint(
                        estimand.is(Kind.JOINT_CDF),
                        estimand.s().orElseThrow(),
                        estimand.t().orElseThrow());
            default -> summary(estimand);
        };
    }

    /** Each is a product of an estimate up to s and one after it, which are uncorrelated. */
    private Estimate joint(boolean cdf, double s, double t) {
        double split = cdf ? Math.min(s, t) : s;
        from(0, 0).requireObserved(false, split);
        if (from(0, 0).state(cdf ? 1 : 0).at(split).value() > 0) {
            from(cdf ? 1 : 0, split).requireObserved(true, t);
        }
        Estimate after = from(cdf ? 1 : 0, split).survival(true).at(t);
        Estimate whole =
                (cdf ? from(0, 0).sum(1, -1, -after.value()) : from(0, 0).sum(0, after.value(), 0)).at(split);
        return new Estimate(
                whole.value(),
                Math.hypot(
                        whole.error(), from(0, 0).state(cdf ? 1 : 0).at(split).value() * after.error()));
    }

    private JointDistribution findLaw() {
        return new ObservedLaw(
                Laws.of(table.increments(), Hazard.zero(), Hazard.zero(), Hazard.zero()), from(0, 0), true, timeline);
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return new AalenJohansen(paths, resample);
    }

    @Override
    public List<Note> notes() {
        Jumps late = table.lateDeath();
        double peak = Arrays.stream(late.atRisk).max().orElse(0);
        double early = 0;
        double until = 0;
        for (int k = 0; k < late.times.length && late.atRisk[k] < Math.min(FEW, peak / 2); k++) {
            early += late.at(k);
            until = late.events[k] > 0 ? late.times[k] : until;
        }
        return early < DOMINANT
                ? List.of()
                : List.of(
                        Notes.of(
                                NoteCode.SMALL_RISK_SET,
                                "deaths up to time " + Text.number(until) + ", when fewer than " + FEW
                                        + " patients were in state 1, add " + Text.number(early, 2)
                                        + " to the cumulative hazard of 1->2, and so dominate survival after an early progression"));
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        return new MarkovPrognosis(this);
    }

    @Override
    public Optional<Clock> assumedClock() {
        return Optional.of(Clock.FORWARD);
    }

    @Override
    public Optional<Steps> steps() {
        List<Jumps> all = Arrays.stream(Transition.values()).map(table::of).toList();
        return Optional.of(new Steps(
                table.progression().times,
                all.stream().map(Jumps::increments).toArray(double[][]::new),
                all.stream().map(one -> one.atRisk).toArray(double[][]::new)));
    }
}
