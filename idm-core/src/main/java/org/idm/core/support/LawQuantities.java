package org.idm.core.support;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.Clock;
import org.idm.api.IllnessDeathModel;
import org.idm.api.InvalidInputException;
import org.idm.api.JointDistribution;
import org.idm.api.Marginal;
import org.idm.api.Quantity;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.UndefinedException;
import org.idm.api.spi.Grid;
import org.idm.core.law.Law;
import org.idm.core.numeric.March;

/** The result rows that are read off a law, whichever estimator made it. */
public final class LawQuantities {
    public static final List<String> SURVIVAL = List.of("surv_pfs", "surv_os");
    public static final List<String> MEANS = List.of("mean_pfs", "mean_os");
    public static final List<String> DEVIATIONS = List.of("sd_pfs", "sd_os");
    public static final List<String> MEDIANS = List.of("median_pfs", "median_os");
    public static final List<String> TRANSITIONS = List.of("p_00", "p_01", "p_02", "p_11", "p_12");

    /** The modelled share of patients alive at the end of follow-up. */
    public static final Quantity ALIVE_AT_END = Quantity.of("alive_at_end");

    private LawQuantities() {}

    /** Returns the rows of a fully known law. */
    public static List<Quantity> all(Grid grid, List<String> cumulativeHazards) {
        List<Quantity> quantities = new ArrayList<>();
        Stream.of(MEANS, DEVIATIONS, MEDIANS, List.of("prob_progression"))
                .flatMap(List::stream)
                .forEach(name -> quantities.add(Quantity.of(name)));
        quantities.addAll(restrictedMeans(grid));
        quantities.addAll(curves(SURVIVAL, grid));
        quantities.addAll(curves(cumulativeHazards, grid));
        quantities.addAll(transitions(grid));
        quantities.addAll(joint(grid));
        return quantities;
    }

    public static List<String> cumulativeHazards(Clock clock) {
        return List.of("cumhaz_01", "cumhaz_02", clock == Clock.RESET ? "cumhaz_12_reset" : "cumhaz_12");
    }

    public static List<Quantity> restrictedMeans(Grid grid) {
        return grid.horizon().isEmpty()
                ? List.of()
                : MEANS.stream()
                        .map(name -> Quantity.of(name, grid.horizon().getAsDouble()))
                        .toList();
    }

    /** Returns infinity for an undefined median, mean or deviation that lies beyond all that exist, and else NaN. */
    public static double limit(Lazy<Law> law, Quantity quantity) {
        int order = IntStream.range(0, 3)
                .filter(k -> List.of(MEDIANS, MEANS, DEVIATIONS).get(k).contains(quantity.name()))
                .findFirst()
                .orElse(-1);
        try {
            return order >= 0
                            && quantity.t().isEmpty()
                            && law.get().isInfinite(quantity.name().endsWith("_os"), order)
                    ? Double.POSITIVE_INFINITY
                    : Double.NaN;
        } catch (UndefinedException noLaw) {
            return Double.NaN;
        }
    }

    public static boolean isRestrictedMean(Quantity quantity) {
        return quantity.t().isPresent() && MEANS.contains(quantity.name());
    }

    public static List<Quantity> curves(List<String> names, Grid grid) {
        return names.stream()
                .flatMap(name -> Arrays.stream(grid.times()).mapToObj(t -> Quantity.of(name, t)))
                .toList();
    }

    public static List<Quantity> transitions(Grid grid) {
        List<Quantity> quantities = new ArrayList<>();
        for (double s : DoubleStream.concat(DoubleStream.of(0), Arrays.stream(grid.from()))
                .distinct()
                .toArray()) {
            for (String name : TRANSITIONS) {
                Arrays.stream(grid.times()).filter(t -> s < t).forEach(t -> quantities.add(Quantity.of(name, s, t)));
            }
        }
        return quantities;
    }

    public static List<Quantity> joint(Grid grid) {
        List<Quantity> quantities = new ArrayList<>();
        for (String name : List.of("joint_cdf", "joint_surv")) {
            for (double s : grid.from()) {
                Arrays.stream(grid.times()).forEach(t -> quantities.add(Quantity.of(name, s, t)));
            }
        }
        return quantities;
    }

    public static Range range(Quantity quantity) {
        String name = quantity.name();
        return name.startsWith("p_")
                        || name.contains("surv")
                        || name.equals("joint_cdf")
                        || name.equals("prob_progression")
                        || quantity.equals(ALIVE_AT_END)
                ? Range.PROBABILITY
                : Range.POSITIVE;
    }

    /** Evaluates any row of {@link #all} for a parametric model. */
    public static double value(Law law, IllnessDeathModel model, Quantity quantity) {
        if (!quantity.name().startsWith("cumhaz_")) {
            return value(law, quantity);
        }
        double t = quantity.t().orElseThrow();
        return t == 0 ? 0 : model.hazard(transitionOf(quantity)).cumulativeHazard(t);
    }

    /** Returns the transition of a cumulative hazard's row. */
    public static Transition transitionOf(Quantity quantity) {
        return Arrays.stream(Transition.values())
                .filter(transition -> quantity.name().contains(transition.code()))
                .findFirst()
                .orElseThrow();
    }

    /** Evaluates a row other than a cumulative hazard. */
    public static double value(Law law, Quantity quantity) {
        String name = quantity.name();
        if (name.startsWith("p_")) {
            return transitionProbability(
                    law,
                    name.charAt(2) - '0',
                    name.charAt(3) - '0',
                    quantity.s().orElseThrow(),
                    quantity.t().orElseThrow());
        }
        return name.equals("prob_progression")
                ? Range.PROBABILITY.clamp(law.progressionProbability())
                : jointValue(law, quantity);
    }

    /** Evaluates a row that needs only the joint law. */
    public static double jointValue(JointDistribution law, Quantity quantity) {
        OptionalDouble t = quantity.t();
        boolean ofOs = quantity.name().endsWith("_os");
        return switch (quantity.name()) {
            case "mean_pfs", "mean_os" ->
                marginal(t.isPresent() ? law.restrictedTo(t.getAsDouble()) : law, ofOs)
                        .mean();
            case "sd_pfs", "sd_os" -> Math.sqrt(marginal(law, ofOs).variance());
            case "median_pfs", "median_os" -> marginal(law, ofOs).quantile(0.5);
            case "surv_pfs", "surv_os" -> marginal(law, ofOs).survival(t.orElseThrow());
            case "joint_cdf" -> law.cdf(quantity.s().orElseThrow(), t.orElseThrow());
            case "joint_surv" -> law.survival(quantity.s().orElseThrow(), t.orElseThrow());
            default -> throw new InvalidInputException("no such quantity: " + quantity);
        };
    }

    public static double transitionProbability(Law law, int from, int to, double s, double t) {
        if (to < from || from == 2 || s == t) {
            return from == to ? 1 : 0;
        }
        double value;
        if (from == 1) {
            value = to == 1 ? law.stayProgressed(s, t) : 1 - law.stayProgressed(s, t);
        } else {
            value = switch (to) {
                case 0 -> law.stayFree(s, t);
                case 1 -> law.progressAndLive(s, t);
                default -> beyondNoise(1 - law.stayFree(s, t) - law.progressAndLive(s, t));
            };
        }
        return Range.PROBABILITY.clamp(value);
    }

    private static Marginal marginal(JointDistribution law, boolean ofOs) {
        return ofOs ? law.os() : law.pfs();
    }

    /** Where nobody can die, the integral's own error is all that is left. */
    private static double beyondNoise(double probability) {
        return probability < March.NOISE ? 0 : probability;
    }
}
