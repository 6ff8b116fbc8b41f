package org.idm.io.json;

import java.util.LinkedHashMap;
import java.util.Map;
import org.idm.api.Clock;
import org.idm.api.ModelSpec;
import org.idm.api.Transition;

/** The keys under which results and design files hold given hazards. */
public final class ModelJson {
    private ModelJson() {}

    public static ModelSpec read(Json object) {
        return ModelSpec.of(
                        object.get("h01").text(),
                        object.get("h02").text(),
                        object.get("h12").text(),
                        object.find("clock")
                                .map(clock -> clock.naming(() -> Clock.parse(clock.text())))
                                .orElse(Clock.FORWARD))
                .withEntryEffect(object.find("entry_effect").map(Json::number).orElse(0.0));
    }

    /** Returns the members of the object, in order. */
    public static Map<String, Object> members(ModelSpec spec) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Transition transition : Transition.values()) {
            members.put("h" + transition.code(), spec.hazard(transition));
        }
        members.put("clock", spec.clock().label());
        members.put("entry_effect", spec.entryEffect());
        return members;
    }
}
