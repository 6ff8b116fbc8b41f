package org.idm.api.spi;

import java.util.List;
import java.util.random.RandomGenerator;
import org.idm.api.Cohort;
import org.idm.api.UndefinedException;

/** A fit to endpoints that no patient links. They are of the same patients, so they cannot be resampled apart. */
public interface UnlinkedFit extends Fit {
    /** Returns a trial of the same size and censoring that is drawn from this fit, and unlinked. */
    Unlinked simulate(RandomGenerator random);

    /** Fits another such trial, starting from this fit and keeping its choices. */
    UnlinkedFit refit(Unlinked other);

    /** Returns the fits with few and with many direct deaths, if their count is open. It throws {@link org.idm.api.UndefinedException} if one fails. */
    List<Fit> alternatives();

    @Override
    default Fit refit(Cohort resample) {
        throw new UndefinedException(
                "the fit is to PFS and OS that no patient links, so there are no patients to weight");
    }
}
