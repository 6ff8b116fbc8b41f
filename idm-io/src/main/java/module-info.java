import org.jspecify.annotations.NullMarked;

/** Trial tables in, results out. */
@NullMarked
module org.idm.io {
    requires transitive org.idm.api;
    requires org.idm.display;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires com.fasterxml.aalto;
    requires java.xml;
    requires org.apache.commons.compress;
    requires org.dhatim.fastexcel;
    requires parso;
    // Parso logs through it, and as an automatic module cannot say so.
    requires org.slf4j;

    exports org.idm.io;
    exports org.idm.io.json to
            org.idm.designfile;
}
