package org.idm.io.trial;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.layout.History;
import org.idm.io.table.Column;

/** The marks of those who have left the study, or whose PFS has ended: flags, or values of a column. */
final class Departures {
    private static final int MOST_VALUES = 100;

    /** Without a value, the column is a flag. */
    private record Mark(Setting setting, Column column, Optional<String> value) {
        boolean isOn(int row) {
            String cell = column.get(row);
            if (value.isPresent()) {
                return Flag.canonical(value.get()).equals(Flag.canonical(cell));
            }
            return !Column.isMissing(cell)
                    && Flag.yesOrNo(cell)
                            .orElseThrow(() -> Refusal.INVALID_DATA.of(
                                    setting,
                                    " takes a column of flags, but " + column.name() + " has '" + Text.shortened(cell)
                                            + "'",
                                    Advice.of(
                                            "; name the value that counts, as in ",
                                            setting.is(column.name() + "=VALUE"))));
        }
    }

    private final List<Mark> marks = new ArrayList<>();
    private final Set<Mark> seen = new HashSet<>();

    Departures(Header header) {
        header.options.departures.forEach((setting, texts) -> texts.forEach(text -> {
            int equals = header.table.header().contains(text) ? -1 : text.indexOf('=');
            marks.add(new Mark(
                    setting,
                    header.named(
                            setting,
                            equals < 0 ? text : text.substring(0, equals).strip()),
                    equals < 0
                            ? Optional.empty()
                            : Optional.of(text.substring(equals + 1).strip())));
        }));
    }

    void complete(History history, int[] rows) {
        for (Mark mark : marks) {
            boolean ofStudy = mark.setting == Setting.ENDED;
            if (Arrays.stream(history.osRow < 0 ? rows : new int[] {ofStudy ? history.osRow : history.row})
                    .anyMatch(mark::isOn)) {
                seen.add(mark);
                history.leftStudy |= ofStudy;
                history.pfsEnded |= !ofStudy;
            }
        }
    }

    /** Refuses a value that marks nobody, as it is likely misspelt or in the other endpoint's rows. */
    void requireSeen(int[] rows) {
        for (Mark mark : marks) {
            if (mark.value.isPresent() && !seen.contains(mark)) {
                throw Refusal.UNKNOWN_NAME.of(
                        mark.setting,
                        " finds nobody with " + mark.column.name() + " '" + Text.shortened(mark.value.get()) + "'"
                                + (Arrays.stream(rows).anyMatch(mark::isOn)
                                        ? " in a row of " + (mark.setting == Setting.ENDED ? "OS" : "PFS")
                                        : "; "
                                                + Text.choices(
                                                        mark.value.get(), mark.column.distinct(rows, MOST_VALUES))));
            }
        }
    }

    String describe() {
        return marks.stream()
                .map(mark -> (mark.setting == Setting.ENDED ? "; left the study if " : "; PFS ended if ")
                        + mark.column.name() + " is " + mark.value.orElse("yes"))
                .collect(Collectors.joining());
    }
}
