package org.idm.core.analysis;

import java.io.Serializable;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Grid;
import org.jspecify.annotations.Nullable;

/** The choices of an analysis, with names not yet resolved. Whoever hands one out hands out a copy. */
public final class Settings implements Serializable {
    private static final long serialVersionUID = 1L;

    /** The models of Fleischer et al., of Li and Zhang, and of Meller et al. */
    public String[] models = {"exponential", "weibull/reset/shared=shape", "weibull/forward"};

    public String[] measures = {"pearson", "kendall"};
    public Grid grid = Grid.empty();
    public String intervalMethod = "percentile";
    public int resamples = 1000;
    public double level = 0.95;
    public long seed = 1;
    public int threads = Runtime.getRuntime().availableProcessors();
    public @Nullable String reference;
    public Adjustment adjustment = Adjustment.DEFAULT;

    public Settings copy() {
        Settings copy = new Settings();
        copy.models = models;
        copy.measures = measures;
        copy.grid = grid;
        copy.intervalMethod = intervalMethod;
        copy.resamples = resamples;
        copy.level = level;
        copy.seed = seed;
        copy.threads = threads;
        copy.reference = reference;
        copy.adjustment = adjustment;
        return copy;
    }
}
