package mcx.lms.web.export;

import java.io.IOException;
import java.io.Writer;
import java.util.List;
import mcx.lms.geography.Position;
import mcx.lms.identity.McId;
import mcx.lms.location.Location;
import mcx.lms.notification.Entry;

/** GPX 1.1: one track of the locations that have a position. */
final class GpxExport implements Export {
  private final Writer text;

  /** The id is the only text in the file, and being a URI it holds no markup but the ampersand. */
  GpxExport(Writer text, McId user) throws IOException {
    this.text = text;
    text.write(
        """
        <?xml version="1.0" encoding="UTF-8"?>
        <gpx xmlns="http://www.topografix.com/GPX/1/1" version="1.1" creator="MCX Location Server">
        """);
    text.write(
        "<trk><name>"
            + user.uri().replace("&", "&amp;").replaceAll("[\\x{fffe}\\x{ffff}]", "?")
            + "</name><trkseg>\n");
  }

  @Override
  public void write(List<Entry> entries) throws IOException {
    for (Entry entry : entries) {
      Location location = entry.sighting().newest();
      Position position = location.position();
      if (position != null) {
        // GPX has no longitude of 180, only -180.
        double longitude = position.longitude() == 180 ? -180 : position.longitude();
        text.write(
            "<trkpt lat=\""
                + Export.plain(position.latitude())
                + "\" lon=\""
                + Export.plain(longitude)
                + "\">");
        if (location.altitudeMetres() != null) {
          text.write("<ele>" + Export.plain(location.altitudeMetres()) + "</ele>");
        }
        text.write("<time>" + location.measuredAt() + "</time></trkpt>\n");
      }
    }
  }

  @Override
  public void finish() throws IOException {
    text.write("</trkseg></trk>\n</gpx>\n");
    text.flush();
  }
}
