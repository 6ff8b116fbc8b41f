package org.idm.api;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.jspecify.annotations.Nullable;

/** The words of a note or a refusal. It keeps its advice and the settings that it names as values, so that each caller can word them. Immutable. */
@SuppressWarnings("serial") // The list is the JDK's.
public final class Message implements Serializable {
    private static final long serialVersionUID = 1L;

    /** Each is a text, a setting, a choice or advice. */
    private final List<Object> parts;

    private final transient @Nullable Wording wording;

    private Message(List<Object> parts, @Nullable Wording wording) {
        this.parts = parts;
        this.wording = wording;
    }

    /** Returns the parts joined. Another message keeps its advice and settings, a list gives its items, and all else is taken as text. The first part with a wording gives it to the whole. */
    public static Message of(Object... parts) {
        return new Message(
                flattened(List.of(parts)),
                Arrays.stream(parts)
                        .flatMap(part -> Stream.ofNullable(part instanceof Message message ? message.wording : null))
                        .findFirst()
                        .orElse(null));
    }

    private static List<Object> flattened(List<?> given) {
        List<Object> parts = new ArrayList<>();
        for (Object part : given) {
            if (part instanceof Message message) {
                parts.addAll(message.parts);
            } else if (part instanceof List<?> items) {
                parts.addAll(flattened(items));
            } else if (part instanceof Advice advice) {
                parts.add(new Advice(flattened(advice.parts())));
            } else {
                parts.add(part instanceof Setting || part instanceof Setting.Choice ? part : String.valueOf(part));
            }
        }
        return List.copyOf(parts);
    }

    /** Returns the same message, with settings named in this way. */
    public Message in(Wording other) {
        return new Message(parts, other);
    }

    /** Returns the pieces of advice on what to set, without the punctuation that joins each to the rest. */
    public List<Message> advice() {
        return parts.stream()
                .filter(Advice.class::isInstance)
                .map(advice -> new Message(((Advice) advice).alone(), wording))
                .toList();
    }

    /** Returns the ids of the settings that it names, each with the value that it proposes or quotes, if any. */
    public Map<String, Optional<String>> settings() {
        Map<String, Optional<String>> settings = new LinkedHashMap<>();
        for (Object part : parts) {
            if (part instanceof Advice advice) {
                settings.putAll(new Message(advice.parts(), null).settings());
            } else if (part instanceof Setting.Choice choice) {
                settings.put(choice.setting().id(), Optional.of(choice.value()));
            } else if (part instanceof Setting setting) {
                settings.putIfAbsent(setting.id(), Optional.empty());
            }
        }
        return Collections.unmodifiableMap(settings);
    }

    /**
     * Returns the message with one text in place of another. Advice and settings stay as they are.
     *
     * @param target what is sought
     * @param replacement what stands in its place
     */
    public Message replace(String target, String replacement) {
        return new Message(
                parts.stream()
                        .map(part -> part instanceof String text ? text.replace(target, replacement) : part)
                        .toList(),
                wording);
    }

    /** Returns what is left for a reader who sets nothing. */
    public Message withoutAdvice() {
        return new Message(without(parts, advice -> true), wording);
    }

    /** Returns what is left for a caller who cannot set the setting with this id. */
    public Message withoutAdviceOn(String setting) {
        return new Message(
                without(
                        parts,
                        advice -> advice.parts().stream()
                                .map(part -> part instanceof Setting.Choice choice ? choice.setting() : part)
                                .anyMatch(part -> part instanceof Setting named
                                        && named.id().equals(setting))),
                wording);
    }

    private static List<Object> without(List<Object> parts, Predicate<Advice> unwanted) {
        return parts.stream()
                .filter(part -> !(part instanceof Advice advice && unwanted.test(advice)))
                .map(part -> part instanceof Advice advice ? new Advice(without(advice.parts(), unwanted)) : part)
                .toList();
    }

    /** Returns the text, by default with the names of Java's methods. */
    @Override
    public String toString() {
        Wording names = Objects.requireNonNullElseGet(wording, Wording::java);
        StringBuilder text = new StringBuilder();
        for (Object part : parts) {
            if (part instanceof Advice advice) {
                text.append(new Message(advice.parts(), names));
            } else if (part instanceof Setting.Choice choice) {
                text.append(names.name(choice.setting().id(), Optional.of(choice.value())));
            } else {
                text.append(part instanceof Setting setting ? names.name(setting.id(), Optional.empty()) : part);
            }
        }
        return text.toString();
    }

    /** Two messages are equal if their texts are, as a saved one has nothing else. */
    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Message && toString().equals(other.toString());
    }

    @Override
    public int hashCode() {
        return toString().hashCode();
    }
}
