package org.idm.io.layout;

import java.util.List;
import java.util.Optional;
import org.idm.api.InvalidInputException;
import org.idm.api.Message;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.jspecify.annotations.Nullable;

/** The columns of PFS or progression and of OS, which may be in one row or in two. */
final class Endpoints {
    private final boolean progression;
    private final Column first;
    private final @Nullable Flag firstFlag;
    private final Column os;
    private final Flag osFlag;

    Endpoints(boolean progression, Column first, @Nullable Flag firstFlag, Column os, Flag osFlag) {
        this.progression = progression;
        this.first = first;
        this.firstFlag = firstFlag;
        this.os = os;
        this.osFlag = osFlag;
    }

    List<Column> timeColumns() {
        return List.of(first, os);
    }

    void learn(Header header, int[] firstRows, int[] osRows) {
        if (firstFlag != null) {
            firstFlag.learn(header.table, firstRows, header.eventValues);
        }
        osFlag.learn(header.table, osRows, header.eventValues);
    }

    /** Takes -1 for a row that is not there. */
    Outcome outcome(int firstRow, int osRow, Times times) {
        return new Outcome(
                firstFlag == null || firstRow < 0 ? Optional.empty() : firstFlag.meaning(firstRow),
                osRow < 0 ? Optional.empty() : osFlag.meaning(osRow),
                firstRow < 0 || osRow < 0 ? Optional.empty() : together(firstRow, osRow, times));
    }

    private Optional<Boolean> together(int firstRow, int osRow, Times times) {
        try {
            return Optional.of(times.read(first, firstRow) >= times.read(os, osRow));
        } catch (BadRecord | InvalidInputException unreadable) {
            return Optional.empty();
        }
    }

    Optional<Message> whyMissing(Column column) {
        if (column.equals(os)) {
            return Optional.of(Message.of(". If it is empty for those without an event, fill in the last contact"));
        }
        if (column.equals(first)) {
            return Optional.of(Message.of(
                    progression
                            ? ". A patient without progression needs an empty cell there, or the time of the last visit"
                            : Advice.of(
                                    ". If it is the time of progression, empty where there was none, name it with ",
                                    Setting.PROGRESSION,
                                    " in place of ",
                                    Setting.PFS)));
        }
        return osFlag.isIn(column) || (firstFlag != null && firstFlag.isIn(column))
                ? Optional.of(
                        Message.of(
                                ". If no value means that there was no event, write that into the cells; if the status is unknown, censor those patients at their last contact"))
                : Optional.empty();
    }

    History read(int firstRow, int osRow, Times times) {
        History history = new History();
        history.row = firstRow;
        history.osRow = osRow;
        boolean empty = progression && Column.isMissing(first.get(firstRow));
        history.pfsEvent = firstFlag == null ? !empty : firstFlag.isEvent(firstRow);
        boolean never = empty && !history.pfsEvent;
        history.pfs = never ? times.read(os, osRow) : times.read(first, firstRow);
        history.os = times.read(os, osRow);
        history.osEvent = osFlag.isEvent(osRow);
        history.bothGiven = !never;
        history.mergeEnds();
        // A time to progression is censored by death as a matter of course; that is no adjustment.
        history.pfsEvent |= progression && history.osEvent && history.pfs == history.os;
        return history;
    }

    String describe(String firstRows, String osRows) {
        return (progression ? "progression" : "PFS") + " from " + first.name() + firstRows + " ("
                + (firstFlag == null ? "none if empty" : firstFlag.describe()) + "), OS from " + os.name() + osRows
                + " (" + osFlag.describe() + ")";
    }

    String describeOne(Object what, String rows) {
        return what + " from " + os.name() + rows + " (" + osFlag.describe() + ")";
    }
}
