package org.idm.core.engine;

import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;
import org.idm.api.LifeTable;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Factors;
import org.idm.api.spi.Grid;
import org.idm.api.spi.Utilities;
import org.idm.api.spi.Waning;
import org.jspecify.annotations.Nullable;

/** The choices of an analysis, with names not yet resolved. */
public record Settings(
        List<String> models,
        boolean modelsNamed,
        boolean automaticHorizon,
        List<String> measures,
        Grid grid,
        String intervalMethod,
        int resamples,
        double level,
        long seed,
        int threads,
        @Nullable String reference,
        Adjustment adjustment,
        @Nullable LifeTable lifeTable,
        @Nullable Double mortalityRatio,
        @Nullable Double discount,
        @Nullable Utilities utilities,
        @Nullable Waning waning,
        @Nullable String timeUnit,
        boolean summaryIntervals,
        Factors factors,
        boolean pathways)
        implements Serializable {
    /** The models are those of Fleischer et al., of Li and Zhang, and of Meller et al. */
    public static Settings defaults() {
        return new Settings(
                List.of("exponential", "weibull/reset/shared=shape", "weibull/forward"),
                false,
                false,
                List.of("pearson", "kendall"),
                Grid.empty(),
                "percentile",
                1000,
                0.95,
                1,
                Runtime.getRuntime().availableProcessors(),
                null,
                Adjustment.DEFAULT,
                null,
                null,
                null,
                null,
                null,
                null,
                true,
                Factors.NONE,
                false);
    }

    public Settings with(Consumer<Draft> change) {
        Draft draft = new Draft(this);
        change.accept(draft);
        return new Settings(
                draft.models,
                draft.modelsNamed,
                draft.automaticHorizon,
                draft.measures,
                draft.grid,
                draft.intervalMethod,
                draft.resamples,
                draft.level,
                draft.seed,
                draft.threads,
                draft.reference,
                draft.adjustment,
                draft.lifeTable,
                draft.mortalityRatio,
                draft.discount,
                draft.utilities,
                draft.waning,
                draft.timeUnit,
                draft.summaryIntervals,
                draft.factors,
                draft.pathways);
    }

    /** A copy that can be changed. */
    public static final class Draft {
        public List<String> models;
        public boolean modelsNamed;
        public boolean automaticHorizon;
        public List<String> measures;
        public Grid grid;
        public String intervalMethod;
        public int resamples;
        public double level;
        public long seed;
        public int threads;
        public @Nullable String reference;
        public Adjustment adjustment;
        public @Nullable LifeTable lifeTable;
        public @Nullable Double mortalityRatio;
        public @Nullable Double discount;
        public @Nullable Utilities utilities;
        public @Nullable Waning waning;
        public @Nullable String timeUnit;
        public boolean summaryIntervals;
        public Factors factors;
        public boolean pathways;

        private Draft(Settings from) {
            models = from.models;
            modelsNamed = from.modelsNamed;
            automaticHorizon = from.automaticHorizon;
            measures = from.measures;
            grid = from.grid;
            intervalMethod = from.intervalMethod;
            resamples = from.resamples;
            level = from.level;
            seed = from.seed;
            threads = from.threads;
            reference = from.reference;
            adjustment = from.adjustment;
            lifeTable = from.lifeTable;
            mortalityRatio = from.mortalityRatio;
            discount = from.discount;
            utilities = from.utilities;
            waning = from.waning;
            timeUnit = from.timeUnit;
            summaryIntervals = from.summaryIntervals;
            factors = from.factors;
            pathways = from.pathways;
        }
    }
}
