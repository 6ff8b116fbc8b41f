package org.idm.simulation.model;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Text;

/**
 * The periods in which patients enter.
 *
 * @param perTime whether the rates are patients per unit of time, so that accrual ends once the trial is full; the last period may then be endless
 */
@SuppressWarnings("serial") // The lists are the JDK's.
public record Accrual(List<Double> durations, List<Double> rates, boolean perTime) implements Serializable {
    public static final Accrual AT_ONCE = new Accrual(List.of(0.0), List.of(1.0), false);

    /** Relative rates that would enrol this share of the patients may be meant as patients per time. */
    private static final double SUSPECT = 0.5;

    private static final double NEAR = 0.01;
    private static final double ROUNDING = 1e-9;

    public static Accrual of(double[] durations, double[] rates, boolean perTime) {
        return new Accrual(
                Arrays.stream(durations).boxed().toList(),
                Arrays.stream(rates).boxed().toList(),
                perTime);
    }

    /** Returns the sum of the durations times the rates. */
    public double total() {
        return IntStream.range(0, rates.size())
                .filter(k -> rates.get(k) > 0)
                .mapToDouble(k -> durations.get(k) * rates.get(k))
                .sum();
    }

    /** Returns the most patients that can enter. */
    public double capacity() {
        return capacityBy(Double.POSITIVE_INFINITY);
    }

    public double capacityBy(double time) {
        double sum = 0;
        double start = 0;
        for (int k = 0; k < rates.size() && start < time; start += durations.get(k++)) {
            sum += rates.get(k) == 0 ? 0 : rates.get(k) * Math.min(durations.get(k), time - start);
        }
        return perTime ? sum * (1 + ROUNDING) : Double.POSITIVE_INFINITY;
    }

    /** Returns the periods that a trial of this size uses. */
    public Accrual filling(int patients) {
        if (!perTime) {
            return this;
        }
        List<Double> used = new ArrayList<>();
        double left = patients;
        for (int k = 0; k < rates.size() && left > ROUNDING * patients; k++) {
            used.add(Math.min(durations.get(k), left / rates.get(k)));
            left -= used.get(k) * rates.get(k);
        }
        return new Accrual(used, rates.subList(0, used.size()).stream().toList(), true);
    }

    public double end() {
        return durations.stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns a warning if relative rates look like patients per time, and are far from that. */
    public Optional<Note> rescaled(int patients) {
        double total = total();
        return perTime
                        || rates.equals(AT_ONCE.rates)
                        || total < SUSPECT * patients
                        || Math.abs(total - patients) <= NEAR * patients
                ? Optional.empty()
                : Optional.of(Notes.of(
                        NoteCode.ACCRUAL_RESCALED,
                        "the rates of accrual are relative. As patients per time they would enrol " + Math.round(total)
                                + ", and not " + patients + ", so they are scaled to "
                                + Text.and(rates.stream()
                                        .map(rate -> Text.number(rate * patients / total))
                                        .toList()) + ". To keep them, write patients_per_time in place of rate"));
    }
}
