package org.idm.core.waning;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Covariates;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Words;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Errors;
import org.idm.api.spi.Fit;
import org.idm.api.spi.ForwardingFit;
import org.idm.api.spi.Prognosis;
import org.idm.api.spi.Waning;
import org.idm.api.text.NoteCode;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Lazy;

/** An arm's fit under waning. What tells of the fitting is its own, and all that follows from the hazards takes the reference's fit too. */
public final class WanedFit extends ForwardingFit {
    private final Fit own;
    private final Lazy<Fit> reference;
    private final Waning waning;
    private final Lazy<Fit> waned;

    WanedFit(Fit own, Lazy<Fit> reference, Waning waning) {
        this.own = own;
        this.reference = reference;
        this.waning = waning;
        waned = new Lazy<>(() -> own.towards(reference.get(), waning));
    }

    /** Returns another fit of the arm, as it wanes towards the same reference. */
    public Fit with(Fit other) {
        return new WanedFit(other, reference, waning);
    }

    private Fit towards(Fit other) {
        return new WanedFit(own, new Lazy<>(() -> other), waning);
    }

    @Override
    protected Fit base() {
        return own;
    }

    @Override
    public List<Covariance> covariances() {
        return own.covariances();
    }

    @Override
    public Fit asFitted() {
        return own;
    }

    private Fit of(Estimand estimand) {
        return estimand.kind().isOfFitting() ? own : waned.get();
    }

    /** Returns the reference's fit if a row looks past the start of waning. */
    private Optional<Fit> behind(Estimand estimand) {
        return estimand.kind().isOfFitting() || estimand.reach() <= waning.from() || !reference.isDefined()
                ? Optional.empty()
                : Optional.of(reference.get());
    }

    @Override
    public double estimate(Estimand estimand) {
        return of(estimand).estimate(estimand);
    }

    @Override
    public double limit(Estimand estimand) {
        return estimand.kind().isOfFitting() || waned.isDefined() ? of(estimand).limit(estimand) : Double.NaN;
    }

    @Override
    public JointDistribution jointDistribution() {
        return waned.get().jointDistribution();
    }

    @Override
    public Optional<JointDistribution> alone(Endpoint endpoint) {
        return waned.get().alone(endpoint);
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        return waned.get().prognosis(patient);
    }

    @Override
    public Fit refit(Cohort resample) {
        return with(own.refit(resample));
    }

    @Override
    public Fit forPatient(Covariates patient) {
        return with(own.forPatient(patient));
    }

    /** Whether curves cross is a matter of the waned ones. */
    @Override
    public List<Note> notes() {
        Predicate<Note> crosses = note -> Notes.is(note, NoteCode.CURVES_CROSS);
        return Stream.of(
                        own.notes().stream().filter(crosses.negate()),
                        waned.isDefined() ? waned.get().notes().stream().filter(crosses) : Stream.<Note>empty(),
                        suddenChanges())
                .flatMap(notes -> notes)
                .toList();
    }

    /** Any blend of log hazards is 0 if one of the two is. */
    private Stream<Note> suddenChanges() {
        Optional<IllnessDeathModel> first = own.model();
        Optional<IllnessDeathModel> second =
                reference.isDefined() ? reference.get().model() : Optional.empty();
        return first.isEmpty() || second.isEmpty() || waning.from() == waning.to()
                ? Stream.empty()
                : Arrays.stream(Transition.values())
                        .filter(transition -> Hazards.isZero(first.get().hazard(transition))
                                != Hazards.isZero(second.get().hazard(transition)))
                        .map(
                                transition -> Notes.of(
                                        NoteCode.WANING_AS_STEP,
                                        Hazards.isZero(first.get().hazard(transition))
                                                ? "its hazard of " + Words.of(transition)
                                                        + " is 0, and stays so until the waning ends"
                                                : "the reference's hazard of " + Words.of(transition)
                                                        + " is 0, so this group's drops to 0 as soon as the waning begins, which adds to its life"));
    }

    @Override
    public boolean isOnPlateau() {
        return own.isOnPlateau() || (reference.isDefined() && reference.get().isOnPlateau());
    }

    /** The arm's own tail has no bearing past the end of waning. */
    @Override
    public Optional<Message> caveat(Estimand estimand) {
        return own.caveat(
                        estimand.kind().isOfFitting() ? estimand : estimand.at(Math.min(estimand.reach(), waning.to())))
                .or(() -> behind(estimand)
                        .flatMap(fit -> fit.caveat(estimand))
                        .map(text -> Message.of("in the reference, ", text)));
    }

    @Override
    public Optional<Message> whyNoError(Estimand estimand) {
        return own.whyNoError(estimand)
                .or(() -> behind(estimand)
                        .flatMap(fit -> fit.whyNoError(estimand))
                        .map(text -> Message.of("in the reference, ", text)));
    }

    @Override
    public double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        return errors(estimands, values).own();
    }

    /** The two fits are independent, and each adds its variance. In a difference, most of the reference's cancels. */
    @Override
    public Errors errors(List<Estimand> estimands, Function<Fit, double[]> values) {
        double[] ofArm = own.standardErrors(estimands, moved -> values.apply(with(moved)));
        int[] shared = IntStream.range(0, estimands.size())
                .filter(i -> !estimands.get(i).kind().isOfFitting() && Double.isFinite(ofArm[i]))
                .toArray();
        double[] whole = ofArm.clone();
        double[] ofDifference = new double[whole.length];
        Arrays.fill(ofDifference, Double.NaN);
        if (shared.length > 0) {
            List<Estimand> twice = IntStream.range(0, 2 * shared.length)
                    .mapToObj(k -> estimands.get(shared[k / 2]))
                    .toList();
            double[] ofReference = reference.get().standardErrors(twice, moved -> {
                double[] arm = values.apply(towards(moved));
                double[] other = values.apply(new WithoutParameters(moved));
                return IntStream.range(0, twice.size())
                        .mapToDouble(k -> arm[shared[k / 2]] - (k % 2 == 0 ? 0 : other[shared[k / 2]]))
                        .toArray();
            });
            for (int k = 0; k < shared.length; k++) {
                int i = shared[k];
                whole[i] = behind(estimands.get(i)).isEmpty() ? ofArm[i] : Math.hypot(ofArm[i], ofReference[2 * k]);
                ofDifference[i] = Math.hypot(ofArm[i], ofReference[2 * k + 1]);
            }
        }
        return new Errors(whole, Optional.of(ofDifference));
    }

    /** The reference as the arm's rows see it. It may have other parameters, and those are not compared. */
    private static final class WithoutParameters extends ForwardingFit {
        private final Fit fit;

        WithoutParameters(Fit fit) {
            this.fit = fit;
        }

        @Override
        protected Fit base() {
            return fit;
        }

        @Override
        public double estimate(Estimand estimand) {
            return estimand.kind().isCompared() ? fit.estimate(estimand) : 0;
        }

        @Override
        public Fit refit(Cohort resample) {
            return new WithoutParameters(fit.refit(resample));
        }
    }
}
