package org.idm.core.estimand;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Message;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.spi.Fit;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** Finds the rows of a fit that a few extreme lifetimes decide, about which the data say next to nothing. */
public final class FarTail {
    private static final double LAST_PATIENTS = 0.001;
    private static final double FOLLOW_UPS = 10;
    private static final double DECIDES = 0.5;

    /** The ratio of neighbouring times in the lower bound, and their number. */
    private static final double STEP = 1.25;

    private static final int MOST_STEPS = 25;

    private record Moment(OptionalDouble horizon, Endpoint endpoint, boolean variance) {}

    private final Fit fit;
    private final Measures measures;
    private final double followUp;
    private final Map<List<Object>, Optional<Message>> known = new HashMap<>();

    /** The follow-up is infinite for given hazards. */
    public FarTail(Fit fit, Measures measures, double followUp) {
        this.fit = fit;
        this.measures = measures;
        this.followUp = followUp;
    }

    /** Takes an estimand that is defined. */
    public Optional<Message> caveat(Estimand estimand) {
        if (estimand.is(Kind.MEAN_PROGRESSED)) {
            return caveat(new Moment(estimand.t(), Endpoint.OS, false))
                    .filter(text -> caveat(new Moment(estimand.t(), Endpoint.PFS, false))
                            .isEmpty());
        }
        if (estimand.is(Kind.MEAN) || estimand.is(Kind.DEVIATION)) {
            return caveat(new Moment(estimand.t(), estimand.endpoint(), estimand.is(Kind.DEVIATION)));
        }
        if (!estimand.is(Kind.MEASURE)) {
            return Optional.empty();
        }
        List<Moment> decided = Stream.of(true, false)
                .flatMap(variance -> Stream.of(Endpoint.OS, Endpoint.PFS)
                        .map(endpoint -> new Moment(estimand.t(), endpoint, variance)))
                .filter(moment -> caveat(moment).isPresent())
                .toList();
        if (decided.isEmpty()) {
            return Optional.empty();
        }
        WatchedLaw watched = new WatchedLaw(cut(fit.jointDistribution(), estimand.t()));
        measures.measure(estimand).value(watched);
        return decided.stream()
                .filter(moment -> watched.gave(moment.endpoint(), moment.variance()))
                .findFirst()
                .flatMap(this::caveat);
    }

    private static JointDistribution cut(JointDistribution law, OptionalDouble horizon) {
        return horizon.isPresent() ? law.restrictedTo(horizon.getAsDouble()) : law;
    }

    private Optional<Message> caveat(Moment moment) {
        return known.computeIfAbsent(
                List.of(moment.horizon(), moment.endpoint(), moment.variance()), key -> examine(moment));
    }

    private Optional<Message> examine(Moment moment) {
        if (followUp == 0) {
            return Optional.of(Message.of("nobody was followed for any time, so the data say nothing of it"));
        }
        try {
            JointDistribution law =
                    cut(fit.alone(moment.endpoint()).orElseGet(fit::jointDistribution), moment.horizon());
            Marginal whole = moment.endpoint().of(law);
            double total = moment.variance() ? whole.variance() : whole.mean();
            boolean beyondData = Double.isFinite(followUp) && whole.survival(FOLLOW_UPS * followUp) > LAST_PATIENTS;
            double start = beyondData ? FOLLOW_UPS * followUp : whole.quantile(1 - LAST_PATIENTS);
            double late = whole.survival(start);
            if (late == 0
                    || (law.isContinuous() && leastUpTo(whole, start, moment.variance()) >= (1 - DECIDES) * total)) {
                return Optional.empty();
            }
            // The moment of those up to the start: that of the law cut there, less the mass that the cut piles up.
            Marginal cut = moment.endpoint().of(law.restrictedTo(start));
            double early = moment.variance()
                    ? cut.variance() + Math.pow(cut.mean() - whole.mean(), 2) - late * Math.pow(start - whole.mean(), 2)
                    : cut.mean() - late * start;
            double share = 1 - early / total;
            return share > DECIDES
                    ? Optional.of(Message.of(
                            "the far tail decides it: " + Text.percent(Math.min(1, share)) + " of the "
                                    + (moment.variance() ? "variance" : "mean") + " of " + moment.endpoint()
                                    + " comes from "
                                    + (beyondData ? "beyond ten times the follow-up" : "the last 0.1% of patients"),
                            Advice.of("; use ", moment.horizon().isPresent() ? "an earlier " : "", Setting.HORIZON)))
                    : Optional.empty();
        } catch (UndefinedException noSuchMoment) {
            return Optional.empty();
        }
    }

    /** Returns a lower bound on the part of a moment that comes from before a time. It mostly settles the matter, at a tenth of the cost of the law cut there. */
    private static double leastUpTo(Marginal whole, double time, boolean variance) {
        double mean = whole.mean();
        double sum = 0;
        double later = whole.survival(time);
        double to = time;
        for (int step = 0; step < MOST_STEPS && to > mean / 2; step++) {
            double from = to / STEP;
            double earlier = whole.survival(from);
            sum += (earlier - later) * (variance ? Math.pow(Math.max(0, from - mean), 2) : from);
            later = earlier;
            to = from;
        }
        return sum + (variance ? (1 - later) * Math.pow(Math.max(0, mean - to), 2) : 0);
    }
}
