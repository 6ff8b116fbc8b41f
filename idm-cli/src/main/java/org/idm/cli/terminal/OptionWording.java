package org.idm.cli.terminal;

import java.util.Optional;
import org.idm.api.Wording;
import org.idm.api.text.Setting;

/** Names the library's settings by their options. */
public final class OptionWording implements Wording {
    public static final Wording INSTANCE = new OptionWording();

    private OptionWording() {}

    @Override
    public String name(String id, Optional<String> value) {
        String option = Setting.withId(id).map(OptionWording::option).orElse(id);
        return "--" + option + value.map(text -> " " + text).orElse("");
    }

    private static String option(Setting setting) {
        return switch (setting) {
            case INTERVALS -> "ci";
            case RESAMPLES -> "bootstrap";
            case PATIENT -> "at";
            case GROUP -> "by";
            case FILTER -> "where";
            case ENROLMENT -> "enrolled";
            case EVENT_VALUES -> "event-value";
            case LABELS -> "label";
            case PLUGINS -> "plugins or IDM_PLUGINS";
            case PATIENT_CHANCES -> "patient-output";
            default -> setting.id();
        };
    }
}
