package org.idm.benchmarks;

import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.Patient;
import org.idm.core.Catalog;
import org.idm.core.PathSampler;

/** A simulated trial that is still running: what its ADTTE shows at the cut, and when its events will come. Times are days. */
final class RunningTrial {
    static final String WITHDREW = "WITHDREW CONSENT";
    static final String THERAPY = "NEW ANTICANCER THERAPY";
    static final int VISITS = 84;
    static final LocalDate FIRST_DAY = LocalDate.of(2024, 3, 4);

    /** A visit strays from its day by up to this. */
    private static final int WINDOW = 7;

    /** How a trial is run and recorded. Without any of these, everyone's state is known at the cut. */
    enum Feature {
        /** The living were last seen at a visit. */
        SEEN_AT_VISITS,
        /** A death is learnt at the next visit. */
        DEATHS_AT_VISITS,
        /** Patients stop coming, and nobody knows yet. */
        SILENT_LOSSES,
        WITHDRAWALS,
        /** It ends PFS alone. */
        NEW_THERAPY,
        /** A progression is dated at the visit that shows it, and a death before that hides it. */
        SCANS,
        /** Patients come as a Poisson process, which has not ended. */
        OPEN_ENROLMENT,
        FRAILTY
    }

    private static final double LOSS_HAZARD = 0.0006;
    private static final double THERAPY_HAZARD = 0.001;
    private static final ModelSpec ALIKE = ModelSpec.of(
            "weibull(rate=0.0008,shape=1.25)",
            "exponential(rate=0.0003)",
            "weibull(rate=0.0005,shape=1.3)",
            Clock.RESET);
    private static final ModelSpec FRAIL = ModelSpec.of(
                    "weibull(rate=0.0003,shape=1.5)",
                    "exponential(rate=0.0004)",
                    "weibull(rate=0.0004,shape=1.45)",
                    Clock.RESET)
            .withFrailty(1.2);
    private static final Catalog CATALOG = Catalog.load();

    /** Counts from the patient's own start. */
    private record Course(int start, int pfs, int os, double leaves, double therapy) {}

    private final Set<Feature> features;
    private final int cut;
    private final SplittableRandom random;
    private final List<Course> courses = new ArrayList<>();

    RunningTrial(Set<Feature> features, int patients, int accrual, int cut, long seed) {
        this.features = features;
        this.cut = cut;
        random = new SplittableRandom(seed);
        PathSampler sampler = PathSampler.of(CATALOG.model(has(Feature.FRAILTY) ? FRAIL : ALIKE));
        double day = 0;
        while (courses.size() < patients) {
            day = has(Feature.OPEN_ENROLMENT)
                    ? day + random.nextExponential() * accrual / patients
                    : random.nextDouble(accrual);
            Patient truth = sampler.draw(random, 1e6);
            courses.add(new Course(
                    (int) day,
                    (int) Math.ceil(truth.pfs()),
                    (int) Math.ceil(truth.os()),
                    waitFor(has(Feature.SILENT_LOSSES) || has(Feature.WITHDRAWALS), LOSS_HAZARD),
                    waitFor(has(Feature.NEW_THERAPY), THERAPY_HAZARD)));
        }
    }

    private boolean has(Feature feature) {
        return features.contains(feature);
    }

    private double waitFor(boolean happens, double hazard) {
        return happens ? 1 + random.nextExponential() / hazard : Double.POSITIVE_INFINITY;
    }

    /** Returns the time from the cut to the death or PFS event of this number, among those that the trial will learn of. */
    double timeTo(int target, boolean ofOs) {
        return courses.stream()
                .mapToDouble(course ->
                        (ofOs ? course.os <= course.leaves : course.pfs <= Math.min(course.leaves, course.therapy))
                                ? course.start + (ofOs ? course.os : course.pfs) - cut
                                : Double.POSITIVE_INFINITY)
                .sorted()
                .toArray()[target - 1];
    }

    String adtte() {
        StringBuilder file = new StringBuilder("USUBJID,PARAMCD,STARTDT,AVAL,AVALU,CNSR,CNSDTDSC\n");
        int id = 0;
        for (Course course : courses.stream()
                .filter(course -> course.start < cut)
                .sorted(Comparator.comparingInt(Course::start))
                .toList()) {
            String name = String.format(Locale.ROOT, "P%04d", ++id);
            List<Outcome> both = recorded(course);
            for (int k = 0; k < both.size(); k++) {
                Outcome outcome = both.get(k);
                file.append(String.join(
                                ",",
                                name,
                                k == 0 ? "PFS" : "OS",
                                FIRST_DAY.plusDays(course.start).toString(),
                                String.valueOf(outcome.time),
                                "DAYS",
                                outcome.censoring.isEmpty() ? "0" : "1",
                                outcome.censoring))
                        .append('\n');
            }
        }
        return file.toString();
    }

    /** An event has no reason for censoring. */
    private record Outcome(int time, String censoring) {}

    private List<Outcome> recorded(Course course) {
        int followed = (int) Math.min(cut - course.start, course.leaves);
        int[] visits = IntStream.rangeClosed(0, followed / VISITS + 1)
                .map(k -> k == 0 ? 0 : k * VISITS + random.nextInt(-WINDOW, WINDOW + 1))
                .filter(day -> day <= followed)
                .toArray();
        boolean withdrew = has(Feature.WITHDRAWALS) && followed < cut - course.start;
        int contact = has(Feature.SEEN_AT_VISITS) && !withdrew ? visits[visits.length - 1] : followed;
        Outcome os = course.os <= (has(Feature.DEATHS_AT_VISITS) ? contact : followed)
                ? new Outcome(course.os, "")
                : new Outcome(contact, withdrew ? WITHDREW : "LAST KNOWN ALIVE");
        boolean treated = course.therapy < Math.min(followed, course.os);
        int watched = (int) Math.min(os.time, course.therapy);
        String reason = treated ? THERAPY : "LAST ADEQUATE ASSESSMENT";
        if (!has(Feature.SCANS)) {
            return List.of(course.pfs <= watched ? new Outcome(course.pfs, "") : new Outcome(watched, reason), os);
        }
        int[] scans = Arrays.stream(visits)
                .filter(day -> day <= watched && day < course.os)
                .toArray();
        return List.of(
                Arrays.stream(scans)
                        .filter(day -> day >= course.pfs)
                        .mapToObj(day -> new Outcome(day, ""))
                        .findFirst()
                        .orElse(os.censoring.isEmpty() && !treated ? os : new Outcome(scans[scans.length - 1], reason)),
                os);
    }

    /** Prints examples/running-adtte.csv. */
    public static void main(String[] arguments) {
        System.out.print(new RunningTrial(
                        EnumSet.of(Feature.SEEN_AT_VISITS, Feature.SCANS, Feature.WITHDRAWALS, Feature.NEW_THERAPY),
                        400,
                        540,
                        700,
                        1)
                .adtte());
    }
}
