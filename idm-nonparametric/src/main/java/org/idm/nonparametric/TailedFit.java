package org.idm.nonparametric;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.Cohort;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Note;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.core.law.Hazards;
import org.idm.core.law.Law;
import org.idm.core.support.LawQuantities;
import org.idm.core.support.Lazy;

/** Nelson-Aalen increments through each transition's follow-up, and a parametric model's hazards after it. */
final class TailedFit implements Fit {
    private final AalenJohansen steps;
    private final Fit tail;
    private final IllnessDeathModel model;
    private final Lazy<Law> law = new Lazy<>(this::findLaw);

    TailedFit(AalenJohansen steps, Fit tail) {
        this.steps = steps;
        this.tail = tail;
        model = tail.model()
                .filter(own -> own.clock() == Clock.FORWARD && own.entryEffect() == 0)
                .orElseThrow(
                        () -> new InvalidInputException(
                                "the Aalen-Johansen law is Markov, so its tail must be a parametric model with /forward and without /entry"));
    }

    private Hazard after(Transition transition) {
        return Hazards.after(
                model.hazard(transition), steps.table.of(transition).followUp());
    }

    private Law findLaw() {
        return Law.of(
                steps.table.increments(),
                after(Transition.PROGRESSION),
                after(Transition.DIRECT_DEATH),
                after(Transition.DEATH_AFTER_PROGRESSION));
    }

    @Override
    public List<Quantity> quantities(Grid grid) {
        return Stream.concat(
                        Stream.of(LawQuantities.ALIVE_AT_END),
                        LawQuantities.all(grid, LawQuantities.cumulativeHazards(Clock.FORWARD)).stream())
                .toList();
    }

    @Override
    public double estimate(Quantity asked) {
        Quantity quantity = steps.snapped(asked);
        if (quantity.name().startsWith("cumhaz_")) {
            double t = quantity.t().orElseThrow();
            return steps.curve(quantity).orElseThrow().at(t).value()
                    + Law.proper(after(LawQuantities.transitionOf(quantity)), LawQuantities.transitionOf(quantity))
                            .cumulativeHazard(t);
        }
        return quantity.equals(LawQuantities.ALIVE_AT_END)
                ? law.get().os().survival(steps.cohort.followUp())
                : LawQuantities.value(law.get(), quantity);
    }

    @Override
    public Optional<Range> range(Quantity quantity) {
        return Optional.of(LawQuantities.range(quantity));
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
    public double limit(Quantity quantity) {
        return LawQuantities.limit(law, quantity);
    }

    @Override
    public Optional<String> caveat(Quantity quantity) {
        Quantity own = steps.snapped(quantity);
        double t = own.t().isPresent() ? StepFit.latest(own) : Double.POSITIVE_INFINITY;
        return tail.caveat(quantity)
                .or(() -> steps.basis(own).flatMap(basis -> basis.states().caveat(basis.ofOs(), t, true)));
    }

    /** Before any tail begins, the estimates and their errors are those of Aalen-Johansen. */
    @Override
    public double[] standardErrors(List<Quantity> quantities, Function<Fit, double[]> values) {
        double end = Math.min(
                steps.table.progression().followUp(), steps.table.lateDeath().followUp());
        return quantities.stream()
                .mapToDouble(quantity -> StepFit.isOwn(quantity)
                                && Math.max(quantity.s().orElse(0), quantity.t().orElse(Double.POSITIVE_INFINITY))
                                        <= end
                        ? errorOf(quantity)
                        : Double.NaN)
                .toArray();
    }

    private double errorOf(Quantity quantity) {
        try {
            return steps.evaluate(quantity).error();
        } catch (UndefinedException nobodyAtRisk) {
            return Double.NaN;
        }
    }
}
