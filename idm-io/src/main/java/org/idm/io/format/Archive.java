package org.idm.io.format;

import com.fasterxml.aalto.stax.InputFactoryImpl;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.idm.api.InvalidInputException;
import org.idm.api.notice.Refusal;
import org.idm.api.text.Text;
import org.idm.io.file.Interruption;
import org.idm.io.file.Limits;

/** The zip archive of a workbook, whose parts are XML. Names are compared without their namespaces, in which strict files differ. */
final class Archive {
    static final String FORMAT = "xlsx workbook";

    /** A link from one part to another; the kind is the last word of its type, such as {@code styles}. */
    record Link(String id, String kind, String part) {}

    @FunctionalInterface
    interface Elements {
        /** Takes the reader at the start of an element, and returns whether to go on. */
        boolean accept(String name, XMLStreamReader xml) throws XMLStreamException;
    }

    private final XMLInputFactory factory = new InputFactoryImpl();
    private final ZipFile zip;
    private final Map<String, ZipArchiveEntry> parts = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    Archive(Content content) {
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        try {
            zip = ZipFile.builder().setByteArray(content.whole()).get();
            Collections.list(zip.getEntries()).forEach(entry -> parts.put(entry.getName(), entry));
            if (!parts.containsKey("[Content_Types].xml")) {
                throw Refusal.UNREADABLE_FILE.of(
                        parts.containsKey("content.xml")
                                ? "this is an OpenDocument spreadsheet; save it as xlsx or CSV"
                                : "this zip archive is no xlsx workbook; unpack it, or save the table as xlsx or CSV");
            }
            check(content.mostInflated());
        } catch (IOException e) {
            throw Sources.damaged(FORMAT, "its zip archive cannot be read");
        }
    }

    /** Inflates every part once, as a zip file's own word on sizes cannot be trusted and the parser checks no sums. */
    private void check(long limit) throws IOException {
        long left = limit;
        for (ZipArchiveEntry entry : parts.values()) {
            // Only sheets are streamed; the other parts are held in memory.
            long allowed = entry.getName().contains("worksheets/") ? left : Math.min(left, Limits.SHARED_TEXT_BYTES);
            try (CheckedInputStream in = new CheckedInputStream(zip.getInputStream(entry), new CRC32())) {
                long size = Content.drain(in, allowed);
                if (size > allowed) {
                    throw Refusal.LIMIT_EXCEEDED.of("this workbook inflates beyond " + Limits.INFLATION
                            + ", or 100 MB for its texts; save the sheet as CSV");
                }
                if (in.getChecksum().getValue() != entry.getCrc()) {
                    throw Sources.damaged(FORMAT, "a checksum is wrong");
                }
                left -= size;
            }
        }
    }

    boolean has(String part) {
        return parts.containsKey(part);
    }

    /** Returns the links from a part, or from the archive itself for an empty name. */
    List<Link> links(String part) {
        int name = part.lastIndexOf('/') + 1;
        List<Link> links = new ArrayList<>();
        read(part.substring(0, name) + "_rels/" + part.substring(name) + ".rels", (element, xml) -> {
            if (element.equals("Relationship")) {
                String type = attribute(xml, "Type");
                String target = attribute(xml, "Target");
                String full = target.startsWith("/") ? target.substring(1) : part.substring(0, name) + target;
                links.add(new Link(
                        attribute(xml, "Id"),
                        type.substring(type.lastIndexOf('/') + 1),
                        full.replaceAll("[^/]+/\\.\\./|(?<![^/])\\./", "")));
            }
            return true;
        });
        return links;
    }

    void read(String part, Elements elements) {
        ZipArchiveEntry entry = parts.get(part);
        if (entry == null) {
            throw Sources.damaged(FORMAT, "its part '" + Text.shortened(part) + "' is missing");
        }
        try (InputStream in = zip.getInputStream(entry)) {
            XMLStreamReader xml = factory.createXMLStreamReader(Interruption.watching(in));
            boolean wanted = true;
            while (wanted && xml.hasNext()) {
                wanted = xml.next() != XMLStreamConstants.START_ELEMENT || elements.accept(xml.getLocalName(), xml);
            }
        } catch (InvalidInputException e) {
            throw e;
        } catch (IOException | XMLStreamException | RuntimeException e) {
            throw Refusal.UNREADABLE_FILE.causedBy(
                    e,
                    "the part '" + Text.shortened(part) + "' of this " + FORMAT
                            + " cannot be read; save it again as xlsx or CSV");
        }
    }

    /** Returns an attribute of the element at hand, or an empty text. */
    static String attribute(XMLStreamReader xml, String name) {
        for (int i = 0; i < xml.getAttributeCount(); i++) {
            if (xml.getAttributeLocalName(i).equals(name)) {
                return xml.getAttributeValue(i);
            }
        }
        return "";
    }

    /** Passes on the elements inside the one at hand, at any depth, and stops at its end. */
    static void inside(XMLStreamReader xml, Elements elements) throws XMLStreamException {
        String outer = xml.getLocalName();
        for (int event = xml.next();
                event != XMLStreamConstants.END_ELEMENT || !xml.getLocalName().equals(outer);
                event = xml.next()) {
            if (event == XMLStreamConstants.START_ELEMENT) {
                elements.accept(xml.getLocalName(), xml);
            }
        }
    }
}
