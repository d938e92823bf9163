package org.zonoreach.app.internal.output;

import com.networknt.schema.Schema;
import com.networknt.schema.SchemaLocation;
import com.networknt.schema.SchemaRegistry;
import com.networknt.schema.SpecificationVersion;
import java.util.List;
import org.zonoreach.app.internal.cli.Problems;
import tools.jackson.databind.JsonNode;

/** Checks files against the schemas that we ship. */
public final class Schemas {
    private static final Schema PROBLEM = load("problem");
    private static final Schema RESULT = load("result");

    private Schemas() {}

    private static Schema load(String name) {
        return SchemaRegistry.withDefaultDialect(SpecificationVersion.DRAFT_2020_12)
                .getSchema(SchemaLocation.of("classpath:org/zonoreach/schema/" + name + ".schema.json"));
    }

    public static List<?> problemErrors(String text) {
        return PROBLEM.validate(Problems.tree(text));
    }

    public static List<?> resultErrors(JsonNode result) {
        return RESULT.validate(result);
    }
}
