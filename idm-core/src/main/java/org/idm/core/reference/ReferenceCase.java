package org.idm.core.reference;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.InvalidInputException;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.text.Text;

/** A command with what it must give, and where that comes from. docs/self-check.md has the form of the lines. */
public record ReferenceCase(String source, String command, List<String> lines) {
    private static final String NUMBER = "-?\\d+(?:\\.\\d*)?(?:[eE](?:-\\d+|\\+?\\d{1,2}))?";
    private static final Pattern LINE = Pattern.compile(
            "(?:[!=]|note) .+|[^|]*\\|[^|]*\\|[^|]+\\|(?:N)?\\|(?:N)?\\|(?:undefined|noted|at_least\\|N|(?:estimate|se|lower|upper|within)\\|N\\|N)\\|*"
                    .replace("N", NUMBER));

    /** Refuses a line that it cannot read, and a case that expects nothing: either would pass unchecked. */
    public static List<ReferenceCase> parse(String name, String text) {
        List<ReferenceCase> cases = new ArrayList<>();
        String source = "";
        int number = 0;
        for (String line : text.lines().map(String::strip).toList()) {
            number++;
            if (line.startsWith("@ ")) {
                source = line.substring(2);
            } else if (line.startsWith("$ ") && !source.isEmpty()) {
                cases.add(new ReferenceCase(source, line.substring(2), new ArrayList<>()));
            } else if (!cases.isEmpty() && LINE.matcher(line).matches()) {
                cases.get(cases.size() - 1).lines().add(line);
            } else if (!line.isEmpty() && !line.startsWith("#")) {
                throw new InvalidInputException(name + ", line " + number + ": '" + Text.shortened(line)
                        + "' is no source (@), no command ($) after a source, and no expectation after a command");
            }
        }
        if (cases.isEmpty() || cases.stream().anyMatch(parsed -> parsed.lines().isEmpty())) {
            throw new InvalidInputException(name + " needs a command, and an expectation for each command");
        }
        return cases;
    }

    /** Holds the results to every line. */
    public List<Comparison> compare(Results results) {
        return lines.stream().map(line -> compare(results, line)).toList();
    }

    private static Comparison compare(Results results, String line) {
        if (line.startsWith("note ")) {
            boolean noted =
                    results.notes().stream().anyMatch(note -> note.code().equals(line.substring("note ".length())));
            return Comparison.of(line, "present", noted ? "present" : "absent", noted);
        }
        if (line.startsWith("! ") || line.startsWith("= ")) {
            return Comparison.of("outcome", line, "results", false);
        }
        String[] cells = line.split("\\|", -1);
        Quantity quantity = Quantity.of(cells[2], time(cells[3]), time(cells[4]));
        List<ResultRow> rows = results.rows().stream()
                .filter(row -> row.quantity().equals(quantity)
                        && (cells[0].isEmpty() || cells[0].equals(row.group()))
                        && (cells[1].isEmpty() || cells[1].equals(row.model().orElse(""))))
                .toList();
        String subject = Stream.of(cells[0], cells[1], quantity.toString())
                .filter(part -> !part.isEmpty())
                .collect(Collectors.joining(", "));
        return rows.size() == 1
                ? compare(rows.get(0), subject, cells)
                : Comparison.of(subject, "one row", Text.count(rows.size(), "row"), false);
    }

    private static Comparison compare(ResultRow row, String subject, String[] cells) {
        String estimate = shown(row.estimate());
        return switch (cells[5]) {
            case "undefined" ->
                Comparison.of(
                        subject,
                        "undefined",
                        estimate,
                        row.estimate().isEmpty() && row.note().isPresent());
            case "noted" ->
                Comparison.of(
                        subject,
                        "a caveat",
                        row.note().orElse("none"),
                        row.estimate().isPresent() && row.note().isPresent());
            case "at_least" ->
                Comparison.of(
                        subject,
                        "at least " + cells[6],
                        estimate,
                        row.estimate().orElse(Double.NaN) >= Double.parseDouble(cells[6]));
            case "within" ->
                Comparison.of(
                        subject + " and its limits",
                        cells[6] + " to " + cells[7],
                        estimate + " (" + shown(row.lower()) + ", " + shown(row.upper()) + ")",
                        Stream.of(row.estimate(), row.lower(), row.upper())
                                .mapToDouble(value -> value.orElse(Double.NaN))
                                .allMatch(x -> x >= Double.parseDouble(cells[6]) && x <= Double.parseDouble(cells[7])));
            default -> {
                OptionalDouble found = switch (cells[5]) {
                    case "se" -> row.standardError();
                    case "lower" -> row.lower();
                    case "upper" -> row.upper();
                    default -> row.estimate();
                };
                yield new Comparison(
                        subject + (cells[5].equals("estimate") ? "" : ", " + cells[5]),
                        cells[6],
                        shown(found),
                        cells[7],
                        Math.abs(found.orElse(Double.NaN) - Double.parseDouble(cells[6]))
                                <= Double.parseDouble(cells[7]));
            }
        };
    }

    private static String shown(OptionalDouble value) {
        return value.isPresent()
                ? Text.exact(new BigDecimal(value.getAsDouble(), new MathContext(12)).doubleValue())
                : "undefined";
    }

    private static double time(String cell) {
        return cell.isEmpty() ? Double.NaN : Double.parseDouble(cell);
    }
}
