package org.idm.display;

import java.util.List;
import java.util.stream.Stream;
import org.idm.api.Note;
import org.idm.api.Provenance;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Trial;
import org.idm.api.estimand.Command;
import org.idm.api.estimand.Estimand;
import org.idm.api.estimand.Fact;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.RunFacts;
import org.idm.api.estimand.Scope;
import org.idm.api.notice.Notes;
import org.idm.api.text.NoteCode;

/** Small results, made by hand. */
final class Sample {
    static final Scope ALL = new Scope.Arm(Trial.ALL);
    static final Scope TRIAL = new Scope.WholeTrial();
    static final Scope A = new Scope.Arm("A");
    static final Scope B = new Scope.Arm("B");
    static final Scope B_AGAINST_A = new Scope.Contrast("B", "A");
    static final Estimand PEARSON = Kind.MEASURE.of("pearson");

    private final Results.Builder rows = Results.builder();
    private RunFacts facts;

    Sample(Command command) {
        facts = new RunFacts(Provenance.of("1").withSeed(7))
                .with(Fact.COMMAND, command)
                .with(Fact.LEVEL, 0.95);
    }

    <T> Sample with(Fact<T> fact, T value) {
        facts = facts.with(fact, value);
        return this;
    }

    Sample add(ResultRow row) {
        rows.add(row);
        return this;
    }

    Sample add(Note note) {
        rows.add(note);
        return this;
    }

    Sample add(Scope scope, Estimand estimand, double value) {
        return add(scope.key(null, estimand).row(value));
    }

    Sample add(Scope scope, String model, Estimand estimand, double value) {
        return add(scope.key(model, estimand).row(value));
    }

    Sample add(Scope scope, String model, Estimand estimand, double value, double lower, double upper) {
        return add(scope.key(model, estimand).row(value).withInterval(lower, upper));
    }

    Results results() {
        return rows.build(facts.provenance());
    }

    Sample note(NoteCode code, Scope scope, String model, String message) {
        return add(Notes.of(code, message).about(scope.label(), model));
    }

    ResultsView view() {
        return new ResultsView(results());
    }

    static List<String> texts(List<?> items) {
        return items.stream().map(Object::toString).toList();
    }

    /** Returns the header and each line, with bars between the cells. */
    static List<String> lines(Listing table) {
        return Stream.concat(
                        Stream.of(table.header()),
                        table.lines().stream()
                                .map(line ->
                                        line.stream().map(Listing.Cell::text).toList()))
                .map(cells -> String.join("|", cells))
                .toList();
    }
}
