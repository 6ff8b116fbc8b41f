package org.idm.core.pathway;

import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.idm.api.IllnessDeathModel;
import org.idm.api.Transition;
import org.idm.api.estimand.Estimand;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Advice;
import org.idm.api.text.Setting;
import org.idm.core.estimand.LawEstimands;
import org.idm.core.law.IllnessDeathLaw;
import org.idm.core.law.Laws;
import org.idm.core.law.process.PatientMix;
import org.idm.core.numeric.Lazy;

/** Exchanges parametric hazards. That of 1→2 takes its clock and its entry effect along, and the result is the mean under both arms' frailties. */
final class HazardExchange implements Exchange {
    private final List<Lazy<List<IllnessDeathLaw>>> laws;

    HazardExchange(IllnessDeathModel arm, IllnessDeathModel reference) {
        Refusal.MISSING_SETTING.unless(
                Stream.of(arm, reference)
                                .flatMap(model -> model.background().stream())
                                .flatMap(mortality -> mortality.people().keySet().stream())
                                .distinct()
                                .count()
                        <= 1,
                Setting.PATHWAYS,
                " needs one patient, as the groups differ in their ages or sexes",
                Advice.of("; give both with ", Setting.PATIENT));
        laws = IntStream.range(0, SETS)
                .mapToObj(set -> new Lazy<>(() -> {
                    IntFunction<IllnessDeathModel> giver = transition -> (set >> transition & 1) == 1 ? arm : reference;
                    IllnessDeathModel mixed = giver.apply(2)
                            .withHazard(Transition.PROGRESSION, giver.apply(0).hazard(Transition.PROGRESSION))
                            .withHazard(Transition.DIRECT_DEATH, giver.apply(1).hazard(Transition.DIRECT_DEATH));
                    return DoubleStream.of(arm.frailty(), reference.frailty())
                            .distinct()
                            .mapToObj(variance -> Laws.of(mixed.withFrailty(variance), PatientMix.UNIFORM))
                            .toList();
                }))
                .toList();
    }

    @Override
    public double value(int set, Estimand estimand) {
        return laws.get(set).get().stream()
                .mapToDouble(law -> LawEstimands.value(law, estimand))
                .average()
                .orElseThrow();
    }
}
