package org.idm.io.layout;

import java.util.List;
import java.util.Optional;
import org.idm.api.Message;
import org.idm.api.estimand.Endpoint;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;

/** The standard layout, with PFS or with the progression beside OS. */
final class RowPerPatient implements Layout {
    private final Header header;
    private final Endpoints endpoints;
    private final Optional<Endpoint> sole;

    RowPerPatient(Header header) {
        this.header = header;
        boolean progression = header.isGiven(Role.PROGRESSION);
        if (!progression && !header.has(Role.PFS) && !header.has(Role.OS)) {
            throw header.missing(
                    "PFS or OS",
                    Setting.PFS,
                    ", ",
                    Setting.PFS_EVENT,
                    ", ",
                    Setting.OS,
                    " and ",
                    Setting.OS_EVENT,
                    ", or see ",
                    Setting.PROGRESSION,
                    " and ",
                    Setting.ENDPOINT);
        }
        boolean hasPfs =
                progression || header.has(Role.PFS) || header.has(Role.PFS_EVENT) || header.has(Role.PFS_CENSORED);
        boolean hasOs = progression || header.has(Role.OS) || header.has(Role.OS_EVENT) || header.has(Role.OS_CENSORED);
        sole = header.options.oneEndpoint && hasPfs != hasOs
                ? Optional.of(hasOs ? Endpoint.OS : Endpoint.PFS)
                : Optional.empty();
        if (sole.isPresent()) {
            Column time = header.require(hasOs ? Role.OS : Role.PFS, "the " + sole.get() + " time");
            Flag event = hasOs
                    ? header.flag(Role.OS_EVENT, Role.OS_CENSORED, "OS")
                    : header.flag(Role.PFS_EVENT, Role.PFS_CENSORED, "PFS");
            endpoints = new Endpoints(false, time, event, time, event);
            return;
        }
        Column first = header.require(progression ? Role.PROGRESSION : Role.PFS, "the PFS time");
        Flag flag = progression
                ? header.find(Role.PROGRESSION_EVENT)
                        .map(column -> new Flag(column, false, Role.PROGRESSION_EVENT))
                        .orElse(null)
                : header.flag(Role.PFS_EVENT, Role.PFS_CENSORED, "PFS");
        endpoints = new Endpoints(
                progression,
                first,
                flag,
                header.require(Role.OS, "the OS time"),
                header.flag(Role.OS_EVENT, Role.OS_CENSORED, "OS"));
    }

    @Override
    public String name() {
        return "one row per patient";
    }

    @Override
    public boolean isLong() {
        return false;
    }

    @Override
    public List<Column> timeColumns() {
        return endpoints.timeColumns();
    }

    @Override
    public void learn(int[] rows) {
        endpoints.learn(header, rows, rows);
    }

    @Override
    public Outcome outcome(int[] rows, Times times) {
        return endpoints.outcome(rows[0], rows[0], times);
    }

    @Override
    public Optional<Message> whyMissing(Column column) {
        return endpoints.whyMissing(column);
    }

    @Override
    public History read(int[] rows, Times times) {
        if (rows.length > 1) {
            throw new BadRecord(
                    rows[1], "this patient is also on " + header.table.place(rows[0]), BadRecord.Kind.REPEATED);
        }
        return endpoints.read(rows[0], rows[0], times);
    }

    @Override
    public String describe() {
        return sole.map(endpoint -> endpoints.describeOne(endpoint, "")).orElseGet(() -> endpoints.describe("", ""));
    }

    @Override
    public Optional<Endpoint> soleEndpoint() {
        return sole;
    }

    @Override
    public Message whyOneEndpoint() {
        return Message.of(Advice.of(
                "; if a column holds the other, name it with ",
                sole.equals(Optional.of(Endpoint.OS)) ? Setting.PFS : Setting.OS));
    }
}
