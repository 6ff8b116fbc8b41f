package org.idm.parametric;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.idm.api.Hazard;
import org.idm.api.Parameter;
import org.idm.api.UndefinedException;

/**
 * The unconstrained variables in which parts are optimised together: logarithms of positive parameters, on times near 1
 * where the family can rescale, and one variable for a shared parameter. A parameter at 0 stays there;
 * {@link Boundary} moves it.
 */
final class Coordinates {
    private static final int FIXED = -1;

    private final List<Part> template;
    private final Structure structure;
    private final double timeScale;
    private final int[][] slots;
    private final List<String> names = new ArrayList<>();
    private final double[] origin;
    private final double[] units;

    Coordinates(List<Part> parts, Structure structure) {
        this.template = parts;
        this.structure = structure;
        timeScale = Math.exp(parts.stream()
                .mapToDouble(part -> Math.log(part.sample.typicalTime()))
                .average()
                .orElseThrow());
        slots = new int[parts.size()][];
        int sharedSlot = FIXED;
        for (int p = 0; p < parts.size(); p++) {
            Part part = parts.get(p);
            slots[p] = new int[part.values.length + part.betas.length];
            for (int i = 0; i < slots[p].length; i++) {
                boolean shared = i == structure.sharedIndex(part.family);
                if (shared && sharedSlot != FIXED) {
                    slots[p][i] = sharedSlot;
                } else if (i < part.values.length ? isLogged(part, i) && part.values[i] == 0 : part.isZero()) {
                    slots[p][i] = FIXED;
                } else {
                    slots[p][i] = names.size();
                    sharedSlot = shared ? names.size() : sharedSlot;
                    names.add(part.rowName(i));
                }
            }
        }
        origin = encode(parts);
        units = findUnits();
    }

    int size() {
        return names.size();
    }

    String name(int slot) {
        return names.get(slot);
    }

    /** Returns the variables of the parts it was made from. */
    double[] origin() {
        return origin.clone();
    }

    /** Returns, for each variable, a change that alters a hazard by a factor of about e. */
    double[] units() {
        return units;
    }

    private double[] encode(List<Part> parts) {
        double[] x = new double[size()];
        for (int p = parts.size() - 1; p >= 0; p--) {
            Part part = parts.get(p);
            double[] scaled = part.family.rescale(part.values, 1 / timeScale).orElse(part.values);
            for (int i = 0; i < slots[p].length; i++) {
                if (slots[p][i] != FIXED) {
                    x[slots[p][i]] = i >= scaled.length
                            ? part.betas[i - scaled.length]
                            : isLogged(part, i) ? Math.log(scaled[i]) : scaled[i];
                }
            }
        }
        return x;
    }

    /** Returns the parts at these variables, with the data of the given ones, or nothing outside the range of numbers. */
    Optional<List<Part>> decode(double[] x, List<Part> data) {
        List<Part> parts = new ArrayList<>(data.size());
        double sharedValue = Double.NaN;
        for (int p = 0; p < data.size(); p++) {
            Part part = data.get(p);
            double[] scaled = new double[template.get(p).values.length];
            double[] betas = new double[part.betas.length];
            for (int i = 0; i < slots[p].length; i++) {
                double value = slots[p][i] == FIXED ? 0 : isLogged(part, i) ? Math.exp(x[slots[p][i]]) : x[slots[p][i]];
                if (i < scaled.length) {
                    scaled[i] = value;
                } else {
                    betas[i - scaled.length] = value;
                }
            }
            double[] values = part.family.rescale(scaled, timeScale).orElse(scaled);
            int shared = structure.sharedIndex(part.family);
            if (shared >= 0) {
                sharedValue = Double.isNaN(sharedValue) ? values[shared] : sharedValue;
                values[shared] = sharedValue;
            }
            for (int i = 0; i < values.length; i++) {
                boolean underflows = slots[p][i] != FIXED && isLogged(part, i) && values[i] < 1e-300;
                if (underflows || !part.family.parameters().get(i).allows(values[i])) {
                    return Optional.empty();
                }
            }
            parts.add(part.with(values, betas));
        }
        return Optional.of(parts);
    }

    private double[] findUnits() {
        double[] found = new double[size()];
        for (int p = 0; p < template.size(); p++) {
            Part part = template.get(p);
            for (int i = 0; i < slots[p].length; i++) {
                if (i >= part.values.length && slots[p][i] != FIXED) {
                    double spread = part.spells.spread(i - part.values.length);
                    if (!(spread > 0)) {
                        throw new UndefinedException(
                                part.rowName(i) + " cannot be estimated: its variable is the same for all at risk");
                    }
                    found[slots[p][i]] = 1 / spread;
                } else if (slots[p][i] != FIXED) {
                    found[slots[p][i]] = isLogged(part, i) ? 1 : probeUnit(p, slots[p][i]);
                }
            }
        }
        return found;
    }

    /** Nothing is known of a real parameter's scale, so try ever larger steps until log H moves. */
    private double probeUnit(int p, int slot) {
        Part part = template.get(p);
        Optional<Hazard> before =
                decode(origin, template).map(parts -> parts.get(p).hazard());
        double typical = part.sample.typicalTime();
        double last = part.sample.time(part.sample.size() - 1);
        for (double step = 1e-30; step < 1e30 && before.isPresent(); step *= 30) {
            double[] x = origin.clone();
            x[slot] += step;
            Hazard after =
                    decode(x, template).map(parts -> parts.get(p).hazard()).orElse(before.get());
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

    private static boolean isLogged(Part part, int index) {
        return index < part.family.parameters().size()
                && part.family.parameters().get(index).domain() != Parameter.Domain.REAL;
    }
}
