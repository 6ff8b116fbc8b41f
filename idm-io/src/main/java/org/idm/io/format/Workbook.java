package org.idm.io.format;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;

/** The sheet of an xlsx workbook that holds the trial. */
final class Workbook implements Source {
    private final String name;
    private final Sheet sheet;

    Workbook(Archive archive, SheetChoice choice, ToIntFunction<List<String>> headerScore) {
        Map<String, Sheet> sheets = sheets(archive);
        String wanted = choice.name();
        name = wanted == null
                ? onlyFitting(sheets, choice.setting(), headerScore)
                : named(sheets.keySet(), choice.setting(), wanted);
        sheet = Objects.requireNonNull(sheets.get(name));
    }

    private static Map<String, Sheet> sheets(Archive archive) {
        String part = archive.links("").stream()
                .filter(link -> link.kind().equals("officeDocument"))
                .map(Archive.Link::part)
                .findFirst()
                .orElse("xl/workbook.xml");
        if (part.endsWith(".bin")) {
            throw Refusal.UNREADABLE_FILE.of("this is a binary xlsb workbook; save it as xlsx or CSV");
        }
        Map<String, String> names = new LinkedHashMap<>();
        Set<String> settings = new HashSet<>();
        archive.read(part, (element, xml) -> {
            if (element.equals("sheet")) {
                names.put(Archive.attribute(xml, "id"), Archive.attribute(xml, "name"));
            }
            Stream.of("date1904", "fullCalcOnLoad")
                    .filter(setting -> Archive.attribute(xml, setting).matches("1|true"))
                    .forEach(settings::add);
            return true;
        });
        List<Archive.Link> links = names.isEmpty() ? List.of() : archive.links(part);
        CellValues values = new CellValues(archive, links, settings.contains("date1904"));
        Map<String, String> parts = new HashMap<>();
        links.stream()
                .filter(link -> link.kind().equals("worksheet"))
                .forEach(link -> parts.put(link.id(), link.part()));
        Map<String, Sheet> sheets = new LinkedHashMap<>();
        names.forEach((id, title) -> Optional.ofNullable(parts.get(id))
                .ifPresent(found ->
                        sheets.put(title, new Sheet(archive, found, values, settings.contains("fullCalcOnLoad")))));
        if (sheets.isEmpty()) {
            throw Refusal.UNREADABLE_FILE.of("this Office document has no worksheet; save the table as xlsx or CSV");
        }
        return sheets;
    }

    private static String named(Set<String> names, Setting setting, String wanted) {
        return names.stream()
                .filter(wanted::equalsIgnoreCase)
                .findFirst()
                .orElseThrow(() -> Refusal.UNKNOWN_NAME.of(
                        setting, " '" + wanted + "' is no sheet of this workbook; " + Text.choices(wanted, names)));
    }

    private static String onlyFitting(
            Map<String, Sheet> sheets, Setting setting, ToIntFunction<List<String>> headerScore) {
        TreeMap<Integer, List<String>> byScore = new TreeMap<>();
        sheets.forEach((name, candidate) -> {
            List<Integer> scores = new ArrayList<>(List.of(-1));
            candidate.scan((number, cells) -> scores.add(headerScore.applyAsInt(
                            cells.stream().map(CellTexts::clean).toList()))
                    && scores.size() <= HEADER_ROWS);
            // Four known columns can make a trial, and more of them make it no likelier the one that is meant.
            byScore.computeIfAbsent(Math.min(4, Collections.max(scores)), key -> new ArrayList<>())
                    .add(name);
        });
        List<String> best = byScore.lastEntry().getValue();
        if (best.size() > 1) {
            throw Refusal.AMBIGUOUS_FILE.of(
                    "the table could be on any of the sheets " + Text.list(best),
                    Advice.of("; choose one with ", setting));
        }
        return best.get(0);
    }

    @Override
    public void scan(Rows rows) {
        sheet.scan(rows);
    }

    @Override
    public String describe() {
        return "sheet '" + name + "' of an " + Archive.FORMAT;
    }
}
