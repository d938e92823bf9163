package org.zonoreach.app.internal.log.binary;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.zonoreach.app.internal.BadInputException;

/**
 * What the sheets of an .xlsx file share: their list, the texts, and which styles show dates.
 *
 * <p>Elements are known by their local names, which the transitional and the strict form of the standard have in common.
 */
final class WorkbookParts {
    record Sheet(String name, String part, boolean visible) {}

    private record Relation(String type, String target) {}

    private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");
    /** What a number format shows literally, or says of colour and language. */
    private static final Pattern LITERAL = Pattern.compile("\"[^\"]*+\"|[\\\\_*].|\\[(?![hms]+])[^]]*+]");

    private final Archive archive;
    private final XMLInputFactory xml = new InputFactoryImpl();
    private final Map<String, String> entries = new HashMap<>();
    private final List<Sheet> sheets = new ArrayList<>();
    private final List<String> texts = new ArrayList<>();
    private final BitSet dateStyles = new BitSet();

    WorkbookParts(String file, Archive archive) throws IOException, XMLStreamException {
        this.archive = archive;
        xml.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        xml.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        archive.names().forEach(name -> entries.put(plain(name), name));
        String book = target(relations(""), "/officeDocument").orElse("xl/workbook.xml");
        if (book.endsWith(".bin")) {
            throw new BadInputException(file + " is a binary .xlsb workbook. Save it as .xlsx, or as CSV.");
        }
        Map<String, Relation> relations = relations(book);
        for (XMLStreamReader reader = open(book); advance(reader, "sheet"); ) {
            Relation relation = relations.get(attribute(reader, "id"));
            if (relation != null && relation.type().endsWith("/worksheet")) {
                sheets.add(new Sheet(
                        attribute(reader, "name"),
                        relation.target(),
                        !attribute(reader, "state").endsWith("idden")));
            }
        }
        if (sheets.isEmpty()) {
            throw new BadInputException(file + " has no worksheet. Save the samples as .xlsx, or as CSV.");
        }
        Optional<String> shared = target(relations, "/sharedStrings");
        if (shared.isPresent()) {
            for (XMLStreamReader reader = open(shared.get()); advance(reader, "si"); ) {
                texts.add(text(reader));
            }
        }
        Optional<String> styles = target(relations, "/styles");
        if (styles.isPresent()) {
            readStyles(open(styles.get()));
        }
    }

    List<Sheet> sheets() {
        return sheets;
    }

    String sharedText(int index) {
        return texts.get(index);
    }

    boolean showsDate(int style) {
        return dateStyles.get(style);
    }

    XMLStreamReader open(String part) throws IOException, XMLStreamException {
        String entry = entries.get(plain(part));
        if (entry == null) {
            throw new IOException("a part is missing");
        }
        return xml.createXMLStreamReader(archive.open(entry));
    }

    /** Moves to the next element of this name, and returns whether there is one. */
    static boolean advance(XMLStreamReader reader, String name) throws XMLStreamException {
        while (reader.hasNext()) {
            if (reader.next() == XMLStreamReader.START_ELEMENT
                    && reader.getLocalName().equals(name)) {
                return true;
            }
        }
        return false;
    }

    /** Empty if there is none. */
    static String attribute(XMLStreamReader reader, String name) {
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            if (reader.getAttributeLocalName(i).equals(name)) {
                return reader.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Reads to the end of the current element, and joins its values and runs of text, but not their readings aloud. */
    static String text(XMLStreamReader reader) throws XMLStreamException {
        StringBuilder text = new StringBuilder();
        boolean phonetic = false;
        for (int depth = 1; depth > 0; ) {
            int event = reader.next();
            boolean start = event == XMLStreamReader.START_ELEMENT;
            if (start
                    && !phonetic
                    && (reader.getLocalName().equals("v")
                            || reader.getLocalName().equals("t"))) {
                text.append(reader.getElementText());
            } else if (start || event == XMLStreamReader.END_ELEMENT) {
                depth += start ? 1 : -1;
                phonetic = reader.getLocalName().equals("rPh") ? start : phonetic;
            }
        }
        return text.indexOf("_x") < 0
                ? text.toString()
                : ESCAPE.matcher(text)
                        .replaceAll(code ->
                                Matcher.quoteReplacement(Character.toString(Integer.parseInt(code.group(1), 16))));
    }

    /** Formats 14 to 22 and 45 to 47 are the built-in dates and times. */
    private void readStyles(XMLStreamReader reader) throws XMLStreamException {
        Map<String, Boolean> custom = new HashMap<>();
        int style = -1;
        while (reader.hasNext()) {
            int event = reader.next();
            String element = event == XMLStreamReader.START_ELEMENT ? reader.getLocalName() : "";
            if (element.equals("numFmt")) {
                String code = attribute(reader, "formatCode").toLowerCase(Locale.ROOT);
                String shown = code.length() > 255 ? "" : LITERAL.matcher(code).replaceAll("");
                custom.put(attribute(reader, "numFmtId"), shown.matches("(?s).*(?:yy|dd|mm|ss|h).*"));
            } else if (element.equals("cellXfs")) {
                style = 0;
            } else if (element.equals("xf") && style >= 0) {
                String format = attribute(reader, "numFmtId");
                dateStyles.set(style++, custom.getOrDefault(format, format.matches("1[4-9]|2[0-2]|4[5-7]")));
            }
        }
    }

    /** The parts that one refers to, by their ids. Those of the empty name are the file's own. */
    private Map<String, Relation> relations(String part) throws IOException, XMLStreamException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        Map<String, Relation> relations = new HashMap<>();
        if (entries.containsKey(plain(list))) {
            for (XMLStreamReader reader = open(list); advance(reader, "Relationship"); ) {
                String target = attribute(reader, "Target").replace('\\', '/');
                String path = (target.startsWith("/") ? target.substring(1) : folder + target)
                        .replaceFirst("(?<![^/])[^/]++/\\.\\./", "")
                        .replace("./", "");
                relations.put(attribute(reader, "Id"), new Relation(attribute(reader, "Type"), path));
            }
        }
        return relations;
    }

    private Optional<String> target(Map<String, Relation> relations, String type) {
        return relations.values().stream()
                .filter(relation -> relation.type().endsWith(type) && entries.containsKey(plain(relation.target())))
                .map(Relation::target)
                .findFirst();
    }

    /** The standard compares the names of parts in any letter case. */
    private static String plain(String part) {
        return part.replace('\\', '/').replaceFirst("^/", "").toLowerCase(Locale.ROOT);
    }
}
