package mcx.lms.adapter.sip.message;

import gov.nist.javax.sip.message.SIPMessage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import javax.sip.header.ContentTypeHeader;
import javax.xml.XMLConstants;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import mcx.lms.platform.settings.Limits;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/** Finds a part in the body of a SIP message, and reads it as XML within fixed bounds. */
public final class SipBodies {

  private SipBodies() {}

  /** The body itself, or the first part of a multipart body, whose media type matches. */
  public static Optional<byte[]> part(SIPMessage message, Pattern mediaType) {
    return Optional.ofNullable(message.getRawContent())
        .flatMap(body -> part(message, body, mediaType));
  }

  /** The same, of a body that has been taken out of the message. */
  public static Optional<byte[]> part(SIPMessage message, byte[] body, Pattern mediaType) {
    ContentTypeHeader type = message.getContentTypeHeader();
    if (type == null) {
      return Optional.empty();
    }
    if (!type.getContentType().equalsIgnoreCase("multipart")) {
      return Optional.of(body)
          .filter(
              any ->
                  mediaType
                      .matcher(type.getContentType() + "/" + type.getContentSubType())
                      .matches());
    }
    String boundary = type.getParameter("boundary");
    if (boundary == null) {
      throw new SipRefusal(400, "A multipart body needs a boundary");
    }
    return part(body, boundary, mediaType);
  }

  public static Optional<byte[]> part(byte[] body, String boundary, Pattern mediaType) {
    String text = "\n" + new String(body, StandardCharsets.ISO_8859_1);
    for (String part : text.split("\r?\n--" + Pattern.quote(boundary), -1)) {
      String[] headAndContent = part.split("\r?\n\r?\n", 2);
      Matcher type =
          Pattern.compile("(?im)^Content-Type[ \t]*:[ \t]*([^;\\s]+)").matcher(headAndContent[0]);
      if (headAndContent.length == 2 && type.find() && mediaType.matcher(type.group(1)).matches()) {
        return Optional.of(headAndContent[1].getBytes(StandardCharsets.ISO_8859_1));
      }
    }
    return Optional.empty();
  }

  /** No DTD is taken, and so no entity. */
  public static Element xml(byte[] bytes) {
    try {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setNamespaceAware(true);
      factory.setFeature(XMLConstants.FEATURE_SECURE_PROCESSING, true);
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      factory.setAttribute("jdk.xml.maxElementDepth", Limits.XML_DEPTH);
      DocumentBuilder parser = factory.newDocumentBuilder();
      parser.setErrorHandler(new DefaultHandler());
      return parser.parse(trimmed(bytes)).getDocumentElement();
    } catch (SAXException | IOException e) {
      throw new SipRefusal(
          400,
          "The body must be well-formed XML with no DTD, at most "
              + Limits.XML_DEPTH
              + " elements deep");
    } catch (ParserConfigurationException e) {
      throw new IllegalStateException("The JDK's XML parser has these features", e);
    }
  }

  /**
   * Without leading space, or the zero that ends a string in C. UTF-16 ends in a zero of its own.
   */
  private static ByteArrayInputStream trimmed(byte[] bytes) {
    int start = 0;
    while (start < bytes.length && " \t\r\n".indexOf(bytes[start]) >= 0) {
      start++;
    }
    boolean wide = bytes.length > 3 && (bytes[1] == 0 || bytes[2] == 0 || bytes[3] == 0);
    int end = bytes.length;
    while (!wide && end > start && "\0 \t\r\n".indexOf(bytes[end - 1]) >= 0) {
      end--;
    }
    return new ByteArrayInputStream(bytes, start, end - start);
  }

  /** The elements below one that have this local name, in any namespace. */
  public static List<Element> below(Element parent, String name) {
    NodeList found = parent.getElementsByTagNameNS("*", name);
    return IntStream.range(0, found.getLength()).mapToObj(i -> (Element) found.item(i)).toList();
  }
}
