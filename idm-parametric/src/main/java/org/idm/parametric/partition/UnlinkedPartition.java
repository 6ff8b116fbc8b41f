package org.idm.parametric.partition;

import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Note;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.StatePair;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.ForwardingFit;
import org.idm.api.spi.Unlinked;
import org.idm.api.spi.UnlinkedFit;
import org.idm.api.spi.Waning;
import org.idm.api.text.NoteCode;
import org.idm.core.numeric.Lazy;
import org.idm.core.replicate.Resampler;

/** A partitioned model of endpoints that no patient links, as published curves are. Each can only be resampled alone. */
public final class UnlinkedPartition extends ForwardingFit implements UnlinkedFit {
    /** A smaller gap between crossed curves hardly moves a mean. */
    private static final double TELLING = 0.01;

    private final Unlinked data;
    private final PartitionedFit fit;

    private UnlinkedPartition(Unlinked data, Function<Endpoint, Fit> fitter) {
        this.data = data;
        fit = PartitionedFit.of(null, data.os(), fitter);
    }

    public static UnlinkedFit of(Unlinked arm, BiFunction<Endpoint, Cohort, Fit> fitter) {
        return new UnlinkedPartition(arm, endpoint -> fitter.apply(endpoint, arm.of(endpoint)));
    }

    @Override
    protected Fit base() {
        return fit;
    }

    @Override
    public Unlinked simulate(RandomGenerator random) {
        return new Unlinked(
                new Resampler(data.pfs(), "", random.nextLong()).resample(0),
                new Resampler(data.os(), "", random.nextLong()).resample(0),
                data.directDeaths());
    }

    @Override
    public UnlinkedFit refit(Unlinked other) {
        return of(other, (endpoint, alone) -> fit.curve(endpoint).fit().refit(alone));
    }

    @Override
    public List<Covariance> covariances() {
        return fit.covariances();
    }

    @Override
    public List<Fit> alternatives() {
        return List.of();
    }

    @Override
    public Fit towards(Fit reference, Waning waning) {
        return fit.towards(((UnlinkedPartition) reference).fit, waning);
    }

    /** The errors of the two curves are correlated, by an amount that they do not show. */
    @Override
    public Optional<Bounds> bounds(Estimand estimand) {
        return fit.bounds(estimand)
                .filter(bounds -> PartitionedFit.isOfOs(estimand)
                        || ((estimand.isOf(Endpoint.PFS) || estimand.isOf(StatePair.FREE_FREE))
                                && !isCutDown(estimand)));
    }

    /** PFS follows OS where the curves cross, and then depends on both. */
    private boolean isCutDown(Estimand estimand) {
        return !estimand.kind().isOfFitting()
                && fit.crossings().anyMatch(crossing -> {
                    if (estimand.kind().isMeanTime()) {
                        return crossing.gap() >= TELLING && crossing.start() < estimand.reach();
                    }
                    double t = estimand.is(Kind.MEDIAN) ? median(estimand) : estimand.reach();
                    return crossing.start() < t && t <= crossing.end();
                });
    }

    private double median(Estimand estimand) {
        Lazy<Double> median = new Lazy<>(() -> fit.estimate(estimand));
        return median.isDefined() ? median.get() : Double.POSITIVE_INFINITY;
    }

    @Override
    public List<Note> notes() {
        return Stream.concat(
                        fit.notes().stream(),
                        Stream.of(
                                Notes.of(
                                        NoteCode.NO_INTERVALS,
                                        "unlinked PFS and OS are resampled apart, though their errors are correlated. So the time progressed, the QALYs, and PFS where it is cut down to OS get no interval, and the draws are right only for one curve at a time")))
                .toList();
    }
}
