/** Sets, learning from data, propagation and safety. */
module org.zonoreach.engine {
    requires transitive org.jspecify;
    requires ojalgo;

    exports org.zonoreach;
    exports org.zonoreach.kernel;
    exports org.zonoreach.sets;
    exports org.zonoreach.kernel.internal;

    uses org.zonoreach.kernel.Backend;
}
