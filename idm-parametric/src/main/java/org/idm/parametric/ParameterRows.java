package org.idm.parametric;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.api.UndefinedException;

/** The result rows of one transition's parameters. */
final class ParameterRows {
    private ParameterRows() {}

    static List<String> names(Part part) {
        return IntStream.range(0, part.family.parameters().size() + part.betas.length)
                .mapToObj(part::rowName)
                .toList();
    }

    static double value(Part part, String name) {
        int index = index(part, name);
        int own = part.family.parameters().size();
        if (part.hasEvents()) {
            return index < own ? part.values[index] : part.betas[index - own];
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
            return Optional.of(Range.REAL);
        }
        return part.hasEvents() && part.values[index] > 0 ? Optional.of(Range.POSITIVE) : Optional.empty();
    }

    private static int index(Part part, String name) {
        List<Parameter> own = part.family.parameters();
        String wanted = name.substring("01.".length());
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
