package org.idm.api.estimand;

import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.idm.api.text.Text;

/**
 * One thing that is known of a run, with its type. The provenance writes it as a setting, whose name never changes.
 *
 * @param read serves only for saved results
 */
public record Fact<T>(String name, Function<T, String> write, Function<String, T> read) {
    /**
     * The cut of a running trial.
     *
     * @param value in the data's unit, or for a date its epoch day
     */
    public record Cut(double value, boolean isDate) {}

    public static final Fact<Command> COMMAND = new Fact<>(
            "command",
            command -> command.name().toLowerCase(Locale.ROOT),
            text -> Command.valueOf(text.toUpperCase(Locale.ROOT)));
    public static final Fact<List<String>> MEASURES = new Fact<>(
            "measures",
            names -> String.join(",", names),
            text -> Arrays.stream(text.split(",(?![^(]*\\))", -1))
                    .filter(name -> !name.isEmpty())
                    .toList());
    public static final Fact<String> TIME_UNIT = text("time_unit");
    public static final Fact<Double> DISCOUNT = number("discount");
    public static final Fact<Double> MORTALITY_RATIO = number("mortality_ratio");

    /** Of the time progression-free, and of that progressed. */
    public static final Fact<List<Double>> UTILITIES = numbers("utilities");

    /** The times at which it starts and ends. */
    public static final Fact<List<Double>> WANING = numbers("waning");

    /** The table's ages and sexes, in words. */
    public static final Fact<String> LIFE_TABLE = text("life_table");

    /** The interval method's name, or {@link #NO_INTERVALS}. */
    public static final Fact<String> INTERVALS = text("ci");

    public static final String NO_INTERVALS = "none";
    public static final Fact<Double> LEVEL = number("level");
    public static final Fact<Integer> RESAMPLES = count("resamples");

    /** The patient whom results describe, in words. */
    public static final Fact<String> PATIENT = text("at");

    /** It is there only if it is true. */
    public static final Fact<Boolean> BY_LIKELIHOOD =
            new Fact<>("fitted_by", fitted -> "maximum likelihood", text -> true);

    public static final Fact<Boolean> MODELS_NAMED =
            new Fact<>("models", named -> named ? "named" : "default", text -> !text.equals("default"));
    public static final Fact<List<DataFeature>> FEATURES =
            new Fact<>("likelihood", DataFeature::write, DataFeature::read);
    public static final Fact<Integer> DEATHS_LEFT_OUT = count("deaths_left_out");
    public static final Fact<String> REFERENCE = text("reference");

    /** Columns of the comparison of arms. */
    public static final Fact<List<String>> STRATA = columns("strata");

    public static final Fact<List<String>> ADJUSTED_FOR = columns("adjust");
    public static final Fact<List<String>> SUBGROUPS = columns("subgroups");

    /** It is there only if the other is not known. */
    public static final Fact<Endpoint> SOLE_ENDPOINT = new Fact<>("endpoint", Endpoint::name, Endpoint::valueOf);

    /** It is there only if no patient links PFS and OS. */
    public static final Fact<Boolean> UNLINKED = new Fact<>("unlinked", String::valueOf, Boolean::valueOf);

    /** The time up to which curves are drawn. */
    public static final Fact<Double> END = number("end");

    public static final Fact<Cut> CUT = new Fact<>(
            "cut",
            cut -> cut.isDate
                    ? LocalDate.ofEpochDay((long) Math.floor(cut.value)).toString()
                    : Text.exact(cut.value),
            text -> Text.isNumber(text)
                    ? new Cut(Double.parseDouble(text), false)
                    : new Cut((double) LocalDate.parse(text).toEpochDay(), true));
    public static final Fact<Double> TEST_LEVEL = number("test_level");
    public static final Fact<Integer> COMPLETIONS = count("completions");

    public static final Fact<Integer> PATIENTS = count("patients");
    public static final Fact<Integer> TRIALS = count("trials");
    public static final Fact<Double> TARGET_POWER = number("target_power");
    public static final Fact<String> CONTROL = text("control");
    public static final Fact<String> TREATMENT = text("treatment");

    // What a design assumes, in words.
    public static final Fact<String> POWER_OF = text("power_of");
    public static final Fact<String> TESTS = text("tests");
    public static final Fact<String> CONDUCT = text("conduct");
    public static final Fact<String> CONTROL_HAZARDS = text("hazards of control");
    public static final Fact<String> TREATMENT_HAZARDS = text("hazards of treatment");

    /** Returns the fact that says what people call a measure, if that is not its name. */
    public static Fact<String> label(String measure) {
        return text("label " + measure);
    }

    /** Returns the fact that a measure is local in time, so that its t is no horizon. It is there only if it is true. */
    public static Fact<Boolean> local(String measure) {
        return new Fact<>("local " + measure, String::valueOf, Boolean::valueOf);
    }

    /** Returns the fact that says how a model allows for switching, if it does. */
    public static Fact<SwitchMethod> switching(String model) {
        return new Fact<>("switching " + model, method -> method.suffix, SwitchMethod::named);
    }

    /** Returns the fact that says in a few words what a hypothesis of a design tests. */
    public static Fact<String> hypothesis(String name) {
        return text("hypothesis " + name);
    }

    /** Returns the fact that says whose events a solved size counts, unless it is everyone's. */
    public static Fact<String> counted(Endpoint endpoint) {
        return text("counted " + endpoint);
    }

    /** Returns the fact that says when and in whom an arm's hazard ratios differ from the plain ones. */
    public static Fact<String> qualification(String arm) {
        return text("ratios of " + arm);
    }

    /** Returns the fact that says in words what a model is. */
    public static Fact<String> description(String model) {
        return text("model " + model);
    }

    private static Fact<String> text(String name) {
        return new Fact<>(name, Function.identity(), Function.identity());
    }

    private static Fact<List<String>> columns(String name) {
        return new Fact<>(name, names -> String.join(",", names), text -> List.of(text.split(",", -1)));
    }

    private static Fact<Double> number(String name) {
        return new Fact<>(name, Text::exact, Double::valueOf);
    }

    private static Fact<Integer> count(String name) {
        return new Fact<>(name, String::valueOf, Integer::valueOf);
    }

    private static Fact<List<Double>> numbers(String name) {
        return new Fact<>(
                name,
                values -> values.stream().map(Text::exact).collect(Collectors.joining(",")),
                text -> Arrays.stream(text.split(",", -1)).map(Double::valueOf).toList());
    }
}
