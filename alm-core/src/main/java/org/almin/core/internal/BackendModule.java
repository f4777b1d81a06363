package org.almin.core.internal;

import com.google.inject.AbstractModule;
import com.google.inject.Key;
import com.google.inject.multibindings.Multibinder;
import com.google.inject.name.Names;
import java.util.Map;
import org.almin.api.Backend;

/** Binds each discovered backend under its id, where an application's module can replace it, and into one set. */
public final class BackendModule extends AbstractModule {
    private final Map<String, Backend> discovered;

    public BackendModule(Map<String, Backend> discovered) {
        this.discovered = discovered;
    }

    @Override
    protected void configure() {
        Multibinder<Backend> all = Multibinder.newSetBinder(binder(), Backend.class);
        discovered.forEach((id, backend) -> {
            Key<Backend> key = Key.get(Backend.class, Names.named(id));
            bind(key).toInstance(backend);
            all.addBinding().to(key);
        });
    }
}
