package org.w3id.belfry.internal.spark;

import java.util.Properties;
import javax.xml.stream.XMLInputFactory;
import org.apache.jena.sys.JenaSystem;

/** Starts Jena in a driver or an executor. */
final class JenaSetup {
    static {
        // Jena would take Hadoop's XML parser, in which it cannot turn external entities off.
        Properties properties = System.getProperties();
        properties.putIfAbsent(
                XMLInputFactory.class.getName(),
                XMLInputFactory.newDefaultFactory().getClass().getName());
    }

    private JenaSetup() {}

    static void start() {
        JenaSystem.init();
    }
}
