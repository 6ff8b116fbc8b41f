package org.idm.nonparametric;

import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.StatePair;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Prognosis;

/** A patient's chances from a fit's transition probabilities. A bare number has no room for a caveat, so one that needs it is refused. */
record MarkovPrognosis(Fit fit) implements Prognosis {
    @Override
    public double stayFree(double s, double t) {
        return probability(StatePair.FREE_FREE, s, t);
    }

    @Override
    public double progressAndLive(double s, double by, double t) {
        double progressed = probability(StatePair.FREE_PROGRESSED, s, by);
        return progressed == 0 ? 0 : progressed * probability(StatePair.PROGRESSED_PROGRESSED, by, t);
    }

    @Override
    public double stayAlive(double u, double s, double t) {
        return probability(StatePair.PROGRESSED_PROGRESSED, s, t);
    }

    @Override
    public boolean isMarkov() {
        return true;
    }

    private double probability(StatePair states, double s, double t) {
        if (s == t) {
            return states.from == states.to ? 1 : 0;
        }
        Estimand estimand = Kind.TRANSITION_PROBABILITY.of(states).at(s, t);
        double value = fit.estimate(estimand);
        fit.caveat(estimand).ifPresent(caveat -> {
            throw new UndefinedException("the data give no sound prediction: " + caveat);
        });
        return value;
    }
}
