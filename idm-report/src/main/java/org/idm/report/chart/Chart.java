package org.idm.report.chart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.idm.api.text.Text;
import org.idm.report.document.Page;

/** One Lets-Plot chart. Every layer has its clipped data and a fixed colour, so a colour means the same in all charts. */
final class Chart {
    static final int WIDTH = 420;
    static final String INK = "#1c1c1c";
    static final String GREY = "#767676";
    private static final int TITLE = 42;

    private final String title;
    private final int height;
    private final List<Map<String, Object>> layers = new ArrayList<>();
    private final List<Map<String, Object>> scales = new ArrayList<>();
    private final Map<String, Object> theme = map(
            "name",
            "minimal",
            "legend_position",
            "none",
            "panel_grid_minor",
            "blank",
            "plot_background",
            map("fill", "#ffffff", "size", 0.0),
            "text",
            map("family", "Helvetica, Arial, sans-serif", "color", INK),
            "plot_title",
            map("size", 14.0, "face", "bold"),
            "axis_title",
            map("size", 13.0),
            "axis_text",
            map("size", 12.0));
    private final Map<String, Object> limits = map("name", "cartesian");

    private double ceiling = Double.POSITIVE_INFINITY;

    Chart(String title, int height) {
        this.title = title;
        this.height = height + Svg.LINE * (Labels.wrap(title, TITLE).size() - 1);
    }

    static Map<String, Object> map(Object... keysAndValues) {
        Map<String, Object> map = new LinkedHashMap<>();
        for (int i = 0; i < keysAndValues.length; i += 2) {
            map.put((String) keysAndValues[i], keysAndValues[i + 1]);
        }
        return map;
    }

    /** Adds a layer. A value that is an array or a list is data for that aesthetic, and any other is a constant. */
    Chart layer(String geom, Object... aesthetics) {
        Map<String, Object> data = map();
        Map<String, Object> mapping = map();
        Map<String, Object> layer = map(
                "geom",
                geom,
                "stat",
                "identity",
                "position",
                "identity",
                "sampling",
                "none",
                "data",
                data,
                "mapping",
                mapping);
        map(aesthetics).forEach((name, value) -> {
            Object clipped = value instanceof double[] numbers
                    ? Arrays.stream(numbers)
                            .map(number -> name.startsWith("y") ? Math.min(number, ceiling) : number)
                            .boxed()
                            .toList()
                    : value;
            (clipped instanceof List ? data : layer).put(name, clipped);
            if (clipped instanceof List) {
                mapping.put(name, name);
            }
        });
        if (data.values().stream().noneMatch(List.of()::equals)) {
            layers.add(layer);
        }
        return this;
    }

    Chart text(double x, double y, String label, String align, String colour, boolean bold) {
        return layer(
                "text",
                "x",
                new double[] {x},
                "y",
                new double[] {y},
                "label",
                List.of(label),
                "hjust",
                align,
                "color",
                colour,
                "size",
                6.0,
                "fontface",
                bold ? "bold" : "plain");
    }

    /** Draws a step function in a swatch's look, with its values over a scale. */
    Chart steps(Series series, double scale, Page.Swatch look) {
        return layer(
                "path",
                "x",
                series.stepTimes(),
                "y",
                Series.steps(Arrays.stream(series.values())
                        .map(value -> value / scale)
                        .toArray()),
                "color",
                look.colour(),
                "linetype",
                look.kind(),
                "size",
                0.9);
    }

    Chart segment(double x, double y, double toX, double toY, String colour, double size, String dashes) {
        return layer(
                "path",
                "x",
                new double[] {x, toX},
                "y",
                new double[] {y, toY},
                "color",
                colour,
                "size",
                size,
                "linetype",
                dashes);
    }

    Chart arrow(double x, double y, double toX, double toY) {
        return layer(
                "segment",
                "x",
                new double[] {x},
                "y",
                new double[] {y},
                "xend",
                new double[] {toX},
                "yend",
                new double[] {toY},
                "color",
                INK,
                "size",
                0.6,
                "arrow",
                map("name", "arrow", "length", 9.0, "angle", 20.0, "type", "closed"));
    }

    Chart axis(String aesthetic, String name, double from, double to, double[] ticks) {
        return axis(
                aesthetic,
                name,
                from,
                to,
                ticks,
                Arrays.stream(ticks).mapToObj(Text::number).toList());
    }

    Chart axis(String aesthetic, String name, double from, double to, double[] ticks, List<String> labels) {
        Map<String, Object> scale = map(
                "aesthetic",
                aesthetic,
                "name",
                name,
                "expand",
                List.of(0.0, 0.0),
                "breaks",
                Arrays.stream(ticks).boxed().toList(),
                "labels",
                labels);
        if (ticks.length == 0) {
            scale.keySet().removeAll(List.of("breaks", "labels"));
            blank(
                    "axis_text_" + aesthetic,
                    "axis_ticks_" + aesthetic,
                    "axis_line_" + aesthetic,
                    "panel_grid_major_" + aesthetic);
        }
        scales.add(scale);
        limits.put(aesthetic + "lim", List.of(from, to));
        // Limits only ever narrow the data's range, so an unseen layer spans it.
        layer(
                "point",
                aesthetic,
                new double[] {from, to},
                aesthetic.equals("x") ? "y" : "x",
                new double[] {0, 0},
                "size",
                0.0,
                "alpha",
                0.0);
        return name.isEmpty() ? blank("axis_title_" + aesthetic) : this;
    }

    /** Keeps later layers within reach of the top, as a curve that runs to 1e300 would overflow the drawing. */
    void clip(double top) {
        ceiling = 2 * top;
    }

    Chart blank(String... elements) {
        for (String element : elements) {
            theme.put(element, "blank");
        }
        return this;
    }

    Chart scale(Map<String, Object> scale) {
        scales.add(scale);
        return this;
    }

    Page.Figure figure(String name, String caption, List<Page.Swatch> legend) {
        return new Page.Figure(
                name,
                caption,
                () -> svg(name, List.of()),
                () -> "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n" + svg(name, legend) + "\n");
    }

    private String svg(String name, List<Page.Swatch> legend) {
        Map<String, Object> spec = map(
                "kind",
                "plot",
                "mapping",
                map(),
                "layers",
                layers,
                "scales",
                scales,
                "theme",
                theme,
                "coord",
                limits,
                "ggtitle",
                map("text", String.join("\n", Labels.wrap(title, TITLE))),
                "ggsize",
                map("width", (double) WIDTH, "height", (double) height));
        return new Svg(name, title, height).draw(spec, legend);
    }
}
