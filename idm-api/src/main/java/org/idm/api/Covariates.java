package org.idm.api;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** The values of a patient's covariates, by name: numbers, or the levels of categorical ones. Immutable. */
public final class Covariates implements Serializable {
    private static final long serialVersionUID = 1L;
    private static final Covariates NONE = new Covariates(new String[0], new Serializable[0]);

    private final String[] names;
    private final Serializable[] values;

    private Covariates(String[] names, Serializable[] values) {
        this.names = names;
        this.values = values;
    }

    /** Returns the empty set of covariates. */
    public static Covariates none() {
        return NONE;
    }

    /**
     * Returns a copy with one more number, or throws {@link InvalidInputException} if it is not finite or the name is taken.
     *
     * @param name one that is not yet taken
     * @param value a finite number
     */
    public Covariates with(String name, double value) {
        if (!Double.isFinite(value)) {
            throw new InvalidInputException("the covariate '" + name + "' must be a finite number, not " + value);
        }
        return plus(name, value + 0.0);
    }

    /**
     * Returns a copy with one more level, or throws {@link InvalidInputException} if the name is taken.
     *
     * @param name one that is not yet taken
     * @param level any text; levels are told apart exactly
     */
    public Covariates with(String name, String level) {
        return plus(name, level);
    }

    /** Returns the names, in the order in which they were added. */
    public List<String> names() {
        return List.of(names);
    }

    /** Returns the value of a numeric covariate; nothing for a categorical or unknown one. */
    public OptionalDouble number(String name) {
        return value(name) instanceof Double number ? OptionalDouble.of(number) : OptionalDouble.empty();
    }

    /** Returns the level of a categorical covariate; nothing for a numeric or unknown one. */
    public Optional<String> level(String name) {
        return value(name) instanceof String level ? Optional.of(level) : Optional.empty();
    }

    private @Nullable Object value(String name) {
        int index = Arrays.asList(names).indexOf(name);
        return index < 0 ? null : values[index];
    }

    private Covariates plus(String name, Serializable value) {
        if (value(name) != null) {
            throw new InvalidInputException("the covariate '" + name + "' is given twice");
        }
        Covariates more =
                new Covariates(Arrays.copyOf(names, names.length + 1), Arrays.copyOf(values, names.length + 1));
        more.names[names.length] = name;
        more.values[names.length] = value;
        return more;
    }

    static int compare(Covariates first, Covariates second) {
        if (first.values == second.values) {
            return 0;
        }
        int order = Arrays.compare(first.names, second.names);
        for (int i = 0; order == 0 && i < first.values.length; i++) {
            Object a = first.values[i];
            Object b = second.values[i];
            order = a instanceof Double x && b instanceof Double y
                    ? x.compareTo(y)
                    : a instanceof String x && b instanceof String y ? x.compareTo(y) : a instanceof Double ? -1 : 1;
        }
        return order;
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Covariates that && compare(this, that) == 0;
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(values);
    }

    /** Returns the values in the form {@code age=60, sex=F}. */
    @Override
    public String toString() {
        return IntStream.range(0, names.length)
                .mapToObj(i -> names[i] + "=" + (values[i] instanceof Double number ? Text.exact(number) : values[i]))
                .collect(Collectors.joining(", "));
    }
}
