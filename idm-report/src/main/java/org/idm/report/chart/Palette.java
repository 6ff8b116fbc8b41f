package org.idm.report.chart;

import java.util.List;
import org.idm.report.document.Page;

/** The colour of each model, from Okabe and Ito's colour-blind safe set. Nonparametric curves are black; states are violet and grey. */
public final class Palette {
    private static final List<String> COLOURS =
            List.of("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9");
    private static final List<String> DASHES = List.of("solid", "dashed", "dotted");
    static final List<Page.Swatch> STATES = List.of(
            new Page.Swatch("#d9d2ee", "box", "progression-free"),
            new Page.Swatch("#6a51a3", "box", "progressed"),
            new Page.Swatch("#bdbdbd", "box", "dead"));

    private final List<String> models;

    public Palette(List<String> models) {
        this.models = models.stream().filter(model -> !isReference(model)).toList();
    }

    public static boolean isReference(String model) {
        return model.equals("kaplan-meier") || model.equals("aalen-johansen");
    }

    public static List<Page.Swatch> states() {
        return STATES;
    }

    public static Page.Swatch reference(String label) {
        return new Page.Swatch(Chart.INK, "solid", label);
    }

    public Page.Swatch of(String model) {
        int index = models.indexOf(model);
        return index < 0 ? reference(model) : ofIndex(index, model);
    }

    static Page.Swatch ofIndex(int index, String label) {
        return new Page.Swatch(
                COLOURS.get(index % COLOURS.size()), DASHES.get(index / COLOURS.size() % DASHES.size()), label);
    }

    /** The reference is black. Dashes tell the arms apart in grey print too. */
    static Page.Swatch ofArm(int index, String label) {
        return new Page.Swatch(
                index == 0 ? Chart.INK : COLOURS.get((index - 1) % COLOURS.size()),
                DASHES.get(index % DASHES.size()),
                label);
    }
}
