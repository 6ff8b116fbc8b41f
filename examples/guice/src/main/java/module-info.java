import org.jspecify.annotations.NullMarked;

/** An application that wires idm with its own injector. */
@NullMarked
module com.example.guice {
    requires org.idm.core;
    requires com.google.guice;
    // Guice has no descriptor, so it cannot ask for these itself.
    requires com.google.common;
    requires jakarta.inject;
}
