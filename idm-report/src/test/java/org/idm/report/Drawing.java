package org.idm.report;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;

import java.io.StringReader;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.xml.parsers.DocumentBuilderFactory;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

/** A chart as a reader sees it: the place of a mark is read off the labelled ticks. */
final class Drawing {
    private static final Pattern NUMBER = Pattern.compile("-?[\\d.]+");

    private final Element root;

    Drawing(String svg) {
        root = assertDoesNotThrow(() -> DocumentBuilderFactory.newInstance()
                        .newDocumentBuilder()
                        .parse(new InputSource(new StringReader(svg))))
                .getDocumentElement();
    }

    static Drawing of(Report report, String name) {
        return new Drawing(Objects.requireNonNull(report.figures().get(name + ".svg"), name));
    }

    String text() {
        return root.getTextContent();
    }

    private Stream<Element> elements(String tag, String attribute, String value) {
        NodeList all = root.getElementsByTagName(tag);
        return IntStream.range(0, all.getLength())
                .mapToObj(i -> (Element) all.item(i))
                .filter(element -> element.getAttribute(attribute).equals(value));
    }

    private static double[] numbers(String text) {
        return NUMBER.matcher(text)
                .results()
                .mapToDouble(number -> Double.parseDouble(number.group()))
                .toArray();
    }

    List<String> ticks(String axis) {
        return elements("text", "class", "axis-text-" + axis)
                .map(Element::getTextContent)
                .toList();
    }

    /** Returns pixels on the scale on which the first two ticks have these values. */
    double[] read(String axis, double first, double second, double[] pixels) {
        double[] ticks = elements("text", "class", "axis-text-" + axis)
                .mapToDouble(
                        label -> numbers(((Element) label.getParentNode().getParentNode()).getAttribute("transform"))[
                                axis.equals("x") ? 0 : 1])
                .toArray();
        return Arrays.stream(pixels)
                .map(pixel -> first + (second - first) * (pixel - ticks[0]) / (ticks[1] - ticks[0]))
                .toArray();
    }

    double[] read(String axis, double[] pixels) {
        return read(
                axis,
                Double.parseDouble(ticks(axis).get(0)),
                Double.parseDouble(ticks(axis).get(1)),
                pixels);
    }

    /** Returns the pixels of the centres of the circles in a colour, along an axis. */
    double[] points(String axis, String colour) {
        return elements("circle", "stroke", colour)
                .mapToDouble(circle -> Double.parseDouble(circle.getAttribute("c" + axis)))
                .toArray();
    }

    /** Returns the pixels of the corners of the lines in a colour, along an axis. */
    double[] lines(String axis, String colour) {
        int rgb = Integer.decode(colour);
        double[] both = elements(
                        "path", "stroke", "rgb(" + (rgb >> 16) + "," + ((rgb >> 8) & 255) + "," + (rgb & 255) + ")")
                .filter(path -> path.getAttribute("fill").equals("none"))
                // Each path moves to its first corner, and then draws to it again.
                .flatMapToDouble(
                        path -> Arrays.stream(numbers(path.getAttribute("d"))).skip(2))
                .toArray();
        return IntStream.range(0, both.length / 2)
                .mapToDouble(i -> both[2 * i + (axis.equals("x") ? 0 : 1)])
                .toArray();
    }
}
