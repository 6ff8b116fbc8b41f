package org.idm.api.estimand;

import java.time.DateTimeException;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.idm.api.Provenance;
import org.idm.api.text.Typed;
import org.jspecify.annotations.Nullable;

/** A provenance, seen as typed facts. It keeps them beside the settings that they are written as. */
public record RunFacts(Provenance provenance) {
    /** A value, and its text, by which it shows whether an application has replaced the setting. */
    private record Kept(Object value, String text) {}

    private record Form(Map<String, Kept> byName) {}

    private Map<String, Kept> kept() {
        return Typed.of(provenance) instanceof Form form ? form.byName : Map.of();
    }

    /** Adds or replaces a fact; null leaves all as it is. */
    public <T> RunFacts with(Fact<T> fact, @Nullable T value) {
        if (value == null) {
            return this;
        }
        String text = fact.write().apply(value);
        Map<String, Kept> more = new HashMap<>(kept());
        more.put(fact.name(), new Kept(value, text));
        return new RunFacts(Typed.attach(new Form(more), provenance.withSetting(fact.name(), text)));
    }

    /** Only a setting that came as text, as from a saved file, is parsed. One that cannot be counts as absent. */
    @SuppressWarnings("unchecked") // A name belongs to one fact.
    public <T> Optional<T> find(Fact<T> fact) {
        Optional<String> text = Optional.ofNullable(provenance.settings().get(fact.name()));
        Kept known = kept().get(fact.name());
        try {
            return known != null && text.equals(Optional.of(known.text))
                    ? Optional.of((T) known.value)
                    : text.map(fact.read());
        } catch (IllegalArgumentException | DateTimeException foreign) {
            return Optional.empty();
        }
    }

    public <T> T get(Fact<T> fact) {
        return find(fact)
                .orElseThrow(() -> new IllegalArgumentException("the results lack the setting " + fact.name()));
    }

    public boolean has(Fact<?> fact) {
        return find(fact).isPresent();
    }

    public boolean isOf(Command command) {
        return find(Fact.COMMAND).equals(Optional.of(command));
    }
}
