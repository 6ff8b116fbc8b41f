package com.example.guice;

import com.google.inject.Guice;
import com.google.inject.Injector;
import com.google.inject.multibindings.Multibinder;
import org.idm.api.Clock;
import org.idm.api.DependenceMeasure;
import org.idm.api.ModelSpec;
import org.idm.core.Analysis;
import org.idm.core.Catalog;
import org.idm.core.guice.IdmModule;

/** Installs idm's module beside a measure of its own, and prints that measure for constant hazards. */
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        Injector injector = Guice.createInjector(
                new IdmModule(Catalog.load()),
                binder -> Multibinder.newSetBinder(binder, DependenceMeasure.class)
                        .addBinding()
                        .toInstance(new SameTime()));
        ModelSpec hazards =
                ModelSpec.of("exponential(rate=3)", "exponential(rate=1)", "exponential(rate=2)", Clock.FORWARD);
        System.out.println(injector.getInstance(Analysis.class)
                .withMeasures("same-time")
                .evaluate(hazards)
                .rows()
                .get(0));
    }
}
