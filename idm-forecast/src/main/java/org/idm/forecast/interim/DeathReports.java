package org.idm.forecast.interim;

import java.util.function.ToDoubleFunction;
import org.idm.api.estimand.Endpoint;

/**
 * Tells from the data whether deaths become known at once, or only at contacts. In the second case they thin out before the cut as the contacts do. Each rule
 * gives the recent deaths a likelihood under a constant hazard: Σ log Y − D·log E, for the numbers Y at risk on their days and the time E at risk.
 */
public final class DeathReports {
    /** A rule that leads by less in log-likelihood has not been shown. */
    private static final double CLEAR = 3;

    /** What at-once leads by. */
    private final double lead;

    public DeathReports(Interim interim) {
        double window = 2 * interim.silence(Endpoint.OS, Interim.NEARLY_ALL);
        lead = logLikelihood(interim, window, true) - logLikelihood(interim, window, false);
    }

    public boolean areAtOnce() {
        return lead > CLEAR;
    }

    public boolean areClear() {
        return Math.abs(lead) > CLEAR;
    }

    private static double logLikelihood(Interim interim, double window, boolean atOnce) {
        ToDoubleFunction<Interim.Member> from =
                member -> member.start() + member.patient().entry();
        ToDoubleFunction<Interim.Member> to =
                member -> atOnce && member.followed() ? 0 : Math.min(0, member.end(Endpoint.OS));
        double[] entries = interim.members.stream().mapToDouble(from).sorted().toArray();
        double[] exits = interim.members.stream().mapToDouble(to).sorted().toArray();
        double exposure = interim.members.stream()
                .mapToDouble(
                        member -> Math.max(0, to.applyAsDouble(member) - Math.max(-window, from.applyAsDouble(member))))
                .sum();
        double sum = 0;
        int entered = 0;
        int left = 0;
        for (double death : interim.events(Endpoint.OS)) {
            // Times of one day may differ by rounding.
            double day = death - interim.calendar.slack();
            while (entered < entries.length && entries[entered] < day) {
                entered++;
            }
            while (exits[left] < day) {
                left++;
            }
            sum += death > -window && exposure > 0 ? Math.log(Math.max(1, entered - left) / exposure) : 0;
        }
        return sum;
    }
}
