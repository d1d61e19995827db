package org.ruinsheet.addin.excel;

import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.util.Optional;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.jspecify.annotations.Nullable;
import org.ruinsheet.addin.catalog.Resources;
import org.ruinsheet.engine.RuinException;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.Node;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;

/** Jinx shows one ribbon for all its add-ins, so our tab joins whatever is there. */
public final class RibbonXml {
    /** Our ribbon, on the class path. */
    public static final String RESOURCE = "org/ruinsheet/addin/excel/ribbon.xml";

    private static final String TAB = "ruinsheetTab";

    private RibbonXml() {}

    /** The ribbon with our tab added, or nothing if the tab is already there. */
    static Optional<String> withOurTab(@Nullable String ribbon) {
        String ours = Resources.text(RESOURCE);
        if (ribbon == null || ribbon.isBlank()) {
            return Optional.of(ours);
        }
        if (ribbon.contains(TAB)) {
            return Optional.empty();
        }
        try {
            Document merged = parse(ribbon);
            Element root = merged.getDocumentElement();
            if (!root.hasAttribute("loadImage")) {
                root.setAttribute("loadImage", "jinx.loadImage");
            }
            Node tab = merged.importNode(parse(ours).getElementsByTagName("tab").item(0), true);
            child(child(root, "ribbon"), "tabs").appendChild(tab);
            StringWriter text = new StringWriter();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(merged), new StreamResult(text));
            return Optional.of(text.toString());
        } catch (IOException | ParserConfigurationException | SAXException | TransformerException e) {
            throw new RuinException("Cannot add the Ruinsheet tab to the other add-in's ribbon: " + e.getMessage(), e);
        }
    }

    /** Without namespaces, so that our tab takes on the other ribbon's version of the schema. */
    private static Document parse(String xml) throws IOException, ParserConfigurationException, SAXException {
        return DocumentBuilderFactory.newDefaultInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(xml.substring(Math.max(0, xml.indexOf('<'))))));
    }

    private static Node child(Node parent, String name) {
        Node follower = null;
        for (Node node = parent.getLastChild(); node != null; node = node.getPreviousSibling()) {
            if (node.getNodeName().equals(name)) {
                return node;
            }
            // The schema fixes the order, and puts these after the ribbon and the tabs.
            if (node.getNodeName().matches("backstage|contextMenus|contextualTabs")) {
                follower = node;
            }
        }
        return parent.insertBefore(parent.getOwnerDocument().createElement(name), follower);
    }
}
