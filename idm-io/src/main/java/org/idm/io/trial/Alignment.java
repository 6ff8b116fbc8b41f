package org.idm.io.trial;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.idm.api.Trial;
import org.idm.api.text.Text;
import org.idm.io.layout.History;

/** Collects PFS and OS, and has them examined for all patients, for those who died, and for each group, as pooled trials may differ. */
final class Alignment {
    /** Of a larger trial, every second patient is looked at, or every fourth, and so on. */
    private static final int MOST = 20_000;

    private List<SharedGap.Ends> sample = new ArrayList<>();
    private int stride = 1;
    private int seen;
    /** Where no progression is an empty cell, no offset can make one of a death. */
    private boolean alwaysBoth = true;

    void add(History history, String group) {
        alwaysBoth &= history.bothGiven;
        if (history.bothGiven && history.pfs > 0 && history.os > 0 && seen++ % stride == 0) {
            sample.add(new SharedGap.Ends(history.pfs, history.os, history.osEvent, group));
            if (sample.size() == MOST) {
                List<SharedGap.Ends> all = sample;
                sample = IntStream.range(0, MOST / 2)
                        .mapToObj(i -> all.get(2 * i))
                        .collect(Collectors.toCollection(ArrayList::new));
                stride *= 2;
            }
        }
    }

    /** Says what the times have in common, if they look misaligned. */
    Optional<String> finding() {
        String patients = stride == 1 ? "patients" : "sampled patients";
        Map<String, List<SharedGap.Ends>> subsets = new LinkedHashMap<>();
        subsets.put(patients, sample);
        subsets.put(
                patients + " who died",
                sample.stream().filter(SharedGap.Ends::died).toList());
        sample.stream()
                .filter(ends -> !ends.group().equals(Trial.ALL))
                .forEach(ends -> subsets.computeIfAbsent(
                                patients + " of " + Text.shortened(ends.group()), key -> new ArrayList<>())
                        .add(ends));
        return subsets.entrySet().stream()
                .flatMap(subset -> new SharedGap(subset.getValue(), subset.getKey()).finding(alwaysBoth).stream())
                .findFirst();
    }
}
