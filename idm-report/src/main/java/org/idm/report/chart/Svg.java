package org.idm.report.chart;

import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.idm.api.text.Text;
import org.idm.report.document.Page;

/** Turns a Lets-Plot specification into SVG that is small, the same on every run, and carries its legend. */
record Svg(String name, String title, int height) {
    /** The height of a line of a title or a legend. */
    static final int LINE = 17;

    private static final Pattern ID = Pattern.compile(" id=\"([^\"]+)\"");
    private static final Pattern LONG_DECIMALS = Pattern.compile("(\\d\\.\\d)\\d++(?!E)");
    /** Outlines of no width, and styles of parts that these charts lack. */
    private static final Pattern UNSEEN = Pattern.compile(
            "<path [^<>]*(?:fill=\"none\"[^<>]*stroke-width=\"0.0\"|stroke-width=\"0.0\"[^<>]*fill=\"none\")[^<>]*></path>|(?m:^#\\S+ \\.(?:[a-z-]*tooltip|facet|legend|plot-subtitle|plot-caption)[a-z-]* \\{[^{}<>]*})");
    /** What rounding leaves of 0, whose digits differ between JDKs. */
    private static final Pattern TRACES = Pattern.compile("-?\\d\\.\\d+E-\\d+");

    private static final Pattern GEOMETRY =
            Pattern.compile(" (?:d|x|y|x1|x2|y1|y2|cx|cy|r|width|height|transform)=\"[^\"<>]*\"");

    String draw(Map<String, Object> spec, List<Page.Swatch> legend) {
        String svg =
                org.jetbrains.letsPlot.awt.plot.PlotSvgExport.INSTANCE.buildSvgImageFromRawSpecs(spec, null, false);
        if (!svg.contains("plot-title")) {
            throw new IllegalStateException("the chart " + name + " cannot be drawn: " + svg);
        }
        // Lets-Plot's ids are random, and must differ between the charts of a page.
        List<String> ids =
                ID.matcher(svg).results().map(id -> id.group(1)).distinct().toList();
        for (int i = 0; i < ids.size(); i++) {
            svg = svg.replace(ids.get(i), name + "-id" + i);
        }
        svg = GEOMETRY.matcher(svg)
                .replaceAll(attribute -> Matcher.quoteReplacement(LONG_DECIMALS
                        .matcher(TRACES.matcher(attribute.group()).replaceAll("0.0"))
                        .replaceAll("$1")))
                .replaceAll(">\\s+<", "><");
        svg = UNSEEN.matcher(svg).replaceAll("").replaceAll("\\n\\s*", "");
        int total = height + (legend.isEmpty() ? 0 : 6 + LINE * legend.size());
        return "<svg xmlns=\"http://www.w3.org/2000/svg\" role=\"img\" aria-label=\"" + escape(title) + "\" width=\""
                + Chart.WIDTH + "\" height=\"" + total + "\" viewBox=\"0 0 " + Chart.WIDTH + " " + total + "\">"
                + svg.substring(svg.indexOf('>', svg.indexOf("<svg")) + 1, svg.lastIndexOf("</svg>")) + legend(legend)
                + "</svg>";
    }

    private String legend(List<Page.Swatch> legend) {
        StringBuilder svg = new StringBuilder();
        for (int i = 0; i < legend.size(); i++) {
            Page.Swatch swatch = legend.get(i);
            int y = height + 8 + LINE * i;
            svg.append("<path d=\"M50 " + y + "h26\" stroke=\"" + swatch.colour() + "\" stroke-width=\""
                    + (swatch.kind().equals("box") ? 11 : 3) + "\" stroke-dasharray=\""
                    + Map.of("dashed", "7 4", "dotted", "2 3").getOrDefault(swatch.kind(), "none")
                    + "\"/><text x=\"84\" y=\"" + (y + 4)
                    + "\" font-size=\"12\" font-family=\"Helvetica, Arial, sans-serif\">"
                    + escape(Labels.fit(swatch.label(), 54)) + "</text>");
        }
        return svg.toString();
    }

    private static String escape(String text) {
        return io.jstach.jstachio.escapers.Html.of().apply(Text.printable(text));
    }
}
