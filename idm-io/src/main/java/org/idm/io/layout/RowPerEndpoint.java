package org.idm.io.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.idm.api.Message;
import org.idm.api.estimand.Endpoint;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.io.header.Flag;
import org.idm.io.header.Header;
import org.idm.io.header.Role;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;
import org.idm.io.table.DateStyle;

/** CDISC's ADTTE, and any other table with one row per patient and endpoint. */
final class RowPerEndpoint implements Layout {
    private final Header header;
    private final Column endpoint;
    private final StatedUnits units;
    private final Optional<Column> origin;
    private final Endpoints endpoints;
    private final Role first;
    private String firstCode;
    private String osCode;
    private Optional<Endpoint> sole = Optional.empty();
    private List<String> found = List.of();
    private final BitSet isFirst = new BitSet();
    private final BitSet isOs = new BitSet();
    private Optional<String> unit = Optional.empty();

    RowPerEndpoint(Header header) {
        this.header = header;
        Map<Role, String> codes = header.options.codes;
        if (codes.containsKey(Role.PFS) && codes.containsKey(Role.PROGRESSION)) {
            throw Refusal.CONFLICT.of("give ", Setting.PFS_CODE, " or ", Setting.PROGRESSION_CODE, ", not both");
        }
        first = codes.containsKey(Role.PROGRESSION) ? Role.PROGRESSION : Role.PFS;
        firstCode = codes.getOrDefault(first, "PFS");
        osCode = codes.getOrDefault(Role.OS, "OS");
        endpoint = header.optional("endpoint")
                .filter(column -> header.options.unlinked != null && !header.has(Role.ENDPOINT))
                .orElseGet(() -> header.require(Role.ENDPOINT, "the endpoint"));
        boolean dates = header.isGiven(Role.START);
        units = dates
                ? new StatedUnits(Optional.empty(), Optional.empty())
                : new StatedUnits(header.find(Role.UNIT), header.optional("param"));
        origin = dates ? header.find(Role.START) : header.optional("startdt").or(() -> header.optional("startdtm"));
        Column os = header.require(header.isGiven(Role.OS) ? Role.OS : Role.VALUE, "the time");
        Refusal.CONFLICT.unless(
                header.options.unlinked == null
                        || Stream.of(Role.PFS, Role.PFS_EVENT, Role.PFS_CENSORED)
                                .noneMatch(header::isGiven),
                Setting.UNLINKED,
                " takes both endpoints from one column of times and one of flags",
                Advice.of("; name those with ", Setting.OS, " and ", Setting.OS_EVENT));
        Role firstEvent = first == Role.PFS ? Role.PFS_EVENT : Role.PROGRESSION_EVENT;
        boolean separateFlag = header.isGiven(firstEvent) || header.isGiven(Role.PFS_CENSORED);
        endpoints = new Endpoints(
                first == Role.PROGRESSION,
                header.isGiven(first) ? header.require(first, "the time") : os,
                separateFlag ? header.flag(firstEvent, Role.PFS_CENSORED, "PFS") : osFlag(),
                os,
                osFlag());
    }

    private Flag osFlag() {
        if (header.isGiven(Role.OS_EVENT) || header.isGiven(Role.OS_CENSORED)) {
            return header.flag(Role.OS_EVENT, Role.OS_CENSORED, "OS");
        }
        return header.has(Role.CENSORED)
                ? new Flag(header.require(Role.CENSORED, "CNSR"), true, Role.OS_EVENT)
                : header.flag(Role.STATUS, Role.CENSORED, "OS");
    }

    @Override
    public String name() {
        return "one row per endpoint";
    }

    @Override
    public boolean isLong() {
        return header.options.unlinked == null;
    }

    @Override
    public List<Column> timeColumns() {
        return endpoints.timeColumns();
    }

    @Override
    public int[] select(int[] rows) {
        findSole(rows);
        mark(
                isFirst,
                rows,
                firstCode,
                first == Role.PFS ? "PFS" : "progression",
                first == Role.PFS
                        ? Message.of(Setting.PFS_CODE, " or ", Setting.PROGRESSION_CODE)
                        : Message.of(Setting.PROGRESSION_CODE));
        mark(isOs, rows, osCode, "OS", Message.of(Setting.OS_CODE));
        Optional.ofNullable(header.options.unlinked).ifPresent(read -> {
            BitSet kept = (BitSet) (read == Endpoint.OS ? isOs : isFirst).clone();
            for (BitSet marks : List.of(isFirst, isOs)) {
                marks.clear();
                marks.or(kept);
            }
            firstCode = read == Endpoint.OS ? osCode : firstCode;
            osCode = firstCode;
            sole = Optional.of(read);
        });
        // A row whose endpoint cannot be told is kept, to be reported.
        return Arrays.stream(rows)
                .filter(row -> isFirst.get(row)
                        || isOs.get(row)
                        || !header.table.isWhole(row)
                        || Column.isUnknown(endpoint.get(row)))
                .toArray();
    }

    @Override
    public Map<String, IntPredicate> endpointRows() {
        return Stream.of(firstCode, osCode).distinct().collect(Collectors.toMap(code -> code, this::has));
    }

    /** A code or a column that was asked for must be there. */
    private void findSole(int[] rows) {
        boolean hasOs = Arrays.stream(rows).anyMatch(has(osCode));
        if (header.options.oneEndpoint
                && header.options.unlinked == null
                && first == Role.PFS
                && hasOs != Arrays.stream(rows).anyMatch(has(firstCode))
                && !header.options.codes.containsKey(hasOs ? Role.PFS : Role.OS)
                && Stream.of(Role.PFS, Role.PFS_EVENT, Role.PFS_CENSORED).noneMatch(header::isGiven)) {
            sole = Optional.of(hasOs ? Endpoint.OS : Endpoint.PFS);
            found = List.copyOf(endpoint.distinct(rows, 100));
            firstCode = hasOs ? osCode : firstCode;
            osCode = firstCode;
        }
    }

    @Override
    public Optional<Endpoint> soleEndpoint() {
        return sole;
    }

    @Override
    public Message whyOneEndpoint() {
        return found.size() < 2
                ? Message.of()
                : Message.of(
                        ". The codes are " + Text.list(found),
                        Advice.of(
                                "; if one is the other endpoint, give it with ",
                                sole.equals(Optional.of(Endpoint.OS)) ? Setting.PFS_CODE : Setting.OS_CODE));
    }

    private IntPredicate has(String code) {
        Map<String, Boolean> fits = new HashMap<>();
        return row -> fits.computeIfAbsent(
                endpoint.get(row), value -> Flag.canonical(value).equals(Flag.canonical(code)));
    }

    private void mark(BitSet marks, int[] rows, String code, String what, Message settings) {
        Arrays.stream(rows).filter(has(code)).forEach(marks::set);
        if (marks.isEmpty()) {
            throw Refusal.UNKNOWN_NAME.of(
                    "no row has " + endpoint.name() + " '" + code + "'",
                    Advice.of("; give the code of " + what + " with ", settings),
                    ". The codes are " + Text.list(endpoint.distinct(rows, 100)),
                    header.options.oneEndpoint
                            ? ""
                            : Advice.of(
                                    ". One endpoint alone serves ",
                                    Setting.MODEL.is("kaplan-meier"),
                                    " and ",
                                    Setting.MODEL.is("cox")));
        }
    }

    @Override
    public void learn(int[] rows) {
        unit = units.of(rows);
        endpoints.learn(
                header,
                Arrays.stream(rows).filter(isFirst::get).toArray(),
                Arrays.stream(rows).filter(isOs::get).toArray());
    }

    @Override
    public Optional<String> unit() {
        return unit;
    }

    @Override
    public History read(int[] rows, Times times) {
        for (int row : rows) {
            endpoint.require(row);
        }
        int firstRow = only(rows, isFirst, firstCode);
        int osRow = only(rows, isOs, osCode);
        origin.ifPresent(column -> requireOneOrigin(column, firstRow, osRow));
        return endpoints.read(firstRow, osRow, times);
    }

    private void requireOneOrigin(Column column, int firstRow, int osRow) {
        String ofFirst = column.get(firstRow);
        String ofOs = column.get(osRow);
        if (!ofFirst.equals(ofOs)
                && !Column.isUnknown(ofFirst)
                && !Column.isUnknown(ofOs)
                && !DateStyle.mayBeSameDay(ofFirst, ofOs)) {
            throw new BadRecord(
                    firstRow,
                    column.name() + " is " + Text.shortened(ofFirst) + " for " + firstCode + ", but "
                            + Text.shortened(ofOs) + " for " + osCode,
                    BadRecord.Kind.TWO_ORIGINS,
                    column);
        }
    }

    @Override
    public Outcome outcome(int[] rows, Times times) {
        return endpoints.outcome(
                Arrays.stream(rows).filter(isFirst::get).findFirst().orElse(-1),
                Arrays.stream(rows).filter(isOs::get).findFirst().orElse(-1),
                times);
    }

    @Override
    public Optional<Message> whyMissing(Column column) {
        return endpoints.whyMissing(column);
    }

    private int only(int[] rows, BitSet marks, String code) {
        int found = -1;
        for (int row : rows) {
            if (marks.get(row) && found >= 0) {
                throw new BadRecord(
                                row,
                                "this patient has another row with " + endpoint.name() + " '" + code + "' on "
                                        + header.table.place(found),
                                BadRecord.Kind.REPEATED)
                        .endingIn(Advice.of(" (", Setting.FILTER, " selects one)"));
            }
            found = marks.get(row) ? row : found;
        }
        if (found < 0) {
            throw new BadRecord(
                    rows[0],
                    "this patient has no row with " + endpoint.name() + " '" + code + "'",
                    BadRecord.Kind.NO_ROW);
        }
        return found;
    }

    @Override
    public String describe() {
        if (header.options.unlinked != null) {
            return endpoints.describeOne("unlinked PFS and OS", ", told apart by " + endpoint.name());
        }
        return sole.isPresent()
                ? endpoints.describeOne(sole.get(), " where " + endpoint.name() + " is " + osCode)
                : endpoints.describe(
                        " where " + endpoint.name() + " is " + firstCode,
                        " where " + endpoint.name() + " is " + osCode);
    }
}
