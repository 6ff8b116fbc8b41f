package org.idm.testkit;

import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.ToDoubleFunction;
import org.idm.api.DependenceMeasure;
import org.idm.api.Hazard;
import org.idm.api.HazardFamily;
import org.idm.api.JointDistribution;
import org.idm.api.Parameter;
import org.idm.api.TransitionSample;
import org.junit.jupiter.api.Test;

/** Each plugin here is wrong in one way, and the contract must say how. */
class WrongPluginsTest {
    /** A constant hazard, unless a test overrides a part. */
    private static class Constant implements HazardFamily {
        @Override
        public String name() {
            return "constant";
        }

        @Override
        public List<Parameter> parameters() {
            return List.of(Parameter.positive("rate"));
        }

        @Override
        public Hazard hazard(double... p) {
            return Hazard.of(t -> p[0], t -> p[0] * t);
        }

        @Override
        public double[] start(double rate) {
            return new double[] {rate};
        }
    }

    private static HazardFamilyContract contract(HazardFamily family) {
        return new HazardFamilyContract() {
            @Override
            protected HazardFamily family() {
                return family;
            }

            @Override
            protected List<double[]> examples() {
                return List.of(new double[] {0.5});
            }
        };
    }

    private static HazardFamilyContract contract(Hazard hazard) {
        return contract(new Constant() {
            @Override
            public Hazard hazard(double... p) {
                return hazard;
            }
        });
    }

    private static DependenceMeasureContract measuring(ToDoubleFunction<JointDistribution> value) {
        return new DependenceMeasureContract() {
            @Override
            protected DependenceMeasure measure() {
                return new DependenceMeasure() {
                    @Override
                    public String name() {
                        return "Wrong name";
                    }

                    @Override
                    public double value(JointDistribution law) {
                        return value.applyAsDouble(law);
                    }
                };
            }
        };
    }

    private static void assertSays(String advice, org.junit.jupiter.api.function.Executable check) {
        String message = assertThrows(AssertionError.class, check).getMessage();
        assertTrue(message.contains(advice), message);
    }

    @Test
    void wrongHazardsAreCaught() {
        assertSays(
                "must be the derivative",
                contract(Hazard.of(t -> t, t -> t * t))::hazardIsTheDerivativeOfTheCumulativeHazard);
        assertSays(
                "work in logs",
                contract(Hazard.of(t -> Math.exp(-t) * Math.exp(t), t -> t))::givesNumbersInTheFarTails);
        assertSays("start from 0", contract(Hazard.of(t -> 1, t -> t + 1e-3))::givesNumbersInTheFarTails);
        assertSays("let the scale follow", contract(Hazard.of(t -> 1, t -> t))::startsNearAConstantHazardInAnyTimeUnit);
    }

    @Test
    void wrongShortcutsAreCaught() {
        class Unit implements Hazard {
            @Override
            public double hazard(double t) {
                return 1;
            }

            @Override
            public double cumulativeHazard(double t) {
                return t;
            }
        }
        assertSays("must invert", contract(new Unit() {
            @Override
            public OptionalDouble inverseCumulativeHazard(double value) {
                return OptionalDouble.of(2 * value);
            }
        })::shortcutsAgreeWithTheRequiredMethods);
        assertSays("tailIndex is 3.0", contract(new Unit() {
            @Override
            public OptionalDouble tailIndex() {
                return OptionalDouble.of(3);
            }
        })::shortcutsAgreeWithTheRequiredMethods);
        assertSays("rescale", contract(new Constant() {
            @Override
            public Optional<double[]> rescale(double[] p, double factor) {
                return Optional.of(new double[] {p[0] * factor});
            }
        })::rescalesToTheSameHazard);
        assertSays("maximize", contract(new Constant() {
            @Override
            public Optional<double[]> maximize(TransitionSample sample, double[] near) {
                return Optional.of(new double[] {1.1 * sample.totalEvents() / sample.timeAtRisk()});
            }
        })::fitRecoversTheParameters);
    }

    /** A Weibull hazard whose power is a setting, which it does not report. */
    private static class Forgetful extends Constant {
        final double power;

        Forgetful(double power) {
            this.power = power;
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
    }

    @Test
    void settingsThatAreLostInSavingAreCaught() {
        assertSays("override settings()", contract(new Forgetful(1))::settingsSurviveSaving);
        assertSays("what adaptedTo chose", contract(new Forgetful(1) {
            @Override
            public HazardFamily withSettings(Map<String, List<Double>> settings) {
                return this;
            }

            @Override
            public HazardFamily adaptedTo(TransitionSample sample) {
                return new Forgetful(1.1);
            }
        })::settingsSurviveSaving);
    }

    @Test
    void wrongMeasuresAreCaught() {
        AtomicInteger calls = new AtomicInteger();
        assertSays("lower-case", measuring(law -> 0)::describesItself);
        assertSays(
                "no state",
                measuring(law -> 1.0 / calls.incrementAndGet())::isRepeatableOnBothClocksWithAndWithoutAHorizon);
        assertSays("time unit", measuring(law -> law.cdf(1, 2))::ignoresTheTimeUnit);
        assertSays("PFS equals OS", measuring(law -> law.concordance() / 2)::knowsPerfectDependence);
        assertSays("density", measuring(law -> law.os().tieProbability() == 0 ? 1 : 0)::agreesWithALargeSample);
        assertSays(
                "throw UndefinedException",
                measuring(law -> law.covariance() / law.os().variance())::saysWhenItDoesNotExist);
        assertSays("let the law's", measuring(law -> 0)::saysWhenItDoesNotExist);
    }

    @Test
    void aFamilyThatThrowsInItsDomainIsCaught() {
        assertSays("narrow the domain", contract(new Constant() {
            @Override
            public Hazard hazard(double... p) {
                if (p[0] >= 1) {
                    throw new IllegalArgumentException();
                }
                return super.hazard(p);
            }
        })::throwsNowhereInItsDomain);
    }

    @Test
    void wrongWrappersAndWordsAreCaught() {
        HazardFamilyContract careless = contract(new Constant() {
            @Override
            public String name() {
                return "cox";
            }

            @Override
            public Set<String> wordSettingNames() {
                return Set.of("link");
            }

            @Override
            public Map<String, String> familySettings() {
                return Map.of("base", "weibull");
            }
        });
        assertSays("cox/forward", careless::leavesTheEstimatorsTheirNames);
        assertSays("for an unknown link", careless::refusesAnUnknownWord);
        assertSays("must hold those of the inner families", careless::wrapsAnyFamily);
    }

    @Test
    void aMeasureThatLooksPastItsLatestTimeIsCaught() {
        assertSays("after latestTime()", new DependenceMeasureContract() {
            @Override
            protected DependenceMeasure measure() {
                return new DependenceMeasure() {
                    @Override
                    public String name() {
                        return "late";
                    }

                    @Override
                    public OptionalDouble latestTime() {
                        return OptionalDouble.of(1);
                    }

                    @Override
                    public double value(JointDistribution law) {
                        return law.os().survival(2);
                    }
                };
            }
        }::looksNoFurtherThanItsLatestTime);
    }
}
