package org.idm.cli.option;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.idm.api.Covariates;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.core.Analysis;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The person over whom a life table is laid, where there are no patients. */
public final class PersonOption {
    @Option(
            names = "--at",
            paramLabel = "age=60",
            split = ",",
            order = 404,
            description = "The age and the sex for --life-table.")
    List<String> pairs = new ArrayList<>();

    @Mixin
    LifetimeOptions lifetime = new LifetimeOptions();

    static double number(String name, String value) {
        try {
            return new BigDecimal(value.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new InvalidInputException("--at needs a number for " + name + ", not '" + value + "'", e);
        }
    }

    public Analysis apply(Analysis analysis) {
        Map<String, String> at = Syntax.pairs("--at", pairs);
        if (!Set.of("age", "sex").containsAll(at.keySet()) || (!lifetime.hasTable() && !at.isEmpty())) {
            throw Refusal.CONFLICT.of(
                    "with given hazards, --at takes only an age and a sex, and needs --life-table beside it, also where saved hazards have a table");
        }
        Covariates person =
                at.containsKey("age") ? Covariates.none().with("age", number("age", at.get("age"))) : Covariates.none();
        return lifetime.apply(analysis).withPatient(at.containsKey("sex") ? person.with("sex", at.get("sex")) : person);
    }

    public LifetimeOptions lifetime() {
        return lifetime;
    }
}
