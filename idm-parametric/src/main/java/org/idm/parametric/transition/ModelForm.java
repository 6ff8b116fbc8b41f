package org.idm.parametric.transition;

import java.util.List;
import org.idm.api.Clock;
import org.idm.api.HazardFamily;
import org.idm.api.InvalidInputException;
import org.idm.api.Parameter;
import org.idm.api.Transition;
import org.idm.api.estimand.Kind;
import org.idm.api.estimand.SwitchMethod;
import org.idm.api.notice.Refusal;
import org.idm.api.spi.FreeParameter;
import org.idm.api.text.Text;
import org.jspecify.annotations.Nullable;

/** A model before it has met data: a family per transition, the clock, a shared parameter, whether the progression time acts on 1→2, whether a frailty is fitted, and whether 1→2 changes at a switch. */
public record ModelForm(
        List<HazardFamily> families,
        Clock clock,
        @Nullable String shared,
        boolean progressionEffect,
        boolean frailty,
        boolean onSwitch) {
    public ModelForm(
            List<HazardFamily> families,
            Clock clock,
            @Nullable String shared,
            boolean progressionEffect,
            boolean frailty) {
        this(families, clock, shared, progressionEffect, frailty, false);
    }

    public static final String FRAILTY = "frailty";
    public static final String WITH_FRAILTY = ", with one gamma frailty on all three hazards";

    /** Returns the model without any suffix but its clock. */
    public static ModelForm plain(List<HazardFamily> families, Clock clock) {
        return new ModelForm(families, clock, null, false, false);
    }

    public static ModelForm parse(String spec, List<HazardFamily> families, List<String> options) {
        Clock clock = null;
        String shared = null;
        boolean progressionEffect = false;
        boolean frailty = false;
        boolean onSwitch = false;
        for (String option : options) {
            if (clock == null && (option.equals("forward") || option.equals("reset"))) {
                clock = Clock.parse(option);
            } else if (shared == null && option.startsWith("shared=")) {
                shared = option.substring("shared=".length());
            } else if (!progressionEffect && option.equals("entry")) {
                progressionEffect = true;
            } else if (!frailty && option.equals(FRAILTY)) {
                frailty = true;
            } else if (option.equals(SwitchMethod.ON_SWITCH.suffix)) {
                onSwitch = true;
            } else {
                throw new InvalidInputException(
                        "the model '" + spec + "' cannot take '/" + option
                                + "'; it takes /forward or /reset, /shared=PARAMETER, /entry, /frailty, and /rpsft, /two-stage or /on-switch, each once");
            }
        }
        ModelForm form = new ModelForm(
                families, clock == null ? Clock.FORWARD : clock, shared, progressionEffect, frailty, onSwitch);
        Refusal.UNSUPPORTED.unless(
                !(onSwitch && frailty),
                "the model '" + spec
                        + "' cannot have both /on-switch and /frailty; a frailty goes with /rpsft and /two-stage");
        if (shared != null) {
            List<Parameter> common = families.stream()
                    .filter(family -> form.sharedIndex(family) >= 0)
                    .map(family -> family.parameters().get(form.sharedIndex(family)))
                    .toList();
            if (common.size() < 2
                    || common.stream().map(Parameter::range).distinct().count() > 1) {
                throw Refusal.CONFLICT.of("the model '" + spec + "' cannot share '" + shared
                        + "': at least two transitions must have that parameter, with one domain; "
                        + Text.choices(
                                shared,
                                families.stream()
                                        .flatMap(family -> family.parameters().stream())
                                        .map(Parameter::name)
                                        .distinct()
                                        .toList()));
            }
        }
        return form;
    }

    /** Returns the position of the shared parameter in a family, or −1. */
    public int sharedIndex(HazardFamily family) {
        for (int i = 0; shared != null && i < family.parameters().size(); i++) {
            if (family.parameters().get(i).name().equals(shared)) {
                return i;
            }
        }
        return -1;
    }

    public ModelForm withFamilies(List<HazardFamily> others) {
        return new ModelForm(others, clock, shared, progressionEffect, frailty, onSwitch);
    }

    public ModelForm withClock(Clock other) {
        return new ModelForm(families, other, shared, progressionEffect, frailty, onSwitch);
    }

    /** Returns the model in which the variance of a frailty is not fitted, and stays what it is. */
    public ModelForm withoutFrailty() {
        return new ModelForm(families, clock, shared, progressionEffect, false, onSwitch);
    }

    /** Returns the coefficient of the progression time, which follows those of the covariates. */
    public double progressionCoefficient(Submodel late) {
        return progressionEffect ? late.betas[late.betas.length - 1] : 0;
    }

    public String describe() {
        return describe(clock)
                + (shared == null ? "" : ", with one " + shared + " in common")
                + (progressionEffect ? ", with an effect of the progression time" : "")
                + (frailty ? WITH_FRAILTY : "")
                + (onSwitch ? ", with a factor on it after a switch, and results as if nobody switched" : "");
    }

    public static String describe(Clock clock) {
        return "1->2 on the time since " + (clock == Clock.RESET ? "progression" : "the start");
    }

    /** Returns the parameters with the shared one in its first place alone, where it names all its transitions. */
    public List<FreeParameter> withSharedOnce(List<FreeParameter> all) {
        List<FreeParameter> copies = all.stream()
                .filter(free -> free.estimand().is(Kind.PARAMETER)
                        && free.estimand().label().equals(shared))
                .toList();
        List<Transition> transitions =
                copies.stream().map(free -> free.estimand().transition()).toList();
        return all.stream()
                .filter(free -> copies.indexOf(free) <= 0)
                .map(free -> copies.contains(free)
                        ? new FreeParameter(
                                free.estimand(), free.parameter(), transitions, free.covariate(), free.level())
                        : free)
                .toList();
    }
}
