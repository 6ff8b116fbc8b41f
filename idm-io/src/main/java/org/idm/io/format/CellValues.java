package org.idm.io.format;

import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Turns what a workbook stores for a cell into text, with the workbook's shared texts and number formats (ECMA-376, part 1, 18). */
final class CellValues {
    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|\\[[^]]*]|[\\\\_*].");
    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    private static final int DAYS_1900_TO_1970 = 25_569;
    private static final int DAYS_1904_TO_1970 = 24_107;

    private final CellTexts shared = new CellTexts();
    private final BitSet dateStyles = new BitSet();
    private final int epoch;

    CellValues(Archive archive, List<Archive.Link> links, boolean from1904) {
        epoch = from1904 ? DAYS_1904_TO_1970 : DAYS_1900_TO_1970;
        for (Archive.Link link : links) {
            if (link.kind().equals("sharedStrings") && archive.has(link.part())) {
                archive.read(link.part(), (name, xml) -> {
                    if (name.equals("si")) {
                        shared.add(richText(xml));
                    }
                    return true;
                });
            } else if (link.kind().equals("styles") && archive.has(link.part())) {
                readStyles(archive, link.part());
            }
        }
    }

    private void readStyles(Archive archive, String part) {
        Map<String, String> formats = new HashMap<>();
        int[] count = {0};
        archive.read(part, (name, xml) -> {
            if (name.equals("numFmt")) {
                formats.put(Archive.attribute(xml, "numFmtId"), Archive.attribute(xml, "formatCode"));
            } else if (name.equals("cellXfs")) {
                Archive.inside(xml, (inner, style) -> {
                    if (inner.equals("xf")) {
                        dateStyles.set(count[0]++, isDate(Archive.attribute(style, "numFmtId"), formats));
                    }
                    return true;
                });
            }
            return !name.equals("cellXfs");
        });
    }

    private static boolean isDate(String format, Map<String, String> formats) {
        int id = format.isEmpty() ? 0 : Integer.parseInt(format);
        return (id >= 14 && id <= 22)
                || (id >= 27 && id <= 36)
                || (id >= 50 && id <= 58)
                || LITERALS.matcher(formats.getOrDefault(format, ""))
                        .replaceAll("")
                        .replace("Standard", "")
                        .matches("(?i).*[dy].*");
    }

    /** Joins the runs of a text, without the readings that Japanese Excel stores beside them. */
    static String richText(XMLStreamReader xml) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        Archive.inside(xml, (name, inner) -> {
            if (name.equals("rPh")) {
                Archive.inside(inner, (reading, skipped) -> true);
            } else if (name.equals("t")) {
                text.append(inner.getElementText());
            }
            return true;
        });
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Takes a cell's type, the number of its style, and its value, which is not empty. */
    String text(String type, String style, String value) {
        return switch (type) {
            case "s" -> shared.get(Objects.checkIndex(Integer.parseInt(value.strip()), shared.size()));
            case "b" -> String.valueOf(value.equals("1") || value.equalsIgnoreCase("true"));
            case "", "n" -> number(style, value);
            default -> value;
        };
    }

    /** A date is a number in a date's format. Taken for a time, it would be wrong by 40,000 days. */
    private String number(String style, String value) {
        try {
            double number = Double.parseDouble(value);
            // Excel counts a 29 February 1900, so its days before that lie one later.
            int leap = epoch == DAYS_1900_TO_1970 && number >= 1 && number < 60 ? 1 : 0;
            return !style.isEmpty() && dateStyles.get(Integer.parseInt(style))
                    ? Sources.date(number + leap - epoch)
                    : Sources.number(number);
        } catch (NumberFormatException e) {
            return "#NUM!";
        }
    }
}
