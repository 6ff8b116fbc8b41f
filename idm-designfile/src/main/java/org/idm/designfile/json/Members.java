package org.idm.designfile.json;

import java.util.function.BiFunction;
import org.idm.io.json.Json;

/** Applies the members of a JSON object to an immutable value, and names a member whose value is refused. */
final class Members<T> {
    private final T target;
    private final Json object;

    Members(T target, Json object) {
        this.target = target;
        this.object = object;
    }

    T get() {
        return target;
    }

    Members<T> required(String key, BiFunction<T, Json, T> change) {
        return new Members<>(object.get(key).naming(() -> change.apply(target, object.get(key))), object);
    }

    Members<T> optional(String key, BiFunction<T, Json, T> change) {
        return object.find(key).isEmpty() ? this : required(key, change);
    }

    Members<T> number(String key, BiFunction<T, Double, T> change) {
        return optional(key, (before, json) -> change.apply(before, json.number()));
    }

    /** Applies each key of a member that is an object. */
    Members<T> each(String key, BiFunction<T, String, T> change) {
        return optional(key, (before, json) -> {
            T changed = before;
            for (String name : json.keys()) {
                changed = change.apply(changed, name);
            }
            return changed;
        });
    }

    Members<T> names(String key, BiFunction<T, String[], T> change) {
        return optional(
                key,
                (before, json) -> change.apply(
                        before, json.items().stream().map(Json::text).toArray(String[]::new)));
    }

    static int count(Json json) {
        if (json.whole() != (int) json.whole()) {
            throw json.wrong("is too large");
        }
        return (int) json.whole();
    }
}
