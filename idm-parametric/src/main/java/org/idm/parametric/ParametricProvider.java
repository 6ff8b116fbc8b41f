package org.idm.parametric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.idm.api.Clock;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Range;
import org.idm.api.Transition;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.Adjustment;
import org.idm.api.spi.Estimator;
import org.idm.api.spi.EstimatorProvider;
import org.idm.api.spi.Plugins;
import org.idm.core.spec.CuredFamily;
import org.idm.core.spec.Specification;
import org.idm.parametric.fit.Choice;
import org.idm.parametric.transition.ModelForm;

/** Reads specifications of the form {@code FAMILY[,FAMILY,FAMILY][/forward|/reset][/shared=PARAMETER][/entry][/frailty]}, {@code auto} and {@code partitioned:}. */
public final class ParametricProvider implements EstimatorProvider {
    private static final String AUTO = "auto";

    @Override
    public String name() {
        return "parametric";
    }

    @Override
    public List<String> modelNames() {
        return List.of(AUTO, PartitionedEstimator.PREFIX + "FAMILY");
    }

    @Override
    public Optional<Estimator> estimator(String spec, Plugins plugins) {
        List<String> parts = Specification.split(spec, '/');
        List<String> names = Specification.split(parts.get(0), ',');
        String first = Specification.leadingName(names.get(0)).toLowerCase(Locale.ROOT);
        if (spec.startsWith(PartitionedEstimator.PREFIX)) {
            return Optional.of(partitioned(spec, plugins));
        }
        if (parts.get(0).equals(AUTO)) {
            return Optional.of(auto(parts.subList(1, parts.size()), plugins));
        }
        if (!first.startsWith(CuredFamily.PREFIX)
                && !first.equals(Specification.NO_HAZARD)
                && plugins.families().stream().noneMatch(family -> family.name().equals(first))) {
            return Optional.empty();
        }
        if (names.size() != 1 && names.size() != 3) {
            throw new InvalidInputException("the model '" + spec + "' names " + names.size()
                    + " families; give one, or three for 0->1, 0->2 and 1->2");
        }
        List<HazardFamily> families = names.stream().map(plugins::family).toList();
        return Optional.of(new ParametricEstimator(
                ModelForm.parse(
                        spec,
                        names.size() == 1 ? Collections.nCopies(3, families.get(0)) : families,
                        parts.subList(1, parts.size())),
                Choice.NONE,
                Adjustment.DEFAULT));
    }

    private static AutoEstimator auto(List<String> suffixes, Plugins plugins) {
        List<HazardFamily> candidates = plugins.families().stream()
                .filter(HazardFamily::isAutoCandidate)
                .toList();
        List<String> clock = new ArrayList<>(suffixes);
        boolean frailty = clock.remove(ModelForm.FRAILTY);
        if (!List.of(List.of(), List.of("forward"), List.of("reset"))
                        .contains(clock.stream()
                                .map(name -> name.toLowerCase(Locale.ROOT))
                                .toList())
                || candidates.isEmpty()) {
            throw Refusal.UNSUPPORTED.of(
                    "auto needs families to choose from, and takes only /forward or /reset, /frailty, /common, and /rpsft or /two-stage");
        }
        return new AutoEstimator(
                candidates,
                candidates.stream()
                        .filter(family -> family.settingNames().isEmpty()
                                && family.parameters().stream()
                                        .noneMatch(parameter -> parameter.range() == Range.PROBABILITY
                                                || parameter.name().equals(CuredFamily.CURED)))
                        .map(family -> plugins.family(CuredFamily.PREFIX + family.name()))
                        .toList(),
                clock.isEmpty() ? List.of(Clock.values()) : List.of(Clock.parse(clock.get(0))),
                frailty,
                Adjustment.DEFAULT);
    }

    private static Estimator partitioned(String spec, Plugins plugins) {
        List<String> parts = Specification.split(spec.substring(PartitionedEstimator.PREFIX.length()), '/');
        Refusal.UNSUPPORTED.unless(
                parts.size() == 1,
                "the model '" + spec
                        + "' has two curves and no transitions, so it takes only /common, and /rpsft or /two-stage");
        List<String> names = Specification.split(parts.get(0), ',');
        Refusal.INVALID_VALUE.unless(
                names.size() <= 2 && !names.contains(""),
                "the model '" + spec + "' needs one family, or two for PFS and OS, as in partitioned:weibull");
        List<PartitionedEstimator.Curve> curves = names.stream()
                .map(name -> name.equals(AUTO)
                        ? PartitionedEstimator.Curve.among(
                                auto(List.of(), plugins).candidates(Transition.PROGRESSION))
                        : PartitionedEstimator.Curve.of(plugins.family(name), Choice.NONE))
                .toList();
        return new PartitionedEstimator(curves.get(0), curves.get(curves.size() - 1), Adjustment.DEFAULT);
    }
}
