package org.idm.parametric;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/** The result rows of one transition: the family's parameters, the coefficients, and the hazard ratios of the covariates. */
final class ParameterRows {
    private static final String BETA = "beta[";
    private static final String RATIO = "hr[";

    private ParameterRows() {}

    static List<String> names(Part part) {
        List<String> names = IntStream.range(0, part.family.parameters().size() + part.betas.length)
                .mapToObj(part::rowName)
                .toList();
        String prefix = part.transition().code() + ".";
        return Stream.concat(
                        names.stream(),
                        names.stream()
                                .filter(name -> name.startsWith(prefix + BETA))
                                .map(name -> prefix + RATIO + name.substring((prefix + BETA).length())))
                .toList();
    }

    static double value(Part part, String name) {
        int index = index(part, name);
        int own = part.family.parameters().size();
        if (part.hasEvents()) {
            return index < own
                    ? part.values[index]
                    : isRatio(name) ? Math.exp(part.betas[index - own]) : part.betas[index - own];
        }
        if (index < own && part.family.parameters().get(index).domain() == Parameter.Domain.NON_NEGATIVE) {
            return 0;
        }
        throw new UndefinedException(
                "the transition " + part.transition().arrow() + " has no events, so its hazard is 0");
    }

    /** A parameter at the edge of its domain has no interval: every resample would repeat the 0. */
    static Optional<Range> range(Part part, String name) {
        int index = index(part, name);
        if (index >= part.family.parameters().size()
                || part.family.parameters().get(index).domain() == Parameter.Domain.REAL) {
            return Optional.of(isRatio(name) ? Range.POSITIVE : Range.REAL);
        }
        return part.hasEvents() && part.values[index] > 0 ? Optional.of(Range.POSITIVE) : Optional.empty();
    }

    private static boolean isRatio(String name) {
        return name.startsWith(RATIO, "01.".length());
    }

    private static int index(Part part, String name) {
        List<Parameter> own = part.family.parameters();
        String wanted =
                isRatio(name) ? BETA + name.substring(("01." + RATIO).length()) : name.substring("01.".length());
        for (int i = 0; i < own.size() + part.betas.length; i++) {
            if (wanted.equals(
                    i < own.size()
                            ? own.get(i).name()
                            : part.spells.regressors.get(i - own.size()).name())) {
                return i;
            }
        }
        throw new InvalidInputException("no such parameter: " + name);
    }
}
