package org.idm.io.life;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;

/**
 * All that a table gives for one sex at one age, or in one span of ages.
 *
 * @param years how many it covers; 1 for an open age
 */
record AgeGroup(Age age, int years, List<Entry> entries) {
    /** Returns the groups of one sex in order, and refuses a gap or an overlap. The second argument names the sex. */
    static List<AgeGroup> of(List<Entry> entries, String whose) {
        Map<Age, List<Entry>> byAge = entries.stream().collect(Collectors.groupingBy(Entry::age));
        List<AgeGroup> stated = withOneEnd(byAge.entrySet().stream()
                .map(group -> new AgeGroup(group.getKey(), 1, group.getValue()))
                .filter(group -> group.entries.stream()
                        .anyMatch(entry -> entry.function().isRate()))
                .sorted(Comparator.comparingInt(AgeGroup::first)
                        .thenComparing(group -> group.age.open())
                        .thenComparingInt(group -> group.age.last()))
                .toList());
        // Without the header's word, 60, 65, 70 might as well be single years out of a longer table.
        boolean byFirstAges = entries.get(0).abridged()
                && stated.size() > 2
                && stated.stream()
                        .allMatch(group -> !group.age.isSpan() && (group.first() == 1 || group.first() % 5 == 0));
        List<AgeGroup> groups = new ArrayList<>();
        for (int i = 0; i < stated.size(); i++) {
            AgeGroup group = stated.get(i);
            int following = i + 1 < stated.size() ? stated.get(i + 1).first() : -1;
            int next = byFirstAges && following != 1 ? group.first() / 5 * 5 + 5 : group.age.next();
            next = group.age.isSpan() && (following == group.age.last() || following == group.age.last() + 1)
                    ? following
                    : next;
            group.requireSingleRates(whose);
            if (following >= 0 && (following < next || group.age.open())) {
                throw twice(stated.get(i + 1).entries.get(0), whose);
            }
            if (following > next) {
                throw Refusal.INVALID_DATA.of("the age " + next + " is missing" + whose
                        + "; the table needs a row for each year of age, or spans written as in 60-64");
            }
            groups.add(new AgeGroup(group.age, group.age.open() ? 1 : next - group.first(), group.entries));
        }
        return groups;
    }

    /** Eurostat has "85 and over" beside the single ages up to "95 and over", and fills one or both. The finer serve. */
    private static List<AgeGroup> withOneEnd(List<AgeGroup> groups) {
        List<AgeGroup> kept = new ArrayList<>(groups);
        for (AgeGroup open : groups.stream().filter(group -> group.age.open()).toList()) {
            if (kept.stream()
                    .anyMatch(group -> !group.age.open() && group.first() == open.first() && group.hasRate())) {
                kept.remove(open);
            } else if (kept.contains(open)) {
                kept.removeIf(
                        group -> !group.age.equals(open.age) && group.first() >= open.first() && !group.hasRate());
            }
        }
        return kept;
    }

    private boolean hasRate() {
        return entries.stream().anyMatch(entry -> entry.function().isRate() && !Numbers.isMissing(entry.text()));
    }

    private void requireSingleRates(String whose) {
        for (LifeFunction rate : List.of(LifeFunction.HAZARD, LifeFunction.PROBABILITY)) {
            if (all(rate).size() > 1) {
                throw twice(all(rate).get(1), whose);
            }
        }
    }

    private static InvalidInputException twice(Entry entry, String whose) {
        return Refusal.AMBIGUOUS_FILE.of(
                entry.place() + ": the age " + entry.age().first() + " comes twice" + whose
                        + "; keep one table, or tell them apart by a column sex or year");
    }

    int first() {
        return age.first();
    }

    private List<Entry> all(LifeFunction function) {
        return entries.stream().filter(entry -> entry.function() == function).toList();
    }

    /** Returns the cell of a function, if there is just one. */
    Optional<Entry> entry(LifeFunction function) {
        List<Entry> found = all(function);
        return found.size() == 1 ? Optional.of(found.get(0)) : Optional.empty();
    }

    /** Returns an empty text for a function that is not given. */
    String text(LifeFunction function) {
        return entry(function).map(Entry::text).orElse("");
    }
}
