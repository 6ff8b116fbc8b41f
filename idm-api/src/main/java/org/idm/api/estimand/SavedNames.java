package org.idm.api.estimand;

import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.idm.api.Quantity;
import org.idm.api.ResultRow;
import org.idm.api.Results;
import org.idm.api.Transition;
import org.idm.api.Trial;

/** Gives keys to rows that have only names: those of a saved file, or of an application. It is the one class that reads inside a name. */
public final class SavedNames {
    private static final Pattern OF_SUBMODEL =
            Pattern.compile("(01|02|12)\\.(?:(beta|hr|aic)\\[(.*)]|chosen\\.(.*)|(.*))", Pattern.DOTALL);

    private static final Pattern OF_ENDPOINT =
            Pattern.compile("(pfs|os)\\.(?:aic\\[(.*)]|chosen\\.(.*)|(.*))", Pattern.DOTALL);
    private static final Pattern NUMBERED = Pattern.compile("(\\w+)\\[([1-9]\\d{0,8})]");

    private final Map<String, Estimand> known = new HashMap<>();
    private final Set<String> present = new HashSet<>();

    private final Results results;
    private final RunFacts facts;
    private final boolean hasWholeTrial;

    private SavedNames(Results results) {
        this.results = results;
        facts = new RunFacts(results.provenance());
        Arrays.stream(Kind.values())
                .flatMap(kind -> kind.all().stream())
                .forEach(estimand -> known.put(RowNames.write(estimand), estimand));
        Stream.concat(
                        Stream.of(Kind.SWITCH_EFFECT.of("")),
                        Arrays.stream(SwitchMethod.values()).map(method -> Kind.ADJUSTED_SURVIVAL.of(method.suffix)))
                .forEach(estimand -> known.put(RowNames.write(estimand), estimand));
        results.rows().forEach(row -> present.add(row.quantity().name()));
        facts.find(Fact.MEASURES).orElse(List.of()).forEach(name -> known.put(name, Kind.MEASURE.of(name)));
        for (String column : facts.find(Fact.SUBGROUPS).orElse(List.of())) {
            Arrays.stream(Endpoint.values())
                    .map(endpoint -> Kind.INTERACTION_P.of(endpoint, column))
                    .forEach(test -> known.put(RowNames.write(test), test));
        }
        if (facts.has(Fact.UNLINKED)) {
            known.put(RowNames.write(Kind.CURVE_PATIENTS.of("PFS")), Kind.CURVE_PATIENTS.of("PFS"));
        }
        if (facts.isOf(Command.RECONSTRUCT)) {
            Kind.ofDigitisedCurves().stream()
                    .flatMap(kind -> Stream.of("", Endpoint.PFS.name(), Endpoint.OS.name())
                            .map(kind::of))
                    .forEach(estimand -> known.put(RowNames.write(estimand), estimand));
        }
        // The curves of a forecast differ from those of an analysis only by their counts of events.
        boolean forecast = facts.isOf(Command.FORECAST)
                || (facts.isOf(Command.CURVES)
                        && present.contains(RowNames.write(Kind.OBSERVED_EVENT_COUNT.of(Endpoint.OS))));
        hasWholeTrial = facts.isOf(Command.POWER)
                || (facts.isOf(Command.ANALYZE) && facts.has(Fact.REFERENCE) && !has(Trial.ALL, Kind.PATIENTS))
                || (forecast
                        && results.rows().stream().anyMatch(row -> !row.group().equals(Trial.ALL)));
    }

    /** Returns the same results, with a key in every row. */
    public static Results keyed(Results results) {
        if (results.rows().stream().allMatch(row -> RowKey.heldBy(row).isPresent())) {
            return results;
        }
        SavedNames names = new SavedNames(results);
        Results.Builder keyed = Results.builder();
        results.notes().forEach(keyed::add);
        keyed.addModelsOf(results);
        results.rows().forEach(row -> keyed.add(RowKey.heldBy(row).isPresent() ? row : names.keyed(row)));
        return keyed.build(results.provenance()).in(results.wording());
    }

    private ResultRow keyed(ResultRow row) {
        return scope(row.group())
                .key(row.model().orElse(null), read(row.quantity()))
                .attachTo(row);
    }

    /** An arm may have a name like a contrast's, but only an arm has a count of patients. */
    private Scope scope(String group) {
        if (has(group, Kind.PATIENT_STATE) && has(group, Kind.LAST_CONTACT)) {
            return new Scope.Patient(group);
        }
        for (String column : facts.find(Fact.SUBGROUPS).orElse(List.of())) {
            String mark = new Scope.Subgroup(new Scope.Arm(""), column, "").label();
            int at = group.indexOf(mark);
            if (at > 0) {
                return new Scope.Subgroup(scope(group.substring(0, at)), column, group.substring(at + mark.length()));
            }
        }
        Optional<String> reference = facts.find(Fact.REFERENCE);
        String ending =
                reference.map(name -> new Scope.Contrast("", name).label()).orElse("");
        if (reference.isPresent() && group.endsWith(ending) && !has(group, Kind.PATIENTS)) {
            return new Scope.Contrast(group.substring(0, group.length() - ending.length()), reference.get());
        }
        return hasWholeTrial && group.equals(Trial.ALL) ? new Scope.WholeTrial() : new Scope.Arm(group);
    }

    private boolean has(String group, Kind count) {
        return results.row(group, null, count.only().quantity()).isPresent();
    }

    /** Returns what a row estimates. Its {@link Estimand#quantity} is the given one again, also for an unknown name. */
    private Estimand read(Quantity quantity) {
        Estimand estimand = known.get(quantity.name());
        Estimand found = estimand != null ? estimand : parse(quantity.name());
        return (found.is(Kind.MEASURE) && quantity.s().isPresent()
                        ? Kind.MEASURE_CURVE.of(found.label()).with(found.statistic())
                        : found)
                .at(quantity.s().orElse(Double.NaN), quantity.t().orElse(Double.NaN));
    }

    private Estimand parse(String name) {
        Matcher numbered = NUMBERED.matcher(name);
        Estimand first = numbered.matches() ? known.get(numbered.group(1) + "[0]") : null;
        if (first != null) {
            return first.numbered(numbered.group(2));
        }
        if (name.endsWith("]") && name.indexOf('[') > 0) {
            String label = name.substring(name.indexOf('[') + 1, name.length() - 1);
            Optional<Estimand> ofHypothesis = Kind.ofHypotheses().stream()
                    .map(kind -> kind.of(label))
                    .filter(estimand -> RowNames.write(estimand).equals(name))
                    .findFirst();
            if (ofHypothesis.isPresent()) {
                return ofHypothesis.get();
            }
        }
        int dot = name.lastIndexOf('.');
        String stem = name.substring(0, Math.max(0, dot));
        if (known.containsKey(stem) || present.contains(stem + "." + Statistic.TRUTH.label())) {
            Estimand base = read(Quantity.of(stem));
            for (Statistic statistic : Statistic.values()) {
                if (RowNames.write(base.with(statistic)).equals(name)) {
                    return base.with(statistic);
                }
            }
        }
        Matcher curve = OF_ENDPOINT.matcher(name);
        if (curve.matches()) {
            Endpoint endpoint = Endpoint.valueOf(curve.group(1).toUpperCase(Locale.ROOT));
            return curve.group(2) != null
                    ? Kind.ENDPOINT_CANDIDATE_AIC.of(endpoint, curve.group(2))
                    : curve.group(3) != null
                            ? Kind.ENDPOINT_SETTING.of(endpoint, curve.group(3))
                            : Kind.ENDPOINT_PARAMETER.of(endpoint, curve.group(4));
        }
        Matcher parts = OF_SUBMODEL.matcher(name);
        return parts.matches() ? ofSubmodel(parts) : Kind.OTHER.of(name);
    }

    private Estimand ofSubmodel(Matcher parts) {
        Transition transition = Arrays.stream(Transition.values())
                .filter(candidate -> candidate.code().equals(parts.group(1)))
                .findFirst()
                .orElseThrow();
        String inner = parts.group(3);
        if (inner == null) {
            return parts.group(4) != null
                    ? Kind.CHOSEN_SETTING.of(transition, parts.group(4))
                    : Kind.PARAMETER.of(transition, parts.group(5));
        }
        return switch (parts.group(2)) {
            case "aic" -> Kind.CANDIDATE_AIC.of(transition, inner);
            case "hr" -> Kind.COVARIATE_HAZARD_RATIO.of(transition, inner);
            // A family may call a vector of its own parameters beta. Only a coefficient has a hazard ratio.
            default ->
                present.contains(RowNames.write(Kind.COVARIATE_HAZARD_RATIO.of(transition, inner)))
                        ? Kind.COEFFICIENT.of(transition, inner)
                        : Kind.PARAMETER.of(transition, "beta[" + inner + "]");
        };
    }
}
