package org.zonoreach.app.internal.study;

import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import tools.jackson.databind.JsonNode;

/** The shipped JSON Schemas. */
public final class Schemas {
    private Schemas() {}

    public static List<?> faults(String schema, JsonNode tree) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(SchemaLocation.of("classpath:org/zonoreach/schema/" + schema + ".schema.json"))
                .validate(tree);
    }
}
