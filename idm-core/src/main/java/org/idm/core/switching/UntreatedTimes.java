package org.idm.core.switching;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.idm.api.Patient;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Factors;
import org.idm.core.comparison.EventTable;
import org.idm.core.comparison.LogRank;
import org.idm.core.numeric.Cancellation;
import org.idm.core.riskset.Histories;

/**
 * The log-rank z between two arms of the untreated times U = T_off + e^ψ·T_on, for one ψ after another. Their order changes little from one to the next, so it is
 * mended and not made anew. For one thread.
 */
final class UntreatedTimes {
    /** Each stratum's patients lie side by side, and these are where each ends. */
    private final int[] ends;

    private final int[] order;
    private final double[] recorded;
    private final double[] treated;

    /** Infinite where there is no recensoring. */
    private final double[] potential;

    private final boolean[] died;
    private final boolean[] second;
    private final int[] weights;
    private final double[] times;
    private final boolean[] events;

    private record Member(Patient patient, int weight, boolean second, boolean recensored) {}

    UntreatedTimes(Arms trial, Factors factors) {
        Map<List<String>, List<Member>> strata = new LinkedHashMap<>();
        trial.cohorts().forEach((arm, cohort) -> {
            boolean recensored = factors.recensoring() && Histories.anySwitch(cohort);
            IntStream.range(0, cohort.size())
                    .filter(i -> cohort.weight(i) > 0)
                    .forEach(i -> strata.computeIfAbsent(
                                    factors.strata().stream()
                                            .map(column -> Factors.level(cohort.patient(i), column))
                                            .toList(),
                                    levels -> new ArrayList<>())
                            .add(new Member(
                                    cohort.patient(i), cohort.weight(i), !arm.equals(trial.reference()), recensored)));
        });
        List<Member> members = strata.values().stream().flatMap(List::stream).toList();
        ends = strata.values().stream().mapToInt(List::size).toArray();
        Arrays.parallelPrefix(ends, Integer::sum);
        int size = members.size();
        order = IntStream.range(0, size).toArray();
        recorded = new double[size];
        treated = new double[size];
        potential = new double[size];
        times = new double[size];
        died = new boolean[size];
        second = new boolean[size];
        events = new boolean[size];
        weights = new int[size];
        for (int i = 0; i < size; i++) {
            Member member = members.get(i);
            recorded[i] = member.patient.os();
            double before = member.patient.switchTime().orElse(recorded[i]);
            treated[i] = member.second ? before : recorded[i] - before;
            potential[i] = member.recensored
                    ? member.patient.potentialFollowUp().orElse(Double.POSITIVE_INFINITY)
                    : Double.POSITIVE_INFINITY;
            died[i] = member.patient.osEvent();
            second[i] = member.second;
            weights[i] = member.weight;
        }
    }

    /** Returns NaN if no death tells the arms apart. */
    double z(double psi) {
        Cancellation.check();
        double factor = Math.exp(psi);
        for (int i = 0; i < times.length; i++) {
            double untreated = recorded[i] - treated[i] + factor * treated[i];
            double end = Counterfactual.latest(potential[i], factor);
            events[i] = died[i] && !Counterfactual.isBeyond(untreated, end);
            times[i] = untreated < end ? untreated : end;
        }
        EventTable.Builder table = new EventTable.Builder(times.length);
        for (int stratum = 0, from = 0; stratum < ends.length; from = ends[stratum++]) {
            sort(from, ends[stratum]);
            for (int k = ends[stratum] - 1; k >= from; k--) {
                int i = order[k];
                table.add(second[i], weights[i], events[i]);
                if (k == from || Counterfactual.isBeyond(times[i], times[order[k - 1]])) {
                    table.endTime();
                }
            }
            table.endStratum();
        }
        return LogRank.of(table.build()).z().orElse(Double.NaN);
    }

    /** By insertion, until that has cost as much as sorting anew would. */
    private void sort(int from, int to) {
        long moves = 40L * (to - from);
        for (int k = from + 1; k < to && moves > 0; k++) {
            int i = order[k];
            int place = k;
            for (; place > from && times[order[place - 1]] > times[i]; place--) {
                order[place] = order[place - 1];
            }
            order[place] = i;
            moves -= k - place;
        }
        if (moves <= 0) {
            System.arraycopy(
                    Arrays.stream(order, from, to)
                            .boxed()
                            .sorted(Comparator.comparingDouble(i -> times[i]))
                            .mapToInt(Integer::intValue)
                            .toArray(),
                    0,
                    order,
                    from,
                    to - from);
        }
    }
}
