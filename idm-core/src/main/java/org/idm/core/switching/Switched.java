package org.idm.core.switching;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Factors;
import org.idm.api.spi.Grid;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.text.Text;
import org.idm.core.spec.Specification;

/** A model that is fitted to the times which patients would have had without switching. Every refit repeats the adjustment. */
public record Switched(SwitchMethod method, TrialEstimator model, Factors factors) implements TrialEstimator {
    /** Returns the estimator of a specification, which may have the suffix of one method. */
    public static TrialEstimator parse(String spec, Function<String, TrialEstimator> plain) {
        List<SwitchMethod> methods = Specification.split(spec, '/').stream()
                .skip(1)
                .flatMap(part -> Arrays.stream(SwitchMethod.values()).filter(method -> method.suffix.equals(part)))
                .toList();
        if (methods.isEmpty()) {
            return plain.apply(spec);
        }
        Refusal.CONFLICT.unless(
                methods.size() == 1, "the model '" + spec + "' takes one method for switching; name a model for each");
        TrialEstimator model = plain.apply(recorded(spec));
        if (!methods.get(0).changesTimes()) {
            Refusal.UNSUPPORTED.unless(
                    model.isParametric(),
                    "/on-switch is for parametric models, and '" + recorded(spec)
                            + "' is none; use /rpsft or /two-stage");
            return plain.apply(spec);
        }
        Refusal.UNSUPPORTED.unless(
                !model.onlyCompares() || model.givesRatios(),
                "the model '" + spec + "' would test adjusted times as if they were observed; test the recorded ones");
        return new Switched(methods.get(0), model, Factors.NONE);
    }

    /** Returns the same model for the recorded times. */
    public static String recorded(String spec) {
        return Specification.split(spec, '/').stream()
                .filter(part -> Arrays.stream(SwitchMethod.values()).noneMatch(method -> method.suffix.equals(part)))
                .collect(Collectors.joining("/"));
    }

    @Override
    public AdjustedTrial fit(Arms trial) {
        return new AdjustedTrial(this, trial, null);
    }

    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return model.adjusted(adjustment).map(other -> new Switched(method, other, factors));
    }

    @Override
    public TrialEstimator comparing(Factors other) {
        return new Switched(method, model.comparing(other), other);
    }

    @Override
    public Optional<SwitchMethod> switching() {
        return Optional.of(method);
    }

    @Override
    public String description() {
        return (model.givesRatios() ? "Cox's hazard ratios" : model.description())
                + ", of the times without switching by " + method.words
                + (method == SwitchMethod.TWO_STAGE && !factors.ofSwitching().isEmpty()
                        ? " with " + Text.and(factors.ofSwitching())
                        : "")
                + ", which each resample finds anew"
                + (factors.recensoring() ? "" : " and which are not recensored")
                + (method == SwitchMethod.RPSFT
                        ? ". Psi and its limits come from the log-rank test, which has the strata but no covariates"
                        : "")
                + (!model.givesRatios()
                        ? ""
                        : method == SwitchMethod.RPSFT
                                ? ". The limits of the ratio of OS keep the p-value of the recorded times, and those of PFS come from the resamples"
                                : ". Their limits come from the resamples");
    }

    @Override
    public boolean onlyCompares() {
        return model.onlyCompares();
    }

    @Override
    public boolean givesRatios() {
        return model.givesRatios();
    }

    @Override
    public boolean usesLikelihood() {
        return model.usesLikelihood();
    }

    @Override
    public boolean wanes() {
        return model.wanes();
    }

    @Override
    public boolean isParametric() {
        return model.isParametric();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return model.estimands(grid);
    }

    @Override
    public boolean hasJointDistribution() {
        return model.hasJointDistribution();
    }

    @Override
    public boolean isMarginal() {
        return model.isMarginal();
    }
}
