package org.idm.forecast.mixture;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.idm.api.Patient;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Endpoint;
import org.idm.api.spi.Replicate;
import org.idm.core.FittedModel;
import org.idm.core.comparison.CalendarTrial;
import org.idm.core.numeric.Cancellation;
import org.idm.core.numeric.Magnitudes;
import org.idm.core.numeric.Vectors;
import org.idm.core.path.PathGenerator;
import org.idm.core.replicate.RandomStreams;
import org.idm.forecast.interim.Interim;
import org.idm.forecast.interim.InterimFit;
import org.idm.forecast.risk.Dropout;
import org.idm.simulation.power.PlannedLooks;

/**
 * Completes a running trial with both endpoints of each patient together, as looks and passed alpha need, and holds a design's looks on it. A replicate
 * is one fit's trials, each with its {@link PlannedLooks#outcome}; none if that fit fails.
 *
 * @param scale the data's unit of time in the design's
 */
public record JointCompletions(InterimFit fitted, String model, PlannedLooks looks, double scale) implements Replicate {
    /** More would add little to the spread of the fits, and each has to be fitted again. */
    private static final int MOST_FITS = 200;

    public int fits() {
        return Math.max(1, Math.min(MOST_FITS, fitted.plan.settings.resamples()));
    }

    @Override
    public double[] compute(int index) {
        Interim interim = fitted.interim;
        boolean resampled = fitted.plan.settings.resamples() > 0;
        try {
            Drawing drawing = new Drawing(
                    resampled ? fitted.refits(model, index) : fitted.fits(model),
                    resampled ? fitted.enrolledBy(index) : interim.enrolledBy,
                    RandomStreams.of(fitted.plan.settings.seed(), "looks", index));
            return IntStream.range(0, (interim.request.trials() - 1) / fits() + 1)
                    .boxed()
                    .flatMapToDouble(
                            trial -> Arrays.stream(looks.outcome(drawing.next(), fitted.compared().length == 1)))
                    .toArray();
        } catch (UndefinedException e) {
            return new double[0];
        }
    }

    private final class Drawing {
        private final Interim interim = fitted.interim;
        private final double age = interim.age();
        private final CalendarTrial trial = new CalendarTrial(interim.members.size() + interim.toCome, 0);
        private final PathGenerator.Path path = new PathGenerator.Path();
        private final List<PathGenerator> paths;
        private final double[] ofStudy;
        private final double[] ofPfsAlone;
        private final double enrolledBy;
        private final RandomGenerator random;

        Drawing(List<FittedModel> fits, double enrolledBy, RandomGenerator random) {
            this.enrolledBy = enrolledBy;
            this.random = random;
            trial.continueFrom(interim.asKnown(group -> group == fitted.reference ? 0 : 1, age, scale), scale * age);
            Map<List<?>, PathGenerator> kinds = new HashMap<>();
            paths = interim.members.stream()
                    .map(member -> kinds.computeIfAbsent(
                            List.of(
                                    member.group(),
                                    member.patient().covariates(),
                                    member.patient().person()),
                            key -> new PathGenerator(interim.hazards(fits.get(member.group()), member.patient()))))
                    .toList();
            ofStudy = fits.stream()
                    .mapToDouble(fit -> interim.losses.hazard(fit.cohort(), Endpoint.OS))
                    .toArray();
            ofPfsAlone = Vectors.plus(
                    fits.stream()
                            .mapToDouble(fit -> interim.losses.hazard(fit.cohort(), Endpoint.PFS))
                            .toArray(),
                    -1,
                    ofStudy);
        }

        CalendarTrial next() {
            Cancellation.check();
            for (int i = 0; i < trial.size(); i++) {
                // A newcomer is like one of those enrolled so far.
                int like = i < paths.size() ? i : RandomStreams.below(random, paths.size());
                Interim.Member member = interim.members.get(like);
                double start = i == like ? member.start() : random.nextDouble() * enrolledBy;
                trial.enrol(i, member.group() == fitted.reference ? 0 : 1, 0, scale * (start + age));
                if (i != like) {
                    paths.get(like).draw(random, Double.POSITIVE_INFINITY, path);
                    follow(i, member.group(), 0, 1, 0, true);
                    continue;
                }
                Patient patient = member.patient();
                trial.follow(i, Endpoint.PFS, scale * patient.pfs(), patient.pfsEvent());
                trial.follow(i, Endpoint.OS, scale * patient.os(), patient.osEvent());
                if (member.followed()) {
                    double alive = Math.max(patient.os(), interim.aliveUntil(member) - start);
                    paths.get(i).drawOn(patient, alive, random, path);
                    follow(
                            i,
                            member.group(),
                            interim.dropoutFrom(member) - start,
                            member.kept(),
                            alive,
                            member.scanned());
                }
            }
            return trial;
        }

        /** Times count from the patient's start. One who is lost while known to be alive stays as the file has them. */
        private void follow(int patient, int group, double from, double kept, double alive, boolean scanned) {
            double lost = new Dropout(ofStudy[group], from, kept).draw(random);
            double unscanned = Math.min(lost, new Dropout(ofPfsAlone[group], from, 1).draw(random));
            if (lost >= alive) {
                trial.follow(
                        patient,
                        Endpoint.OS,
                        scale * Math.min(Magnitudes.LATEST, Math.min(lost, path.os)),
                        path.os < lost);
            }
            if (scanned && unscanned >= alive) {
                trial.follow(
                        patient,
                        Endpoint.PFS,
                        scale * Math.min(Magnitudes.LATEST, Math.min(unscanned, path.pfs)),
                        path.pfs < unscanned);
            }
        }
    }
}
