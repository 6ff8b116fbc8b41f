package org.idm.nonparametric;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Patient;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RowKey;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Diagnostic;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Unlinked;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.riskset.Histories;
import org.idm.core.spec.Specification;

/** Compares each parametric model with the nonparametric curves of PFS and OS, as they were recorded. */
public final class GoodnessOfFit implements Diagnostic {
    // A miss is clear if it is both unlikely by chance and large enough to matter, where enough patients are at risk.
    private static final double STANDARD_ERRORS = 2.5;
    private static final double MATTERS = 0.04;
    private static final int ENOUGH = 10;
    private static final int LOOKS = 100;
    private static final String HUMPED = "cure:lognormal,exponential,weibull";
    private static final String PARTITIONED = "partitioned:";
    private static final String CLEAR_MISS = "a clear miss";

    @Override
    public void examine(
            String group, Cohort cohort, OptionalDouble spacing, Map<String, Fit> fits, Results.Builder results) {
        // A model for one given patient has no counterpart in the curves of all, and nor has the mix of late
        // entrants.
        boolean late = DataFeature.DELAYED_ENTRY.isIn(cohort);
        boolean covariates = DataFeature.COVARIATES.isIn(cohort);
        List<String> models = fits.entrySet().stream()
                .filter(fit -> fit.getValue().isParametric())
                .filter(fit -> fit.getValue().describesGroup())
                .map(Map.Entry::getKey)
                .toList();
        if (models.isEmpty()) {
            return;
        }
        KaplanMeier recorded = KaplanMeier.of(cohort);
        // Kaplan-Meier would mistake late entrants, who are all progression-free, for good survival.
        // It would also count the deaths after a censored PFS, which the models never see.
        Observed os = late || Histories.any(cohort, Histories::leavesEarly)
                ? Observed.of(asRecorded(cohort))
                : Observed.of(recorded, true);
        double start =
                Arrays.stream(Histories.values(cohort, Patient::entry)).min().orElse(0);
        List<Visits.Look> looks = Visits.looks(cohort);
        List<String> misses = new ArrayList<>();
        for (String model : models) {
            boolean missed = false;
            for (boolean ofOs : new boolean[] {false, true}) {
                RowKey key = new Scope.Arm(group).key(model, Kind.LARGEST_MISS.of(ofOs ? Endpoint.OS : Endpoint.PFS));
                try {
                    Fit fit = Objects.requireNonNull(fits.get(model));
                    Optional<JointDistribution> alone = fit.alone(ofOs ? Endpoint.OS : Endpoint.PFS);
                    if (late && DataFeature.VISITS.isIn(cohort) && alone.isEmpty()) {
                        throw new UndefinedException(
                                "no curve of the data stands for the model's, as entrants are clear at entry and the others only at their last scan");
                    }
                    JointDistribution law = alone.orElseGet(fit::jointDistribution);
                    double entered = law.pfs().survival(start);
                    if (!(entered > 0)) {
                        throw new UndefinedException("under the model, nobody is progression-free at the first entry");
                    }
                    Comparison comparison = new Comparison(
                            ofOs && alone.isEmpty() ? os : Observed.of(recorded, ofOs),
                            t -> t <= start
                                    ? 1
                                    : (!ofOs
                                                    ? law.pfs().survival(t)
                                                    : start == 0 ? law.os().survival(t) : law.survival(start, t))
                                            / entered);
                    double distance;
                    boolean clear;
                    if (ofOs || looks.isEmpty()) {
                        distance = comparison.largestDistance();
                        clear = distance > MATTERS && comparison.missesClearly(ofOs ? 0 : spacing.orElse(0));
                    } else {
                        distance = 0;
                        clear = false;
                        for (Visits.Look look : looks) {
                            // Recorded PFS goes on for one who was clear at the last scan, and is still alive.
                            double value = law.survival(Math.max(start, look.lastScan()), look.time()) / entered;
                            distance = Math.max(
                                    distance,
                                    Math.abs(value
                                            - recorded.survival(false)
                                                    .at(look.time())
                                                    .value()));
                            clear |= comparison.missesClearly(look.time(), value, value);
                        }
                    }
                    ResultRow row = key.row(distance);
                    results.add(clear ? row.withNote(CLEAR_MISS) : row);
                    missed |= clear;
                } catch (UndefinedException e) {
                    results.add(key.undefined(e));
                }
            }
            if (missed) {
                misses.add(model);
            }
        }
        if (!misses.isEmpty()) {
            results.add(Notes.of(
                            NoteCode.POOR_FIT,
                            Text.and(misses) + (misses.size() == 1 ? " clearly misses" : " clearly miss")
                                    + " the observed survival curves",
                            advice(misses, models, covariates, DataFeature.VISITS.isIn(cohort)))
                    .about(group, null));
        }
    }

    @Override
    public void examine(
            String group, Unlinked arm, OptionalDouble spacing, Map<String, Fit> fits, Results.Builder results) {
        Set<String> misses = new LinkedHashSet<>();
        fits.forEach((model, fit) -> {
            for (Endpoint endpoint : Endpoint.values()) {
                RowKey key = new Scope.Arm(group).key(model, Kind.LARGEST_MISS.of(endpoint));
                try {
                    Comparison comparison = new Comparison(
                            Observed.of(KaplanMeier.of(arm.of(endpoint)), true),
                            endpoint.of(fit.alone(endpoint).orElseGet(fit::jointDistribution))::survival);
                    double distance = comparison.largestDistance();
                    boolean clear = distance > MATTERS
                            && comparison.missesClearly(endpoint == Endpoint.OS ? 0 : spacing.orElse(0));
                    results.add(clear ? key.row(distance).withNote(CLEAR_MISS) : key.row(distance));
                    if (clear) {
                        misses.add(model);
                    }
                } catch (UndefinedException e) {
                    results.add(key.undefined(e));
                }
            }
        });
        if (!misses.isEmpty()) {
            results.add(Notes.of(
                            NoteCode.POOR_FIT,
                            Text.and(List.copyOf(misses)) + (misses.size() == 1 ? " clearly misses" : " clearly miss")
                                    + " the two Kaplan-Meier curves",
                            fits.values().stream()
                                            .allMatch(fit -> fit.logLikelihood().isEmpty())
                                    ? ""
                                    : ". The dependence comes from the model alone, and a model bends it to mend such a miss, so do not use it",
                            misses.size() < fits.size() || fits.containsKey(HUMPED)
                                    ? ""
                                    : Advice.of(
                                            "; if PFS falls fast and then levels off, try ", Setting.MODEL.is(HUMPED)))
                    .about(group, null));
        }
    }

    /** Takes those without a seen progression as progression-free for as long as the models follow them. */
    private static AalenJohansen asRecorded(Cohort cohort) {
        Cohort recorded = !DataFeature.VISITS.isIn(cohort)
                ? cohort
                : Cohort.of(Histories.each(cohort)
                        .map(patient -> patient.made(Transition.PROGRESSION)
                                        || patient.lastClear().isEmpty()
                                ? patient
                                : Patient.of(patient.os(), patient.osEvent(), patient.os(), patient.osEvent())
                                        .withEntry(patient.entry()))
                        .toList());
        return new AalenJohansen(new Paths(recorded), recorded);
    }

    /** The family that fits best often has no finite variance, so the advice includes a horizon. */
    private static Object advice(List<String> misses, List<String> models, boolean covariates, boolean gaps) {
        return misses.size() < models.size()
                ? ""
                : models.stream()
                                .allMatch(model ->
                                        model.startsWith(PARTITIONED) && !model.startsWith(PARTITIONED + "auto"))
                        ? Advice.of("; try ", Setting.MODEL.is(PARTITIONED + "auto"))
                        : models.stream()
                                        .noneMatch(model ->
                                                Specification.leadingName(model).equals("auto"))
                                ? Advice.of(
                                        "; try ", Setting.MODEL.is("auto"), Advice.of(" ", Setting.HORIZON.is("auto")))
                                : covariates
                                        ? ""
                                        : Advice.of(
                                                "; ",
                                                Setting.MODEL.is(gaps ? "km-imputed" : "aalen-johansen"),
                                                " ",
                                                Setting.HORIZON.is("auto"),
                                                gaps ? " needs a family only within the gaps" : " needs no family");
    }

    /** A nonparametric survival curve, its numbers at risk, and the last time at which it counts. */
    private record Observed(Curve curve, DoubleUnaryOperator atRisk, double end) {
        static Observed of(KaplanMeier fit, boolean ofOs) {
            return new Observed(fit.survival(ofOs), fit.jumps(ofOs)::atRiskAt, Double.POSITIVE_INFINITY);
        }

        static Observed of(AalenJohansen fit) {
            return new Observed(
                    fit.from(0, 0).survival(true),
                    t -> fit.table.progression().atRiskAt(t)
                            + fit.table.lateDeath().atRiskAt(t),
                    fit.from(0, 0).fullyObservedUntil());
        }
    }

    private static final class Comparison {
        private final Curve curve;
        private final DoubleUnaryOperator numberAtRisk;
        private final int steps;
        private final DoubleUnaryOperator model;
        private double largest;

        Comparison(Observed observed, DoubleUnaryOperator model) {
            curve = observed.curve();
            numberAtRisk = observed.atRisk();
            steps = curve.step(observed.end());
            this.model = model;
        }

        double largestDistance() {
            int last = steps - 1;
            if (last >= 0) {
                search(0, visit(0), last, visit(last));
            }
            return largest;
        }

        /** Both curves fall, so their ends bound the distance over a stretch, and most stretches need no look. */
        private void search(int from, double atFrom, int to, double atTo) {
            if (to - from > 1 && Math.max(atFrom - curve.value(to), curve.value(from + 1) - atTo) > largest) {
                int middle = (from + to) >>> 1;
                double atMiddle = visit(middle);
                search(from, atFrom, middle, atMiddle);
                search(middle, atMiddle, to, atTo);
            }
        }

        private double visit(int k) {
            double value = model.applyAsDouble(curve.times[k]);
            largest =
                    Math.max(largest, Math.max(Math.abs(value - curve.value(k)), Math.abs(value - curve.value(k + 1))));
            return value;
        }

        /** Counts only what is left of a distance when the model's curve may shift by so much time either way. */
        boolean missesClearly(double shift) {
            for (int k = 0; k < steps; k += 1 + steps / LOOKS) {
                double t = curve.times[k];
                double lowest = model.applyAsDouble(t + shift);
                if (missesClearly(t, lowest, shift == 0 ? lowest : model.applyAsDouble(t - shift))) {
                    return true;
                }
            }
            return false;
        }

        boolean missesClearly(double t, double lowest, double highest) {
            Estimate seen = curve.at(t);
            double atRisk = numberAtRisk.applyAsDouble(t);
            double value = Math.max(lowest, Math.min(highest, seen.value()));
            // Before the first events, the curve's own error is 0.
            double error = Math.max(
                    seen.error(), value * Math.sqrt(Math.max(0, 1 - value) / atRisk) * (seen.value() > 0.9 ? 1 : 0));
            return atRisk >= ENOUGH && Math.abs(value - seen.value()) > Math.max(MATTERS, STANDARD_ERRORS * error);
        }
    }
}
