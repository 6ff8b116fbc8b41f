package org.idm.parametric.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.idm.api.Hazard;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Parameter;
import org.idm.api.Range;
import org.idm.api.UndefinedException;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Kind;
import org.idm.core.law.hazard.Frailty;
import org.idm.parametric.transition.ModelForm;
import org.idm.parametric.transition.Submodel;

/**
 * The unconstrained variables in which submodels are optimised together: logarithms of positive parameters and logits of shares, on times near 1
 * where the family can rescale and else with an {@link TimeAnchor}, one variable for a shared parameter, and log(1 + θ) for a frailty, whose maximum may then lie below 0. A parameter at 0 stays there;
 * {@link Boundary} moves it.
 */
final class Coordinates {
    private static final int FIXED = -1;
    private static final int EVERY = -2;

    /** At −1/2 the likelihood of a patient with two events has no bound. */
    private static final double LEAST_FRAILTY = -0.4;

    private final List<Submodel> template;
    private final ModelForm form;
    private final double[] timeScales;
    private final List<Optional<TimeAnchor>> anchors = new ArrayList<>();
    private final int[][] slots;
    private final List<Estimand> names = new ArrayList<>();
    private final double[] origin;
    private final double[] units;

    Coordinates(List<Submodel> submodels, ModelForm form) {
        this.template = submodels;
        this.form = form;
        double common = Math.exp(submodels.stream()
                .mapToDouble(submodel -> Math.log(submodel.sample.typicalTime()))
                .average()
                .orElseThrow());
        // An excess may lie far from the other transitions' events.
        timeScales = submodels.stream()
                .mapToDouble(submodel -> submodel.atRisk.background.isPresent() && form.sharedIndex(submodel.family) < 0
                        ? submodel.typicalExcessTime()
                        : common)
                .toArray();
        slots = new int[submodels.size()][];
        int sharedSlot = FIXED;
        for (int p = 0; p < submodels.size(); p++) {
            Submodel submodel = submodels.get(p);
            anchors.add(TimeAnchor.of(submodel, timeScales[p])
                    .filter(anchor -> anchor.index() != form.sharedIndex(submodel.family)));
            slots[p] = new int[submodel.values.length + submodel.betas.length];
            for (int i = 0; i < slots[p].length; i++) {
                boolean shared = i == form.sharedIndex(submodel.family);
                if (shared && sharedSlot != FIXED) {
                    slots[p][i] = sharedSlot;
                } else if (i < submodel.values.length
                        ? isLogged(submodel, i) && submodel.values[i] == 0
                        : submodel.isZero()) {
                    slots[p][i] = FIXED;
                } else {
                    slots[p][i] = names.size();
                    sharedSlot = shared ? names.size() : sharedSlot;
                    names.add(submodel.estimand(i));
                }
            }
        }
        if (form.frailty()) {
            names.add(Kind.FRAILTY_VARIANCE.only());
        }
        origin = encode(submodels);
        units = findUnits();
    }

    int size() {
        return names.size();
    }

    Estimand name(int slot) {
        return names.get(slot);
    }

    /** Returns the variables of the submodels it was made from. */
    double[] origin() {
        return origin.clone();
    }

    /** Returns, for each variable, a change that alters a hazard by a factor of about e. */
    double[] units() {
        return units;
    }

    private double[] encode(List<Submodel> submodels) {
        double[] x = new double[size()];
        for (int p = submodels.size() - 1; p >= 0; p--) {
            Submodel submodel = submodels.get(p);
            double[] scaled =
                    submodel.family.rescale(submodel.values, 1 / timeScales[p]).orElse(submodel.values);
            for (int i = 0; i < slots[p].length; i++) {
                if (slots[p][i] != FIXED) {
                    x[slots[p][i]] = i >= scaled.length
                            ? submodel.betas[i - scaled.length]
                            : free(submodel.family.parameters().get(i), scaled[i]);
                }
            }
            TimeAnchor anchor = anchors.get(p).orElse(null);
            if (anchor != null) {
                x[slots[p][anchor.index()]] = anchor.variable(scaled);
            }
        }
        if (form.frailty()) {
            x[size() - 1] = Math.log1p(Submodel.frailty(submodels).variance());
        }
        return x;
    }

    /** Returns the submodels at these variables, with the data of the given ones, or nothing outside the range of numbers. */
    Optional<List<Submodel>> decode(double[] x, List<Submodel> data) {
        return decode(x, data, EVERY);
    }

    /** The same a step along one variable from x, whose submodels are given. */
    Optional<List<Submodel>> moved(double[] x, List<Submodel> at, int variable, double step) {
        double[] moved = x.clone();
        moved[variable] += step;
        return decode(moved, at, form.shared() == null ? variable : EVERY);
    }

    private Optional<List<Submodel>> decode(double[] x, List<Submodel> data, int changed) {
        List<Submodel> submodels = new ArrayList<>(data.size());
        Frailty frailty = form.frailty() ? new Frailty(Math.expm1(x[size() - 1])) : Submodel.frailty(template);
        if (!(frailty.variance() > LEAST_FRAILTY && frailty.variance() <= IllnessDeathModel.MOST_FRAILTY)) {
            return Optional.empty();
        }
        double sharedValue = Double.NaN;
        for (int p = 0; p < data.size(); p++) {
            Submodel submodel = data.get(p);
            if (changed != EVERY && !hasVariable(p, changed)) {
                submodels.add(submodel.with(frailty));
                continue;
            }
            double[] scaled = new double[template.get(p).values.length];
            double[] betas = new double[submodel.betas.length];
            for (int i = 0; i < slots[p].length; i++) {
                double value = slots[p][i] == FIXED
                        ? 0
                        : i < scaled.length
                                ? bounded(submodel.family.parameters().get(i), x[slots[p][i]])
                                : x[slots[p][i]];
                if (i < scaled.length) {
                    scaled[i] = value;
                } else {
                    betas[i - scaled.length] = value;
                }
            }
            double[] values = submodel.family.rescale(scaled, timeScales[p]).orElse(scaled);
            int shared = form.sharedIndex(submodel.family);
            if (shared >= 0) {
                sharedValue = Double.isNaN(sharedValue) ? values[shared] : sharedValue;
                values[shared] = sharedValue;
            }
            TimeAnchor anchor = anchors.get(p).orElse(null);
            if (anchor != null) {
                values[anchor.index()] = anchor.solve(values, x[slots[p][anchor.index()]]);
            }
            for (int i = 0; i < values.length; i++) {
                boolean underflows = slots[p][i] != FIXED && isLogged(submodel, i) && values[i] < 1e-300;
                if (underflows || !submodel.family.parameters().get(i).allows(values[i])) {
                    return Optional.empty();
                }
            }
            submodels.add(new Submodel(submodel.atRisk, submodel.family, submodel.sample, values, betas, frailty));
        }
        return Optional.of(submodels);
    }

    private boolean hasVariable(int submodel, int variable) {
        for (int slot : slots[submodel]) {
            if (slot == variable) {
                return true;
            }
        }
        return false;
    }

    private double[] findUnits() {
        double[] found = new double[size()];
        Arrays.fill(found, 1);
        for (int p = 0; p < template.size(); p++) {
            Submodel submodel = template.get(p);
            for (int i = 0; i < slots[p].length; i++) {
                if (i >= submodel.values.length && slots[p][i] != FIXED) {
                    double spread = submodel.atRisk.spread(i - submodel.values.length);
                    if (!(spread > 0)) {
                        throw new UndefinedException(submodel.estimand(i)
                                + " cannot be estimated: its variable is the same for all at risk");
                    }
                    found[slots[p][i]] = 1 / spread;
                } else if (slots[p][i] != FIXED) {
                    found[slots[p][i]] = isLogged(submodel, i) ? 1 : probeUnit(p, slots[p][i]);
                }
            }
        }
        return found;
    }

    /** Nothing is known of a real parameter's scale, so try ever larger steps until log H moves. */
    private double probeUnit(int p, int slot) {
        Submodel submodel = template.get(p);
        Optional<Hazard> before =
                decode(origin, template).map(submodels -> submodels.get(p).hazard());
        double typical = submodel.sample.typicalTime();
        double last = submodel.sample.time(submodel.sample.size() - 1);
        for (double step = 1e-30; step < 1e30 && before.isPresent(); step *= 30) {
            double[] x = origin.clone();
            x[slot] += step;
            Hazard after = decode(x, template)
                    .map(submodels -> submodels.get(p).hazard())
                    .orElse(before.get());
            double change = 0;
            for (double t : new double[] {typical / 3, typical, last}) {
                double moved = Math.abs(
                        Math.log(after.cumulativeHazard(t) / before.get().cumulativeHazard(t)));
                change = Double.isFinite(moved) ? Math.max(change, moved) : change;
            }
            if (change > 1e-5) {
                return step / change;
            }
        }
        return 1;
    }

    private static boolean isLogged(Submodel submodel, int index) {
        return index < submodel.family.parameters().size()
                && submodel.family.parameters().get(index).domain() != Parameter.Domain.REAL;
    }

    static double free(Parameter parameter, double value) {
        return parameter.range() == Range.REAL
                ? value
                : Math.log(parameter.range() == Range.PROBABILITY ? value / (1 - value) : value);
    }

    static double bounded(Parameter parameter, double x) {
        return parameter.range() == Range.REAL
                ? x
                : parameter.range() == Range.PROBABILITY ? 1 / (1 + Math.exp(-x)) : Math.exp(x);
    }
}
