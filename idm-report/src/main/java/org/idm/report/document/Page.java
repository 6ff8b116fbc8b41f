package org.idm.report.document;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** What the template shows. It escapes every text; only a figure's SVG goes in as it is. */
@io.jstach.jstache.JStache(path = "org/idm/report/document/page.mustache")
public record Page(String title, String subtitle, List<Section> sections) {
    public record Section(String id, String title, List<Passage> passages) {}

    public record Table(List<String> header, List<Row> rows) {}

    /** A row of a table; the heading, if there is one, stands above it. */
    public record Row(String heading, String label, List<String> cells) {
        public int width() {
            return cells.size() + 1;
        }
    }

    /** One entry of a legend: a colour, the dashes of its line or "box", and what it means. */
    public record Swatch(String colour, String kind, String label) {}

    public record Figure(String name, String caption, Supplier<String> inline, Supplier<String> standalone) {
        public String svg() {
            return inline.get();
        }
    }

    /** Parts that stay together, in this order. Any may be empty. */
    public static final class Passage {
        public final String heading;
        public final List<String> paragraphs = new ArrayList<>();
        public final List<Swatch> legend = new ArrayList<>();
        public final List<Figure> figures = new ArrayList<>();
        public final List<Table> tables = new ArrayList<>();
        public final List<String> items = new ArrayList<>();
        public final List<String> commands = new ArrayList<>();

        /** Whether the tables and their remarks show only on request. */
        public boolean folded;

        public Passage(String heading) {
            this.heading = heading;
        }

        public Passage with(String paragraph) {
            paragraphs.add(paragraph);
            return this;
        }

        public boolean hasHeading() {
            return !heading.isEmpty();
        }

        public boolean hasLegend() {
            return !legend.isEmpty();
        }

        public boolean hasFigures() {
            return !figures.isEmpty();
        }

        public boolean hasItems() {
            return !items.isEmpty();
        }
    }

    public Stream<Figure> figures() {
        return sections.stream()
                .flatMap(section -> section.passages().stream())
                .flatMap(passage -> passage.figures.stream());
    }

    public String html() {
        return PageRenderer.of().execute(this);
    }
}
