package org.idm.report.chart;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ChartPartsTest {
    @Test
    void ticksAreRoundOnAnyScale() {
        assertArrayEquals(new double[] {0, 1000, 2000, 3000}, Ticks.upTo(3214));
        assertArrayEquals(new double[] {0, 0.0002, 0.0004, 0.0006}, Ticks.upTo(0.0007));
    }

    @Test
    void aLongNameKeepsBothEndsAndWholeCharacters() {
        assertEquals("𝒜rm…se2", Labels.fit("𝒜rm of dose2", 7));
        assertEquals(List.of("one two", "three"), Labels.wrap("one two three", 8));
    }

    @Test
    void aChartIsTheSameEachTimeAndKeepsNamesAsText() {
        Supplier<String> draw = () -> new Chart("<b>&", 200)
                .axis("x", "", 0, 1, Ticks.upTo(1))
                .axis("y", "", 0, 1, Ticks.upTo(1))
                .text(0.5, 0.5, "<script>", "left", Chart.INK, false)
                .figure("name", "", List.of(Palette.reference("</svg>")))
                .standalone()
                .get();
        String svg = draw.get();
        assertEquals(svg, draw.get());
        String text = assertDoesNotThrow(() -> javax.xml.parsers.DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new java.io.ByteArrayInputStream(svg.getBytes(StandardCharsets.UTF_8))))
                .getDocumentElement()
                .getTextContent();
        assertTrue(Stream.of("<b>&", "<script>", "</svg>").allMatch(text::contains), text);
    }
}
