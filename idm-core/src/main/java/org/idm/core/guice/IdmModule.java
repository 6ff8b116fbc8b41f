package org.idm.core.guice;

import com.google.inject.Binder;
import com.google.inject.Key;
import com.google.inject.Provider;
import com.google.inject.Scopes;
import com.google.inject.TypeLiteral;
import com.google.inject.multibindings.Multibinder;
import java.util.Set;
import org.idm.api.DependenceMeasure;
import org.idm.api.HazardFamily;
import org.idm.core.Analysis;
import org.idm.core.Catalog;

/**
 * Binds {@link Catalog} and {@link Analysis}. An application adds a family or a measure without a service file by
 * binding it into {@code Multibinder.newSetBinder(binder(), DependenceMeasure.class)}, or that of {@link HazardFamily}.
 */
@SuppressWarnings("exports") // Whoever uses this class requires Guice anyway; nobody else should have to.
public final class IdmModule implements com.google.inject.Module {
    private final Catalog base;

    /** Creates the module; the bound families and measures are added to this catalog. */
    public IdmModule(Catalog base) {
        this.base = base;
    }

    @Override
    public void configure(Binder binder) {
        Multibinder.newSetBinder(binder, HazardFamily.class);
        Multibinder.newSetBinder(binder, DependenceMeasure.class);
        Provider<Set<HazardFamily>> families = binder.getProvider(Key.get(new TypeLiteral<Set<HazardFamily>>() {}));
        Provider<Set<DependenceMeasure>> measures =
                binder.getProvider(Key.get(new TypeLiteral<Set<DependenceMeasure>>() {}));
        Provider<Catalog> extended = () -> {
            Catalog catalog = base;
            for (HazardFamily family : families.get()) {
                catalog = catalog.with(family);
            }
            for (DependenceMeasure measure : measures.get()) {
                catalog = catalog.with(measure);
            }
            return catalog;
        };
        binder.bind(Catalog.class).toProvider(extended).in(Scopes.SINGLETON);
        Provider<Catalog> catalog = binder.getProvider(Catalog.class);
        Provider<Analysis> analysis = () -> Analysis.of(catalog.get());
        binder.bind(Analysis.class).toProvider(analysis);
    }
}
