package org.idm.simulation;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.InvalidInputException;
import org.idm.api.ModelSpec;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Endpoint;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.notice.Refusal;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.Catalog;
import org.idm.core.ModelLaw;
import org.idm.core.spec.Specification;
import org.idm.simulation.calibration.RateSearch;
import org.idm.simulation.model.Checks;

/**
 * Finds the three rates that give a median PFS, a median OS and a value of a dependence measure. Methods throw
 * {@link InvalidInputException} for an impossible value. Immutable.
 */
public final class Calibration {
    private final Catalog catalog;
    private final double medianPfs;
    private final double medianOs;
    private final List<String> families;
    private final Clock clock;

    private Calibration(Catalog catalog, double medianPfs, double medianOs, List<String> families, Clock clock) {
        this.catalog = catalog;
        this.medianPfs = medianPfs;
        this.medianOs = medianOs;
        this.families = families;
        this.clock = clock;
    }

    /**
     * Returns the calibration of constant hazards to these medians, with 0 &lt; PFS &lt; OS.
     *
     * @param catalog the families and measures
     * @param medianPfs above 0
     * @param medianOs above the median of PFS
     */
    public static Calibration of(Catalog catalog, double medianPfs, double medianOs) {
        Refusal.INVALID_VALUE.unless(
                Checks.positive(Setting.MEDIAN_PFS, medianPfs) < Checks.positive(Setting.MEDIAN_OS, medianOs),
                Setting.MEDIAN_OS,
                " must be above ",
                Setting.MEDIAN_PFS);
        return new Calibration(catalog, medianPfs, medianOs, Collections.nCopies(3, "exponential"), Clock.FORWARD);
    }

    /**
     * Sets the three hazards but for their {@code rate}, as in {@code weibull(shape=1.3)}, and the clock. The rate of each
     * family must multiply its hazard.
     *
     * @param h01 the hazard of progression
     * @param h02 the hazard of death without progression
     * @param h12 the hazard of death after progression
     * @param ofH12 the time on which h12 runs
     */
    public Calibration withFamilies(String h01, String h02, String h12, Clock ofH12) {
        return new Calibration(catalog, medianPfs, medianOs, List.of(h01, h02, h12), ofH12);
    }

    /**
     * Returns the rates, the medians and the measure as rows, and the hazards in {@link Results#models}.
     *
     * @param measure its name, with any settings
     * @param target the value that it is to have
     * @throws InvalidInputException if the medians do not allow the target; the message gives the range that they do
     */
    public Results solve(String measure, double target) {
        List<Specification> specifications =
                families.stream().map(Specification::parse).toList();
        RateSearch search = new RateSearch(
                specifications.stream().map(this::unit).toList(), clock, medianPfs, medianOs, catalog.measure(measure));
        List<double[]> solutions = search.solve(target);
        double[] rates = solutions.get(0);
        ModelSpec spec = ModelSpec.of(
                text(specifications.get(0), rates[0]),
                text(specifications.get(1), rates[1]),
                text(specifications.get(2), rates[2]),
                clock);
        String model =
                specifications.stream().map(Specification::name).distinct().collect(Collectors.joining(",")) + "/"
                        + clock.label();
        Results.Builder results = Results.builder().add(Trial.ALL, model, spec);
        BiConsumer<Estimand, Double> add = (estimand, value) ->
                results.add(new Scope.Arm(Trial.ALL).key(model, estimand).row(value));
        int index = 0;
        for (Transition transition : Transition.values()) {
            add.accept(Kind.PARAMETER.of(transition, "rate"), rates[index++]);
        }
        ModelLaw law = ModelLaw.of(catalog.model(spec));
        add.accept(Kind.MEASURE.of(measure), catalog.measure(measure).value(law.jointDistribution()));
        add.accept(Kind.MEDIAN.of(Endpoint.PFS), law.jointDistribution().pfs().quantile(0.5));
        add.accept(Kind.MEDIAN.of(Endpoint.OS), law.jointDistribution().os().quantile(0.5));
        add.accept(Kind.PROGRESSION_PROBABILITY.only(), law.progressionProbability());
        if (solutions.size() > 1) {
            results.add(Notes.of(
                    NoteCode.SEVERAL_SOLUTIONS,
                    "other rates meet the target too, such as "
                            + Arrays.stream(solutions.get(1))
                                    .mapToObj(Text::number)
                                    .collect(Collectors.joining(", "))
                            + "; these have the fewest deaths without progression"));
        }
        return results.build(new RunFacts(catalog.provenance())
                .with(Fact.COMMAND, Command.CALIBRATE)
                .with(Fact.MEASURES, List.of(measure))
                .provenance());
    }

    private Hazard unit(Specification written) {
        Hazard unit = catalog.hazard(text(written, 1));
        double ratio = catalog.hazard(text(written, 2)).cumulativeHazard(medianPfs) / unit.cumulativeHazard(medianPfs);
        Refusal.UNSUPPORTED.unless(
                Math.abs(ratio - 2) < 1e-9 && !written.arguments().containsKey("rate"),
                written.name() + " cannot be calibrated: its rate must be left out, and must multiply its hazard");
        return unit;
    }

    private static String text(Specification written, double rate) {
        Map<String, List<Double>> arguments = new LinkedHashMap<>(written.arguments());
        arguments.put("rate", List.of(rate));
        return rate == 0 ? Specification.NO_HAZARD : new Specification(written.name(), arguments).toString();
    }

    /** Returns the two medians. */
    @Override
    public String toString() {
        return "median PFS " + Text.exact(medianPfs) + ", median OS " + Text.exact(medianOs);
    }
}
