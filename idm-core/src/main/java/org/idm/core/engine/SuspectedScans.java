package org.idm.core.engine;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.idm.api.Note;
import org.idm.api.notice.Notes;
import org.idm.api.text.Advice;
import org.idm.api.text.NoteCode;
import org.idm.api.text.Setting;
import org.idm.api.text.Text;
import org.idm.core.numeric.Lazy;
import org.idm.core.riskset.ScanPattern;

/** The spacing of scans that each group's dates suggest. A group that shows none, or nearly that of the whole trial, takes the trial's. */
final class SuspectedScans {
    private static final double SAME = 0.05;
    private final Map<String, OptionalDouble> spacings = new LinkedHashMap<>();

    SuspectedScans(List<GroupFit> groups) {
        Lazy<OptionalDouble> pooled = new Lazy<>(() -> groups.size() == 1
                ? OptionalDouble.empty()
                : ScanPattern.of(groups.stream().map(GroupFit::cohort).toList()));
        for (GroupFit group : groups) {
            OptionalDouble spacing = ScanPattern.of(List.of(group.cohort()));
            boolean differs = spacing.isPresent()
                    && !(Math.abs(spacing.getAsDouble() / pooled.get().orElse(0) - 1) < SAME);
            spacings.put(group.name(), differs ? spacing : pooled.get());
        }
    }

    OptionalDouble of(GroupFit group) {
        return Objects.requireNonNull(spacings.get(group.name()));
    }

    boolean any() {
        return spacings.values().stream().anyMatch(OptionalDouble::isPresent);
    }

    /** Takes the models that were given the gaps of that spacing. */
    Optional<Note> note(GroupFit group, Optional<String> allowedFor) {
        return of(group).stream()
                .mapToObj(Text::exact)
                .findFirst()
                .map(spacing -> Notes.of(
                                NoteCode.SCAN_PATTERN,
                                "most progressions fall on multiples of " + spacing + ", as if seen at scans. "
                                        + allowedFor
                                                .map(model ->
                                                        "Only " + model + " allows for that; the other models take")
                                                .orElse("The models take")
                                        + " those dates as exact, which overstates PFS and its dependence with OS",
                                Advice.of(
                                        "; if the scans were that far apart, give ",
                                        Setting.ASSESSMENTS_EVERY.is(spacing)))
                        .about(group.name(), null));
    }
}
