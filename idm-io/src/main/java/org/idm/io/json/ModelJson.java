package org.idm.io.json;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.idm.api.BackgroundMortality;
import org.idm.api.Clock;
import org.idm.api.LifeTable;
import org.idm.api.ModelSpec;
import org.idm.api.Person;
import org.idm.api.Transition;

/** The keys under which results and design files hold given hazards. */
public final class ModelJson {
    public static final String ADJUSTED_FOR = "adjusted_for";
    public static final String FRAILTY = "frailty";

    private ModelJson() {}

    public static ModelSpec read(Json object) {
        ModelSpec plain = ModelSpec.of(
                        object.get("h01").text(),
                        object.get("h02").text(),
                        object.get("h12").text(),
                        object.find("clock")
                                .map(clock -> clock.naming(() -> Clock.parse(clock.text())))
                                .orElse(Clock.FORWARD))
                .withEntryEffect(object.find("entry_effect").map(Json::number).orElse(0.0));
        ModelSpec spec = object.find(FRAILTY)
                .map(json -> json.naming(() -> plain.withFrailty(json.number())))
                .orElse(plain);
        ModelSpec whole = object.find("background")
                .map(json -> json.naming(() -> spec.withBackground(background(json))))
                .orElse(spec);
        return object.find(ADJUSTED_FOR)
                .map(json -> json.naming(() -> whole.withAdjustedFor(
                        json.items().stream().map(Json::text).collect(Collectors.toSet()))))
                .orElse(whole);
    }

    private static BackgroundMortality background(Json json) {
        Map<String, LifeTable> tables = new TreeMap<>();
        for (Json table : json.get("tables").items()) {
            tables.put(
                    table.get("sex").text(),
                    LifeTable.of(
                            (int) table.get("first_age").whole(),
                            table.get("mx").items().stream()
                                    .mapToDouble(Json::number)
                                    .toArray()));
        }
        return BackgroundMortality.of(
                tables.keySet().equals(Set.of("")) ? tables.values().iterator().next() : LifeTable.bySex(tables),
                json.get("time_unit").text(),
                people(json.get("people")));
    }

    /** Reads a list of ages, each with an optional sex and weight. */
    public static Map<Person, Double> people(Json list) {
        Map<Person, Double> people = new HashMap<>();
        for (Json one : list.items()) {
            one.withOnly("age", "sex", "weight");
            double weight = one.find("weight").map(Json::number).orElse(1.0);
            if (!(weight > 0)) {
                throw one.get("weight").wrong("must be above 0");
            }
            people.merge(
                    one.naming(() -> Person.of(
                            one.get("age").number(),
                            one.find("sex").map(Json::word).orElse(""))),
                    weight,
                    Double::sum);
        }
        return people;
    }

    private static Map<String, Object> members(BackgroundMortality mortality) {
        LifeTable table = mortality.table();
        return new TreeMap<>(Map.of(
                "time_unit",
                mortality.timeUnit(),
                "tables",
                (table.sexes().isEmpty() ? List.of("") : table.sexes())
                        .stream()
                                .map(sex -> new TreeMap<>(Map.<String, Object>of(
                                        "sex",
                                        sex,
                                        "first_age",
                                        table.forSex(sex).firstAge(),
                                        "mx",
                                        Arrays.stream(table.forSex(sex).yearlyHazards())
                                                .boxed()
                                                .toList())))
                                .toList(),
                "people",
                mortality.people().entrySet().stream()
                        .map(person -> new TreeMap<>(Map.<String, Object>of(
                                "age",
                                person.getKey().age(),
                                "sex",
                                person.getKey().sex(),
                                "weight",
                                person.getValue())))
                        .toList()));
    }

    /** Returns the members of the object, in order. */
    public static Map<String, Object> members(ModelSpec spec) {
        Map<String, Object> members = new LinkedHashMap<>();
        for (Transition transition : Transition.values()) {
            members.put("h" + transition.code(), spec.hazard(transition));
        }
        members.put("clock", spec.clock().label());
        members.put("entry_effect", spec.entryEffect());
        if (spec.frailty() > 0) {
            members.put(FRAILTY, spec.frailty());
        }
        spec.background().ifPresent(mortality -> {
            members.put(ADJUSTED_FOR, List.copyOf(spec.adjustedFor()));
            members.put("background", members(mortality));
        });
        return members;
    }
}
