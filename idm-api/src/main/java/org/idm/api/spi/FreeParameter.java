package org.idm.api.spi;

import java.util.List;
import java.util.Optional;
import org.idm.api.Parameter;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;

/**
 * One parameter that a fit has estimated.
 *
 * @param estimand its row; for a shared parameter, that of the first transition
 * @param covariate whose coefficient it is, if it is one
 * @param level which level of a categorical covariate
 */
public record FreeParameter(
        Estimand estimand,
        Parameter parameter,
        List<Transition> transitions,
        Optional<String> covariate,
        Optional<String> level) {}
