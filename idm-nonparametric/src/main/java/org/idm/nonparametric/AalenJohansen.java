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
import org.idm.api.Quantity;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Text;
import org.idm.core.law.Law;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** Nelson-Aalen, Aalen-Johansen, and the discrete Markov law that they imply. */
final class AalenJohansen extends StepFit {
    private static final List<String> HAZARDS = List.of("cumhaz_01", "cumhaz_02", "cumhaz_12", "cumhaz_12_reset");
    private static final int FEW = 10;
    private static final double DOMINANT = 0.2;

    final Paths paths;
    final RiskTable table;
    private final Map<Quantity, Occupation> rows = new ConcurrentHashMap<>();
    private final Map<String, Curve> hazards = new ConcurrentHashMap<>();
    private final Map<String, Jumps> jumps = new ConcurrentHashMap<>();
    private final Lazy<JointDistribution> law = new Lazy<>(this::findLaw);

    AalenJohansen(Paths paths, Cohort cohort) {
        super(cohort, paths.timeline);
        this.paths = paths;
        table = paths.table(cohort::weight);
    }

    Occupation from(int state, double s) {
        return rows.computeIfAbsent(Quantity.of("p", state, s), key -> new Occupation(table, state, s));
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        return Stream.of(
                        marginals(grid),
                        Stream.of("markov_z", "markov_p", "semi_markov_z", "semi_markov_p")
                                .map(Quantity::of)
                                .toList(),
                        LawQuantities.curves(HAZARDS, grid),
                        LawQuantities.transitions(grid),
                        LawQuantities.joint(grid))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    Optional<Curve> curve(Quantity quantity) {
        String name = quantity.name();
        if (name.startsWith("p_")) {
            return Optional.of(
                    from(name.charAt(2) - '0', quantity.s().orElseThrow()).state(name.charAt(3) - '0'));
        }
        if (name.startsWith("surv_")) {
            return Optional.of(from(0, 0).survival(isOfOs(quantity)));
        }
        return HAZARDS.contains(name)
                ? Optional.of(
                        hazards.computeIfAbsent(name, key -> jumps(quantity).cumulativeHazard()))
                : Optional.empty();
    }

    @Override
    Optional<Basis> basis(Quantity quantity) {
        String name = quantity.name();
        if (HAZARDS.contains(name) || (isOwn(quantity) && name.contains("markov"))) {
            return Optional.empty();
        }
        return Optional.of(
                name.startsWith("p_")
                        ? new Basis(from(name.charAt(2) - '0', quantity.s().orElseThrow()), !name.equals("p_00"))
                        : new Basis(from(0, 0), !name.endsWith("_pfs")));
    }

    @Override
    Quantity snapped(Quantity quantity) {
        return quantity.name().equals("cumhaz_12_reset")
                ? snapped(quantity, paths.durations.get())
                : super.snapped(quantity);
    }

    @Override
    void requireObserved(Quantity quantity) {
        if (HAZARDS.contains(quantity.name())) {
            Jumps own = jumps(quantity);
            double t = latest(quantity);
            int k = Curve.count(own.times, Math.nextDown(t));
            if (t > 0 && !(quantity.name().endsWith("reset") ? own.anyAtRisk(k) : table.observes(own, k))) {
                throw Jumps.nobodyAtRisk(t, own.followUp());
            }
        } else if (!quantity.name().startsWith("joint_")) {
            super.requireObserved(quantity);
        }
    }

    private Jumps jumps(Quantity hazard) {
        return jumps.computeIfAbsent(hazard.name(), name -> count(hazard));
    }

    private Jumps count(Quantity hazard) {
        return hazard.name().endsWith("reset")
                ? paths.sinceProgression.get().jumps(cohort::weight, Paths::diedLate)
                : table.of(LawQuantities.transitionOf(hazard));
    }

    @Override
    Estimate other(Quantity quantity) {
        String name = quantity.name();
        if (name.contains("markov")) {
            double z = CoxTest.z(paths, cohort, name.startsWith("semi") ? Clock.RESET : Clock.FORWARD);
            return Estimate.of(name.endsWith("_z") ? z : CoxTest.pValue(z));
        }
        return name.startsWith("joint_")
                ? joint(
                        name.equals("joint_cdf"),
                        quantity.s().orElseThrow(),
                        quantity.t().orElseThrow())
                : summary(quantity);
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
                Law.of(table.increments(), Hazard.zero(), Hazard.zero(), Hazard.zero()), from(0, 0), true, timeline);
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
                        Note.of(
                                "small-risk-set",
                                "deaths up to time " + Text.number(until) + ", when fewer than " + FEW
                                        + " patients were in state 1, add " + Text.number(early, 2)
                                        + " to the cumulative hazard of 1->2. They dominate cumhaz_12, p_11 and p_12 from earlier times; start later with --from"));
    }
}
