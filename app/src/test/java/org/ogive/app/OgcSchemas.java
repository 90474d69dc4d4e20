package org.ogive.app;

import java.io.ByteArrayInputStream;
import java.util.HashMap;
import java.util.Map;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.transform.stream.StreamSource;
import javax.xml.validation.Schema;
import javax.xml.validation.SchemaFactory;
import org.w3c.dom.ls.DOMImplementationLS;
import org.w3c.dom.ls.LSInput;

/** Validates XML against the OGC's schemas on the class path. Nothing is fetched. */
final class OgcSchemas {
  private static final Map<String, Schema> LOADED = new HashMap<>();

  private OgcSchemas() {}

  static void validate(String name, byte[] document) throws Exception {
    if (!LOADED.containsKey(name)) {
      SchemaFactory factory = SchemaFactory.newDefaultInstance();
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_SCHEMA, "file,jar");
      factory.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "file,jar");
      DOMImplementationLS dom =
          (DOMImplementationLS)
              DocumentBuilderFactory.newDefaultInstance()
                  .newDocumentBuilder()
                  .getDOMImplementation();
      factory.setResourceResolver(
          (type, namespace, publicId, location, base) -> {
            if (location == null || !location.startsWith("http")) {
              return null;
            }
            LSInput input = dom.createLSInput();
            input.setSystemId(
                OgcSchemas.class
                    .getResource(
                        location
                            .replace("http://schemas.opengis.net", "/ogc")
                            .replace("http://www.w3.org", "/w3c"))
                    .toString());
            return input;
          });
      LOADED.put(name, factory.newSchema(OgcSchemas.class.getResource("/ogc/" + name)));
    }
    LOADED.get(name).newValidator().validate(new StreamSource(new ByteArrayInputStream(document)));
  }
}
