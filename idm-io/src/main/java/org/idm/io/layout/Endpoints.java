package org.idm.io.layout;

import java.util.List;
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

    boolean learn(Header header, int[] firstRows, int[] osRows) {
        boolean found = firstFlag != null && firstFlag.learn(header.table, firstRows, header.options.eventValues);
        return osFlag.learn(header.table, osRows, header.options.eventValues) || found;
    }

    History read(int firstRow, int osRow, Times times) {
        History history = new History();
        history.row = firstRow;
        boolean empty = progression && Column.isMissing(first.get(firstRow));
        history.pfsEvent = firstFlag == null ? !empty : firstFlag.isEvent(firstRow);
        boolean never = empty && !history.pfsEvent;
        history.pfs = never ? times.read(os, osRow) : times.read(first, firstRow);
        history.os = times.read(os, osRow);
        history.osEvent = osFlag.isEvent(osRow);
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
}
