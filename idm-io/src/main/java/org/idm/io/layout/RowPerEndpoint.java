package org.idm.io.layout;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.idm.api.InvalidInputException;
import org.idm.api.text.Text;
import org.idm.io.table.BadRecord;
import org.idm.io.table.Column;

/** CDISC's ADTTE, and any other table with one row per patient and endpoint. */
final class RowPerEndpoint implements Layout {
    private final Header header;
    private final Column endpoint;
    private final Optional<Column> unitColumn;
    private final Endpoints endpoints;
    private final Role first;
    private final String firstCode;
    private final String osCode;
    private final BitSet isFirst = new BitSet();
    private final BitSet isOs = new BitSet();
    private Optional<String> unit = Optional.empty();

    RowPerEndpoint(Header header) {
        this.header = header;
        Map<Role, String> codes = header.options.codes;
        if (codes.containsKey(Role.PFS) && codes.containsKey(Role.PROGRESSION)) {
            throw new InvalidInputException("give --pfs-code or --progression-code, not both");
        }
        first = codes.containsKey(Role.PROGRESSION) ? Role.PROGRESSION : Role.PFS;
        firstCode = codes.getOrDefault(first, "PFS");
        osCode = codes.getOrDefault(Role.OS, "OS");
        endpoint = header.require(Role.ENDPOINT, "the endpoint");
        unitColumn = header.isGiven(Role.START) ? Optional.empty() : header.find(Role.UNIT);
        Column os = header.require(header.isGiven(Role.OS) ? Role.OS : Role.VALUE, "the time");
        Role firstEvent = first == Role.PFS ? Role.PFS_EVENT : Role.PROGRESSION_EVENT;
        boolean ownFlag = header.isGiven(firstEvent) || header.isGiven(Role.PFS_CENSORED);
        endpoints = new Endpoints(
                first == Role.PROGRESSION,
                header.isGiven(first) ? header.require(first, "the time") : os,
                ownFlag ? header.flag(firstEvent, Role.PFS_CENSORED, "PFS") : osFlag(),
                os,
                osFlag());
    }

    private Flag osFlag() {
        if (header.isGiven(Role.OS_EVENT) || header.isGiven(Role.OS_CENSORED)) {
            return header.flag(Role.OS_EVENT, Role.OS_CENSORED, "OS");
        }
        return header.has(Role.CENSORED)
                ? new Flag(header.require(Role.CENSORED, "CNSR"), true, Role.OS_EVENT.option)
                : header.flag(Role.STATUS, Role.CENSORED, "OS");
    }

    @Override
    public String name() {
        return "one row per endpoint";
    }

    @Override
    public boolean isLong() {
        return true;
    }

    @Override
    public List<Column> timeColumns() {
        return endpoints.timeColumns();
    }

    @Override
    public int[] select(int[] rows) {
        mark(
                isFirst,
                rows,
                firstCode,
                first == Role.PFS ? "PFS" : "progression",
                first.option + "-code" + (first == Role.PFS ? " or --progression-code" : ""));
        mark(isOs, rows, osCode, "OS", "--os-code");
        // A row whose endpoint cannot be told is kept, to be reported.
        return Arrays.stream(rows)
                .filter(row -> isFirst.get(row)
                        || isOs.get(row)
                        || !header.table.isWhole(row)
                        || Column.isMissing(endpoint.get(row)))
                .toArray();
    }

    private void mark(BitSet marks, int[] rows, String code, String what, String option) {
        Map<String, Boolean> fits = new HashMap<>();
        Arrays.stream(rows)
                .filter(row -> fits.computeIfAbsent(
                        endpoint.get(row), value -> Flag.canonical(value).equals(Flag.canonical(code))))
                .forEach(marks::set);
        if (marks.isEmpty()) {
            throw new InvalidInputException("no row has " + endpoint.name() + " '" + code + "'; give the code of "
                    + what + " with " + option + ". The codes are " + Text.list(endpoint.distinct(rows, 100)));
        }
    }

    @Override
    public boolean learn(int[] rows) {
        List<String> units = unitColumn.stream()
                .flatMap(column -> column.distinct(rows, 100).stream())
                .map(Times::unitName)
                .distinct()
                .toList();
        if (units.size() > 1) {
            throw Times.differentUnits("by " + unitColumn.orElseThrow().name() + ", the times of PFS and OS", units);
        }
        unit = units.stream().findFirst();
        return endpoints.learn(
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
        return endpoints.read(only(rows, isFirst, firstCode), only(rows, isOs, osCode), times);
    }

    private int only(int[] rows, BitSet marks, String code) {
        int found = -1;
        for (int row : rows) {
            if (marks.get(row) && found >= 0) {
                throw new BadRecord(
                        row,
                        "this patient has another row with " + endpoint.name() + " '" + code + "' on "
                                + header.table.place(found) + " (--where selects one)");
            }
            found = marks.get(row) ? row : found;
        }
        if (found < 0) {
            throw new BadRecord(rows[0], "this patient has no row with " + endpoint.name() + " '" + code + "'");
        }
        return found;
    }

    @Override
    public String describe() {
        return endpoints.describe(
                " where " + endpoint.name() + " is " + firstCode, " where " + endpoint.name() + " is " + osCode);
    }
}
