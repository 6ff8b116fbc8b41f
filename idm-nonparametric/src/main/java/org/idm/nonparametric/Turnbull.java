package org.idm.nonparametric;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.idm.api.Cohort;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Timeline;

/** The nonparametric maximum likelihood curve of PFS from the intervals in which it lies (Turnbull 1976). */
final class Turnbull implements Fit {
    /** A smaller mass is what the search leaves of none. */
    private static final double NO_MASS = 1e-9;

    private final Cohort cohort;
    private final Ends ends;

    /** The innermost intervals, by the places of their ends, and their masses. */
    private final int[] from;

    private final int[] to;
    private final double[] masses;

    /**
     * The ends of the patients' intervals, as places in their order. Time k has three: just before it, where an exact time begins; itself; and just after it, where (time, …] begins.
     */
    private static final class Ends {
        final Timeline timeline;
        final double[] times;
        final int[] left;
        final int[] right;

        Ends(Cohort cohort) {
            double[] clear =
                    Histories.values(cohort, patient -> patient.lastClear().orElse(patient.pfs()));
            double[] seen = Histories.values(
                    cohort,
                    patient -> patient.pfsEvent()
                            ? patient.pfs()
                            : Histories.isUnclearDeath(patient) ? patient.os() : Double.POSITIVE_INFINITY);
            times = DoubleStream.concat(Arrays.stream(clear), Arrays.stream(seen))
                    .sorted()
                    .distinct()
                    .toArray();
            timeline = Timeline.of(Arrays.stream(times).filter(Double::isFinite).toArray());
            left = IntStream.range(0, clear.length)
                    .map(i -> 3 * Arrays.binarySearch(times, clear[i]) + (clear[i] == seen[i] ? 0 : 2))
                    .toArray();
            right = Arrays.stream(seen)
                    .mapToInt(time -> 3 * Arrays.binarySearch(times, time) + 1)
                    .toArray();
        }

        double time(int place) {
            return times[place / 3];
        }
    }

    Turnbull(Cohort cohort) {
        this(cohort, new Ends(cohort));
    }

    private Turnbull(Cohort cohort, Ends ends) {
        this.cohort = cohort;
        this.ends = ends;
        int[] present = IntStream.range(0, cohort.size())
                .filter(i -> cohort.weight(i) > 0)
                .toArray();
        BitSet places = new BitSet();
        Arrays.stream(present).forEach(i -> {
            places.set(ends.left[i]);
            places.set(ends.right[i]);
        });
        // Only a left end that a right one follows at once can hold mass.
        from = places.stream()
                .filter(place -> place % 3 != 1 && places.nextSetBit(place + 1) % 3 == 1)
                .toArray();
        to = Arrays.stream(from).map(place -> places.nextSetBit(place + 1)).toArray();
        masses = new IntervalMasses(
                        Arrays.stream(present)
                                .map(i -> firstFrom(from, ends.left[i]))
                                .toArray(),
                        Arrays.stream(present)
                                .map(i -> firstFrom(to, ends.right[i] + 1))
                                .toArray(),
                        Arrays.stream(present).mapToDouble(cohort::weight).toArray(),
                        from.length)
                .maximum();
    }

    private static int firstFrom(int[] ascending, int least) {
        int index = Arrays.binarySearch(ascending, least);
        return index < 0 ? -index - 1 : index;
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return LawEstimands.curves(List.of(Kind.SURVIVAL.of(Endpoint.PFS)), grid);
    }

    @Override
    public double estimate(Estimand estimand) {
        double t = ends.timeline.snap(estimand.t().orElseThrow());
        for (int j = 0; j < masses.length; j++) {
            double start = ends.time(from[j]);
            double end = ends.time(to[j]);
            if (masses[j] > NO_MASS && start < t && t < end) {
                throw Double.isInfinite(end)
                        ? Jumps.pastFollowUp(start)
                        : new UndefinedException("the data do not tell where between " + Text.number(start, 7) + " and "
                                + Text.number(end, 7) + " the curve falls from " + Text.number(survival(start)) + " to "
                                + Text.number(survival(end)));
            }
        }
        return survival(t);
    }

    /** A resample may have mass around a time at which the whole group has none. Its curve is then taken as straight there. */
    @Override
    public double limit(Estimand estimand) {
        double t = ends.timeline.snap(estimand.t().orElseThrow());
        int last = masses.length - 1;
        return Double.isInfinite(ends.time(to[last])) && t > ends.time(from[last]) ? Double.NaN : survival(t);
    }

    private double survival(double t) {
        double sum = 0;
        for (int j = masses.length - 1; j >= 0 && ends.time(to[j]) > t; j--) {
            double start = ends.time(from[j]);
            sum += start >= t ? masses[j] : masses[j] * (1 - (t - start) / (ends.time(to[j]) - start));
        }
        return Range.PROBABILITY.clamp(sum);
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        return Optional.of(
                        Message.of(
                                "between regular scans it runs too low, as a death ends its interval early; at them it runs too high if late or missed scans are taken as regular"))
                .filter(text -> DataFeature.VISITS.isIn(cohort));
    }

    @Override
    public List<Note> notes() {
        return List.of(Notes.of(
                NoteCode.TURNBULL,
                "it gives only the curve of PFS",
                Advice.of("; ask for it with ", Setting.TIMES, ", best at those of the scans")));
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException("this estimator gives no joint law");
    }

    @Override
    public Fit refit(Cohort resample) {
        return new Turnbull(resample, ends);
    }
}
