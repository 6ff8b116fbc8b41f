package org.idm.parametric.partition;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.BackgroundMortality;
import org.idm.api.Cohort;
import org.idm.api.Covariance;
import org.idm.api.Covariates;
import org.idm.api.Hazard;
import org.idm.api.JointDistribution;
import org.idm.api.Message;
import org.idm.api.Note;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.DataFeature;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.StatePair;
import org.idm.api.notice.Notes;
import org.idm.api.spi.Bounds;
import org.idm.api.spi.Fit;
import org.idm.api.spi.FreeParameter;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Waning;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.PartitionedCurves;
import org.idm.core.law.waning.WanedTransition;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.Histories;
import org.idm.core.riskset.Recast;
import org.jspecify.annotations.Nullable;

/** Two curves that were fitted apart, and the shares of the three states that lie between them. */
public final class PartitionedFit implements Fit {
    private static final String NO_LAW = "a partitioned model has two curves and no joint law";

    /** Null where no patient links the endpoints. */
    private final @Nullable List<Recast> recasts;

    final CurveFit pfs;
    final CurveFit os;
    private final Cohort cohort;
    private final Lazy<PartitionedCurves> curves;

    private PartitionedFit(
            @Nullable List<Recast> recasts,
            CurveFit pfs,
            CurveFit os,
            Cohort cohort,
            Function<CurveFit, Hazard> hazards) {
        this.recasts = recasts;
        this.pfs = pfs;
        this.os = os;
        this.cohort = cohort;
        // Late entry selects by PFS, so that fit knows the ages at time 0.
        curves = new Lazy<>(() -> new PartitionedCurves(
                hazards.apply(pfs), hazards.apply(os), pfs.fit().background()));
    }

    public static PartitionedFit of(Cohort cohort, BiFunction<Endpoint, Cohort, Fit> fitter) {
        return of(List.of(CurveFit.recast(cohort, Endpoint.PFS), CurveFit.recast(cohort, Endpoint.OS)), cohort, fitter);
    }

    private static PartitionedFit of(List<Recast> recasts, Cohort cohort, BiFunction<Endpoint, Cohort, Fit> fitter) {
        return of(
                recasts,
                cohort,
                (Endpoint endpoint) -> fitter.apply(
                        endpoint, recasts.get(endpoint == Endpoint.OS ? 1 : 0).of(cohort)));
    }

    static PartitionedFit of(@Nullable List<Recast> recasts, Cohort cohort, Function<Endpoint, Fit> fitter) {
        return new PartitionedFit(
                recasts,
                CurveFit.of(Endpoint.PFS, () -> fitter.apply(Endpoint.PFS)),
                CurveFit.of(Endpoint.OS, () -> fitter.apply(Endpoint.OS)),
                cohort,
                CurveFit::hazard);
    }

    Stream<PartitionedCurves.Crossing> crossings() {
        return curves.isDefined() ? curves.get().crossings() : Stream.empty();
    }

    CurveFit curve(Endpoint endpoint) {
        return endpoint == Endpoint.OS ? os : pfs;
    }

    /** Returns the given rows of the two fits, and those that follow. From a later time than 0, a transition probability says why it is undefined. */
    public static List<Estimand> estimands(Stream<Estimand> ofFits, Grid grid) {
        return Stream.of(
                        ofFits.toList(),
                        Kind.CROSSING_TIME.all(),
                        Kind.ALIVE_AT_END.all(),
                        Kind.MEAN.all(),
                        Kind.MEAN_PROGRESSED.all(),
                        Kind.MEDIAN.all(),
                        LawEstimands.restrictedMeans(grid),
                        LawEstimands.curves(Kind.SURVIVAL.all(), grid),
                        LawEstimands.transitions(grid),
                        LawEstimands.joint(grid))
                .flatMap(List::stream)
                .filter(estimand -> !estimand.is(Kind.TRANSITION_PROBABILITY) || estimand.states().from == 0)
                .toList();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return estimands(Stream.concat(pfs.estimands(), os.estimands()), grid);
    }

    @Override
    public double estimate(Estimand estimand) {
        if (estimand.kind().isOfFitting()) {
            return curve(estimand.endpoint()).estimate(estimand);
        }
        PartitionedCurves both = curves.get();
        double t = estimand.t().orElse(Double.NaN);
        return switch (estimand.kind()) {
            case CROSSING_TIME ->
                both.crossing()
                        .orElseThrow(() -> new UndefinedException(
                                "the curve of PFS never gets " + PartitionedCurves.CLEARLY_ABOVE + " above that of OS"))
                        .start();
            case ALIVE_AT_END -> both.survival(Endpoint.OS, cohort.followUp());
            case SURVIVAL, LIFETIME_SURVIVAL -> both.survival(estimand.endpoint(), t);
            case TRANSITION_PROBABILITY ->
                share(estimand, both.survival(Endpoint.PFS, t), both.survival(Endpoint.OS, t));
            case JOINT_CDF, JOINT_SURVIVAL -> throw new UndefinedException(NO_LAW);
            default ->
                CurveFit.naming(
                        lawOf(estimand),
                        () -> estimand.kind().isMeanTime()
                                ? LawEstimands.mean(both::law, estimand)
                                : LawEstimands.value(both.law(lawOf(estimand)), estimand));
        };
    }

    private static Endpoint lawOf(Estimand estimand) {
        return estimand.isOf(Endpoint.PFS) ? Endpoint.PFS : Endpoint.OS;
    }

    private static double share(Estimand probability, double free, double alive) {
        if (probability.s().orElseThrow() > 0) {
            throw new UndefinedException(NO_LAW);
        }
        return switch (probability.states().to) {
            case 0 -> free;
            case 1 -> alive - free;
            default -> 1 - alive;
        };
    }

    @Override
    public double limit(Estimand estimand) {
        return estimand.kind().isOfFitting()
                ? curve(estimand.endpoint()).fit().limit(CurveFit.inner(estimand))
                : LawEstimands.limit(new Lazy<>(() -> curves.get().law(lawOf(estimand))), estimand);
    }

    @Override
    public Optional<Bounds> bounds(Estimand estimand) {
        return estimand.kind().isOfFitting()
                ? curve(estimand.endpoint()).fit().bounds(CurveFit.inner(estimand))
                : Bounds.of(estimand);
    }

    @Override
    public JointDistribution jointDistribution() {
        throw new UndefinedException(NO_LAW);
    }

    @Override
    public Optional<JointDistribution> alone(Endpoint endpoint) {
        return Optional.of(curves.get().law(endpoint));
    }

    @Override
    public PartitionedFit towards(Fit reference, Waning waning) {
        return new PartitionedFit(
                recasts,
                pfs,
                os,
                cohort,
                own -> WanedTransition.hazard(
                        own.hazard(),
                        ((PartitionedFit) reference).curve(own.endpoint()).hazard(),
                        waning));
    }

    @Override
    public Fit refit(Cohort resample) {
        return of(
                Objects.requireNonNull(recasts),
                resample,
                (endpoint, alone) -> curve(endpoint).fit().refit(alone));
    }

    @Override
    public Optional<Fit> fitAlike(Cohort others) {
        return Optional.of(of(
                others,
                (endpoint, alone) -> curve(endpoint).fit().fitAlike(alone).orElseThrow()));
    }

    @Override
    public Fit forPatient(Covariates patient) {
        return of(recasts, cohort, (Endpoint endpoint) -> curve(endpoint).fit().forPatient(patient));
    }

    @Override
    public List<Note> notes() {
        List<Note> notes = new ArrayList<>(
                Stream.concat(pfs.notes(), os.notes()).distinct().toList());
        if (curves.isDefined()) {
            crossings()
                    .max(Comparator.comparingDouble(PartitionedCurves.Crossing::gap))
                    .ifPresent(
                            crossing -> notes.add(
                                    Notes.of(
                                            NoteCode.CURVES_CROSS,
                                            "the curve of PFS lies above that of OS from "
                                                    + Text.number(crossing.start())
                                                    + (Double.isFinite(crossing.end())
                                                            ? " to " + Text.number(crossing.end())
                                                            : " on")
                                                    + ", by up to " + Text.number(crossing.gap(), 2)
                                                    + (crossings().count() > 1 ? " (and by less at other times)" : "")
                                                    + ", which no patients can do. PFS is cut down to OS there, so nobody is alive after progression")));
        }
        if (DataFeature.VISITS.isIn(cohort)) {
            notes.add(
                    Notes.of(
                            NoteCode.CURVES_AS_RECORDED,
                            "the curve of PFS ends each progression at the visit that showed it, and so runs high; three hazards allow for the gaps"));
        }
        if (Histories.entrySelectsByPfs(cohort)) {
            notes.add(
                    Notes.of(
                            NoteCode.CURVES_AS_RECORDED,
                            "late entrants are all progression-free, so the curve of OS runs high; three hazards allow for that"));
        }
        return notes;
    }

    @Override
    public Optional<String> choice() {
        return Stream.of(pfs, os)
                .flatMap(curve -> curve.fit().choice().map(family -> family + " for " + curve.endpoint()).stream())
                .reduce((first, second) -> first + " with " + second);
    }

    @Override
    public boolean isOnPlateau() {
        return pfs.fit().isOnPlateau() || os.fit().isOnPlateau();
    }

    @Override
    public Optional<Message> caveat(Estimand estimand) {
        return estimand.kind().isOfFitting()
                ? curve(estimand.endpoint()).caveat(estimand)
                : isOfOs(estimand) ? os.caveat(estimand) : pfs.caveat(estimand).or(() -> os.caveat(estimand));
    }

    /** Returns whether the curve of OS alone decides it. */
    static boolean isOfOs(Estimand estimand) {
        return estimand.isOf(Endpoint.OS)
                || estimand.isOf(StatePair.FREE_DEAD)
                || estimand.is(Kind.ALIVE_AT_END)
                || estimand.is(Kind.DEATH_HAZARD);
    }

    @Override
    public boolean extrapolates() {
        return true;
    }

    @Override
    public boolean describesGroup() {
        return pfs.fit().describesGroup();
    }

    @Override
    public Optional<BackgroundMortality> background() {
        return pfs.fit().background();
    }

    @Override
    public boolean isParametric() {
        return true;
    }

    @Override
    public List<FreeParameter> parameters() {
        return Stream.concat(pfs.parameters(), os.parameters()).toList();
    }

    @Override
    public List<Covariance> covariances() {
        return Stream.concat(pfs.covariances(), os.covariances()).toList();
    }

    @Override
    public double[][] covariance() {
        throw new UndefinedException(
                "the two curves are fitted to the same patients, so their likelihoods give no joint covariance; use the resamples");
    }

    @Override
    public double[] standardErrors(List<Estimand> estimands, Function<Fit, double[]> values) {
        double[] errors = new double[estimands.size()];
        Arrays.fill(errors, Double.NaN);
        for (CurveFit curve : List.of(pfs, os)) {
            List<Estimand> own = estimands.stream()
                    .filter(estimand -> estimand.isOf(curve.endpoint())
                            && whyNoError(estimand).isEmpty())
                    .toList();
            double[] found = own.isEmpty() ? new double[0] : curve.standardErrors(own);
            IntStream.range(0, found.length).forEach(i -> errors[estimands.indexOf(own.get(i))] = found[i]);
        }
        return errors;
    }

    @Override
    public Optional<Message> whyNoError(Estimand estimand) {
        return estimand.kind().isOfFitting()
                ? curve(estimand.endpoint()).whyNoError(estimand)
                : Optional.of(Message.of(
                        "the two curves are fitted to the same patients, so their errors are not independent",
                        Advice.use(Setting.INTERVALS.is("percentile"))));
    }
}
