package org.idm.parametric;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.idm.api.Clock;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.Parameter;
import org.idm.api.Patient;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.TransitionSample;
import org.idm.api.Trial;
import org.idm.core.Analysis;
import org.junit.jupiter.api.Test;

class PluginFeaturesTest {
    private static final String MODEL = "mixture,exponential,exponential";

    /** Follow-up is so long that the share is a binomial proportion, here 9 of 10, with the logit interval of one. */
    @Test
    void aShareHasLimitsBelowOne() {
        List<Patient> patients = IntStream.rangeClosed(1, 20)
                .mapToObj(i -> Patient.of(i <= 2 ? i : 1000, i <= 2, 1000, false))
                .toList();
        ResultRow row = Samples.row(
                Samples.run(
                        Analysis.of(Samples.CATALOG.with(new Mixture()))
                                .withModels(MODEL)
                                .withIntervals("delta"),
                        patients),
                MODEL,
                "01.spared");
        assertEquals(0.9, row.estimate().orElseThrow(), 1e-6);
        assertEquals(
                1 / (1 + Math.exp(-Math.log(9) - 1.959964 / Math.sqrt(20 * 0.09))),
                row.upper().orElseThrow(),
                1e-5);
    }

    @Test
    void autoNamesAFamilyThatThrowsUnlessItOptsOut() {
        for (boolean candidate : new boolean[] {true, false}) {
            HazardFamily broken = new Mixture() {
                @Override
                public Hazard hazard(double... p) {
                    throw new IllegalStateException("broken");
                }

                @Override
                public boolean isAutoCandidate() {
                    return candidate;
                }
            };
            List<Patient> patients = Samples.weibull(Clock.RESET, 100, 1);
            Results results = Samples.run(
                    Analysis.of(Samples.CATALOG.with(broken)).withResamples(0).withModels("auto"), patients);
            assertEquals(
                    Samples.run(Samples.POINTS.withModels("auto"), patients).rows(), results.rows());
            assertEquals(
                    candidate,
                    results.notes().stream()
                            .anyMatch(note -> note.code().equals("family-failed")
                                    && note.message().matches(".*'mixture'.*broken")));
        }
    }

    /** A Weibull hazard whose power is a setting, which it does not report. Without one it chooses 1.5. */
    private record Forgetful(double power) implements HazardFamily {
        @Override
        public String name() {
            return "forgetful";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.positive("rate"));
        }

        @Override
        public double[] start(double rate) {
            return new double[] {rate};
        }

        @Override
        public Hazard hazard(double... p) {
            return Hazard.of(t -> p[0] * power * Math.pow(t, power - 1), t -> p[0] * Math.pow(t, power));
        }

        @Override
        public Set<String> settingNames() {
            return Set.of("power");
        }

        @Override
        public HazardFamily withSettings(Map<String, List<Double>> settings) {
            return new Forgetful(settings.get("power").get(0));
        }

        @Override
        public HazardFamily adaptedTo(TransitionSample sample) {
            return power == 1 ? new Forgetful(1.5) : this;
        }
    }

    @Test
    void savedHazardsHaveTheTypedSettingsOrAreWithheld() {
        Analysis analysis = Analysis.of(Samples.CATALOG.with(new Forgetful(1)))
                .withResamples(0)
                .withMeasures("kendall")
                .withHorizon(3);
        List<Patient> patients = Samples.weibull(Clock.RESET, 100, 1);
        for (String model : List.of("forgetful(power=2)", "cure:forgetful(power=2),weibull,weibull")) {
            Results fitted = Samples.run(analysis.withModels(model), patients);
            Quantity kendall = Quantity.of("kendall", 3);
            assertEquals(
                    fitted.row(Trial.ALL, model, kendall)
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    analysis.evaluate(fitted.models().get(Trial.ALL).get(model)).rows().stream()
                            .filter(row -> row.quantity().equals(kendall))
                            .findFirst()
                            .orElseThrow()
                            .estimate()
                            .orElseThrow(),
                    1e-9);
        }
        Results chosen = Samples.run(analysis.withModels("forgetful"), patients);
        assertEquals(Map.of(), chosen.models());
        assertTrue(Samples.note(chosen, "hazards-not-saved").contains("forgetful"));
    }

    @Test
    void onlySettingsThatWereChosenHaveRows() {
        List<Patient> patients = IntStream.rangeClosed(1, 7)
                .mapToObj(i -> Patient.of(i, true, 2 * i, true))
                .toList();
        String model = "piecewise,exponential,piecewise(cuts=[5])";
        assertEquals(
                List.of("01.chosen.cuts[1] 3.0", "01.chosen.cuts[2] 5.0"),
                Samples.run(Samples.POINTS.withModels(model), patients).rows().stream()
                        .filter(row -> row.quantity().name().contains("chosen"))
                        .map(row -> row.quantity() + " " + row.estimate().orElseThrow())
                        .toList());
    }
}
