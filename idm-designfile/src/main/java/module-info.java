import org.jspecify.annotations.NullMarked;

/** Reads and writes trial designs. */
@NullMarked
module org.idm.designfile {
    requires transitive org.idm.simulation;
    requires org.idm.io;

    exports org.idm.designfile;
    exports org.idm.designfile.json to
            org.idm.cli;
}
