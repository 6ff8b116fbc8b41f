package org.idm.nonparametric;

import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.idm.api.Cohort;
import org.idm.api.Message;
import org.idm.api.estimand.DataFeature;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Plugins;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.spec.Specification;

/** Knows the nonparametric estimators, and what in the data each cannot honour. */
public final class NonparametricProvider implements EstimatorProvider {
    private static final String WITH_TAIL = "aalen-johansen+";
    private static final String IMPUTED = "km-imputed";
    private static final String MARGINAL = "the Kaplan-Meier curves of PFS and OS";

    /** Scans hide most direct deaths among the unclear ones, so those get no shape. docs/validation.md shows how well these serve. */
    private static final List<String> WORKING_MODELS =
            List.of("weibull,exponential,weibull/forward", "weibull,exponential,weibull/reset", "exponential");

    private static final Message WITHOUT_COVARIATES =
            Message.of(Setting.COVARIATES, Advice.of("; use a parametric model, or ", Setting.GROUP));
    private static final Map<DataFeature, Message> ANY_TIMES = Map.of(DataFeature.COVARIATES, WITHOUT_COVARIATES);
    private static final Map<DataFeature, Message> EXACT_TIMES = with(
            ANY_TIMES,
            DataFeature.VISITS,
            Setting.ASSESSMENTS_EVERY,
            ", ",
            Setting.LAST_CLEAR,
            " or ",
            Setting.AFTER_PFS_CENSORING.is("unknown"),
            "; use km-imputed, turnbull or a parametric model");

    private static Map<DataFeature, Message> with(
            Map<DataFeature, Message> refused, DataFeature feature, Object... words) {
        Map<DataFeature, Message> more = new EnumMap<>(refused);
        more.put(feature, Message.of(words));
        return more;
    }

    private static Map<DataFeature, Message> fromStart(Map<DataFeature, Message> refused, String instead) {
        return with(
                refused,
                DataFeature.DELAYED_ENTRY,
                Setting.ENTRY,
                ", which selects patients by their PFS; use " + instead);
    }

    @Override
    public String name() {
        return "nonparametric";
    }

    @Override
    public List<String> modelNames() {
        return List.of(
                "kaplan-meier",
                "aalen-johansen",
                "landmark",
                "km-weighted",
                IMPUTED,
                "turnbull",
                "cox",
                "logrank",
                "maxcombo",
                WITH_TAIL + "MODEL");
    }

    @Override
    public Optional<Estimator> estimator(String spec, Plugins plugins) {
        if (List.of(IMPUTED, "turnbull").contains(spec) && isFamily(spec, plugins)) {
            return Optional.empty();
        }
        if (spec.startsWith(WITH_TAIL)) {
            Estimator tail = plugins.estimator(spec.substring(WITH_TAIL.length()));
            return Optional.of(new Plain(
                    "Nelson-Aalen increments within follow-up and a parametric model after it: " + tail.description(),
                    true,
                    true,
                    EXACT_TIMES,
                    (cohort, adjustment) -> new TailedFit(
                            new AalenJohansen(new Paths(cohort), cohort),
                            tail.adjusted(adjustment).orElse(tail).fit(cohort)),
                    Adjustment.DEFAULT));
        }
        if (spec.startsWith(IMPUTED + "+")) {
            return Optional.of(imputed(List.of(spec.substring(IMPUTED.length() + 1)), plugins));
        }
        return Optional.ofNullable(
                switch (spec) {
                    case "kaplan-meier" -> new Plain(MARGINAL, false, ANY_TIMES, KaplanMeier::of);
                    case "aalen-johansen" ->
                        new Plain(
                                "the discrete Markov law of the Aalen-Johansen estimator",
                                true,
                                EXACT_TIMES,
                                cohort -> new AalenJohansen(new Paths(cohort), cohort));
                    case "landmark" ->
                        new Plain(
                                "the Aalen-Johansen estimator among those in a given state at a given time",
                                false,
                                EXACT_TIMES,
                                cohort -> new Landmark(new Paths(cohort), cohort));
                    case "km-weighted" ->
                        new Plain(
                                "the Kaplan-Meier jumps of OS, put on the observed pairs",
                                true,
                                fromStart(EXACT_TIMES, "aalen-johansen"),
                                KmWeighted::of);
                    case IMPUTED -> imputed(WORKING_MODELS, plugins);
                    case "turnbull" ->
                        new Plain(
                                "Turnbull's curve of PFS, from the intervals in which it lies",
                                false,
                                fromStart(ANY_TIMES, "a parametric model"),
                                Turnbull::new);
                    default -> null;
                });
    }

    /** A plugin's family may have had a name before an estimator took it. */
    private static boolean isFamily(String name, Plugins plugins) {
        return plugins.families().stream().anyMatch(family -> family.name().equals(name));
    }

    private static Estimator imputed(List<String> models, Plugins plugins) {
        Map<String, Estimator> candidates = new LinkedHashMap<>();
        for (String model : models) {
            Estimator estimator = plugins.estimator(model);
            Refusal.UNSUPPORTED.unless(
                    estimator.isParametric(),
                    "the working model of " + IMPUTED + " must be parametric, and '" + model + "' is not");
            candidates.put(model, estimator);
        }
        return new Plain(
                "the Kaplan-Meier jumps of OS, put on the observed pairs, with each progression spread over its gap as a working model has it",
                true,
                fromStart(ANY_TIMES, "a parametric model"),
                cohort -> KmImputed.of(cohort, candidates));
    }

    @Override
    public Optional<TrialEstimator> trialEstimator(String spec, Plugins plugins) {
        return !spec.equals("cox") && isFamily(Specification.leadingName(spec), plugins)
                ? Optional.empty()
                : GroupComparison.named(spec);
    }

    /**
     * An estimator of a whole group.
     *
     * @param refused what it cannot honour, each with the settings that give it and what to do
     */
    private record Plain(
            String description,
            boolean usesLikelihood,
            boolean hasJointDistribution,
            Map<DataFeature, Message> refused,
            BiFunction<Cohort, Adjustment, Fit> fitter,
            Adjustment adjustment)
            implements Estimator {
        Plain(
                String description,
                boolean hasJointDistribution,
                Map<DataFeature, Message> refused,
                Function<Cohort, Fit> fitter) {
            this(
                    description,
                    false,
                    hasJointDistribution,
                    refused,
                    (cohort, unused) -> fitter.apply(cohort),
                    Adjustment.DEFAULT);
        }

        @Override
        public boolean isMarginal() {
            return description.equals(MARGINAL);
        }

        /** The curves hold deaths of all causes as they are, so only a tail uses a life table. */
        @Override
        public Optional<Estimator> adjusted(Adjustment other) {
            return other.isOfWholeGroup()
                    ? Optional.of(new Plain(description, usesLikelihood, hasJointDistribution, refused, fitter, other))
                    : Optional.empty();
        }

        @Override
        public Fit fit(Cohort cohort) {
            for (DataFeature feature : List.of(DataFeature.COVARIATES, DataFeature.VISITS, DataFeature.DELAYED_ENTRY)) {
                Message words = refused.get(feature);
                if (words != null && feature.isIn(cohort)) {
                    throw Refusal.UNSUPPORTED.of("it cannot honour ", words);
                }
            }
            return fitter.apply(cohort, adjustment);
        }
    }
}
