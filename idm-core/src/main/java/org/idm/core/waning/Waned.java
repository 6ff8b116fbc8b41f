package org.idm.core.waning;

import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Arms;
import org.idm.api.spi.Fit;
import org.idm.api.spi.Grid;
import org.idm.api.spi.TrialEstimate;
import org.idm.api.spi.TrialEstimator;
import org.idm.api.spi.Waning;
import org.idm.api.text.Setting;
import org.idm.core.numeric.Lazy;
import org.idm.core.spec.Specification;
import org.jspecify.annotations.Nullable;

/** A model whose fit of each arm turns into that of the reference. An arm then depends on both, and so does its resample. */
public record Waned(TrialEstimator model, Waning waning) implements TrialEstimator {
    private record Fits(TrialEstimate fits, String reference, Waning waning) implements TrialEstimate {
        @Override
        public Optional<Fit> arm(String name) {
            return name.equals(reference)
                    ? fits.arm(name)
                    : fits.arm(name).map(own -> new WanedFit(own, new Lazy<>(this::ofReference), waning));
        }

        private Fit ofReference() {
            try {
                return fits.arm(reference).orElseThrow();
            } catch (UndefinedException e) {
                throw e.reworded("it wanes towards " + reference + ", whose fit failed: ", e.content());
            }
        }

        @Override
        public TrialEstimate refit(Arms resample) {
            return new Fits(fits.refit(resample), reference, waning);
        }

        @Override
        public TrialEstimate refit(Arms others, Set<String> changed) {
            return new Fits(fits.refit(others, changed), reference, waning);
        }
    }

    /** Returns the model as it is if there is no waning, or it has nothing that could wane. */
    public static TrialEstimator of(String name, TrialEstimator model, @Nullable Waning waning) {
        if (waning == null || !model.wanes()) {
            return model;
        }
        Refusal.UNSUPPORTED.unless(
                !Specification.split(name, '/').contains("frailty"),
                "the model '" + name + "' cannot honour ",
                Setting.WANING,
                ": each group has a frailty of its own, so the reference has no hazard for the same patient; leave out /frailty");
        return new Waned(model, waning);
    }

    @Override
    public TrialEstimate fit(Arms trial) {
        return new Fits(model.fit(trial), trial.reference(), waning);
    }

    @Override
    public Arms behind(String arm, Arms trial) {
        return model.behindBoth(arm, trial);
    }

    @Override
    public Optional<TrialEstimator> adjusted(Adjustment adjustment) {
        return model.adjusted(adjustment).map(other -> new Waned(other, waning));
    }

    @Override
    public String description() {
        return model.description();
    }

    @Override
    public boolean usesLikelihood() {
        return model.usesLikelihood();
    }

    @Override
    public boolean isParametric() {
        return model.isParametric();
    }

    @Override
    public boolean wanes() {
        return model.wanes();
    }

    @Override
    public List<Estimand> estimands(Grid grid) {
        return model.estimands(grid);
    }

    @Override
    public boolean takesUnlinked() {
        return model.takesUnlinked();
    }

    @Override
    public Optional<SwitchMethod> switching() {
        return model.switching();
    }
}
