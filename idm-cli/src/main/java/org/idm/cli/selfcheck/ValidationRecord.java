package org.idm.cli.selfcheck;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.text.Text;
import org.idm.core.reference.Comparison;
import org.idm.core.reference.ReferenceCase;
import org.idm.report.document.Page;

/** The outcome of a self-check, as text and as a page to file. */
record ValidationRecord(Map<String, String> facts, Map<String, String> checksums, List<Checked> cases) {
    record Checked(ReferenceCase reference, List<Comparison> comparisons) {
        boolean holds() {
            return comparisons.stream().allMatch(Comparison::holds);
        }
    }

    private int[] missed() {
        return IntStream.range(0, cases.size())
                .filter(i -> !cases.get(i).holds())
                .map(i -> i + 1)
                .toArray();
    }

    boolean holds() {
        return missed().length == 0;
    }

    private String verdict() {
        return holds()
                ? "PASSED: " + Text.count(cases.size(), "case") + " with "
                        + Text.count(
                                cases.stream()
                                        .mapToLong(
                                                checked -> checked.comparisons().size())
                                        .sum(),
                                "comparison")
                        + ", and no miss."
                : "FAILED: " + missed().length + " of " + Text.count(cases.size(), "case") + " missed ("
                        + Arrays.stream(missed()).mapToObj(String::valueOf).collect(Collectors.joining(", "))
                        + "). Do not use this installation until that is explained.";
    }

    private static String mark(Comparison comparison) {
        return comparison.holds() ? "ok" : "MISS";
    }

    String text() {
        List<String> lines = new ArrayList<>();
        facts.forEach((name, value) -> lines.add(name + ": " + value));
        lines.add("");
        lines.add("SHA-256 of the jars:");
        checksums.forEach((name, sum) -> lines.add("  " + sum + "  " + name));
        for (int i = 0; i < cases.size(); i++) {
            Checked checked = cases.get(i);
            lines.addAll(List.of(
                    "",
                    "Case " + (i + 1) + ": idm " + checked.reference().command(),
                    "  Source: " + checked.reference().source()));
            checked.comparisons().forEach(found -> lines.add(String.format("  %-4s  %s", mark(found), found)));
        }
        lines.addAll(List.of("", verdict()));
        return lines.stream().map(line -> Text.printable(line) + "\n").collect(Collectors.joining());
    }

    String html() {
        List<Page.Passage> details = new ArrayList<>();
        for (Checked checked : cases) {
            Page.Passage heading = new Page.Passage(
                            "Case " + (details.size() / 2 + 1) + (checked.holds() ? "" : ": MISS"))
                    .with("Source: " + checked.reference().source());
            heading.commands.add("idm " + checked.reference().command());
            details.add(heading);
            details.add(table(
                    List.of("Result", "Expected", "Found", "Tolerance", "Verdict"),
                    checked.comparisons().stream()
                            .map(found -> new Page.Row(
                                    "",
                                    found.subject(),
                                    List.of(found.expected(), found.found(), found.tolerance(), mark(found))))));
        }
        return new Page(
                        "Self-check of idm",
                        verdict(),
                        List.of(
                                new Page.Section(
                                        "installation",
                                        "Installation",
                                        List.of(
                                                new Page.Passage("")
                                                        .with(
                                                                "Each case runs a command of this installation, and compares its results with values from another source. A pass shows that these cases come out right here. It does not show that a model suits a trial."),
                                                table(List.of("Part", "Value"), pairs(facts)))),
                                new Page.Section("cases", "Cases", details),
                                new Page.Section(
                                        "jars", "Jars", List.of(table(List.of("Jar", "SHA-256"), pairs(checksums))))))
                .html();
    }

    private static Stream<Page.Row> pairs(Map<String, String> pairs) {
        return pairs.entrySet().stream().map(pair -> new Page.Row("", pair.getKey(), List.of(pair.getValue())));
    }

    private static Page.Passage table(List<String> header, Stream<Page.Row> rows) {
        Page.Passage passage = new Page.Passage("");
        passage.tables.add(new Page.Table(header, rows.toList()));
        return passage;
    }
}
