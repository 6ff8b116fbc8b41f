package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Patient;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Prognosis;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.hazard.Hazards;
import org.idm.core.numeric.Lazy;

/** Nelson-Aalen increments through each transition's follow-up, and a parametric model's hazards after it. */
final class TailedFit implements Fit {
    private final AalenJohansen steps;
    private final Fit tail;
    private final IllnessDeathModel model;
    private final Lazy<IllnessDeathLaw> law = new Lazy<>(this::findLaw);

    TailedFit(AalenJohansen steps, Fit tail) {
        this.steps = steps;
        this.tail = tail;
        model = tail.model()
                .filter(hazards -> hazards.clock() == Clock.FORWARD
                        && hazards.entryEffect() == 0
                        && tail.parameters().stream()
                                .noneMatch(free -> free.estimand().is(Kind.FRAILTY_VARIANCE)))
                .orElseThrow(
                        () -> Refusal.UNSUPPORTED.of(
                                "the Aalen-Johansen law is Markov, so its tail must be a parametric model with /forward and without /entry or /frailty"));
    }

    private Hazard after(Transition transition) {
        return Hazards.after(
                Hazards.total(model, transition), steps.table.of(transition).followUp());
    }

    private IllnessDeathLaw findLaw() {
        return Laws.of(
                steps.table.increments(),
                after(Transition.PROGRESSION),
                after(Transition.DIRECT_DEATH),
                after(Transition.DEATH_AFTER_PROGRESSION));
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return Stream.concat(Stream.of(Kind.ALIVE_AT_END.only()), LawEstimands.all(grid, Clock.FORWARD).stream())
                .toList();
    }

    @Override
    public double estimate(Estimand asked) {
        Estimand estimand = steps.snapped(asked);
        if (estimand.is(Kind.DEATH_HAZARD)) {
            throw new UndefinedException("a step function has no hazard");
        }
        if (estimand.is(Kind.CUMULATIVE_HAZARD)) {
            double t = estimand.t().orElseThrow();
            return steps.curve(estimand).orElseThrow().at(t).value()
                    + Laws.proper(after(estimand.transition()), estimand.transition())
                            .cumulativeHazard(t);
        }
        return estimand.is(Kind.ALIVE_AT_END)
                ? law.get().os().survival(steps.cohort.followUp())
                : LawEstimands.value(law.get(), estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        return law.get();
    }

    @Override
    public Fit refit(Cohort resample) {
        return new TailedFit(new AalenJohansen(steps.paths, resample), tail.refit(resample));
    }

    @Override
    public List<Note> notes() {
        return Stream.concat(steps.notes().stream(), tail.notes().stream()).toList();
    }

    @Override
    public double limit(Estimand estimand) {
        return LawEstimands.limit(law, estimand);
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        Estimand onSteps = steps.snapped(estimand);
        double t = onSteps.reach();
        return tail.caveat(estimand)
                .or(() -> steps.basis(onSteps)
                        .flatMap(basis -> basis.states().caveat(basis.ofOs(), t, true))
                        .map(Message::of));
    }

    /** Before any tail begins, the estimates and their errors are those of Aalen-Johansen. */
    @Override
    public double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        double end = Math.min(
                steps.table.progression().followUp(), steps.table.lateDeath().followUp());
        return estimands.stream()
                .mapToDouble(estimand ->
                        !estimand.kind().isMeasure() && estimand.reach() <= end ? errorOf(estimand) : Double.NaN)
                .toArray();
    }

    private double errorOf(Estimand estimand) {
        try {
            return steps.evaluate(estimand).error();
        } catch (UndefinedException nobodyAtRisk) {
            return Double.NaN;
        }
    }

    @Override
    public Prognosis prognosis(Patient patient) {
        return new MarkovPrognosis(this);
    }

    @Override
    public boolean extrapolates() {
        return true;
    }

    @Override
    public Optional<Clock> assumedClock() {
        return Optional.of(Clock.FORWARD);
    }

    @Override
    public Optional<BackgroundMortality> background() {
        return tail.background();
    }
}
