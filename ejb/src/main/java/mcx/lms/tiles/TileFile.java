package mcx.lms.tiles;

import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import mcx.lms.platform.refusal.Refusal;
import mcx.lms.platform.settings.SettingReader;
import org.jspecify.annotations.Nullable;
import org.sqlite.SQLiteConfig;

/**
 * A raster map in an MBTiles file. It is opened for each tile, so that it can be replaced while the
 * server runs.
 */
public record TileFile(Path path, int minZoom, int maxZoom, @Nullable String attribution) {
  private static final String SETTING = "lms.map.tile.file";
  private static final int DEEPEST_ZOOM = 30;

  /** The first bytes of each kind of image that browsers show. */
  private static final Map<String, Pattern> IMAGES =
      Map.of(
          "image/png",
          Pattern.compile("89504e47"),
          "image/jpeg",
          Pattern.compile("ffd8ff"),
          "image/webp",
          Pattern.compile("52494646.{8}57454250"));

  /** An image, with its media type. */
  @SuppressWarnings("ArrayRecordComponent") // It is only ever written out.
  public record Tile(String type, byte[] bytes) {
    static Optional<Tile> of(byte @Nullable [] bytes) {
      if (bytes == null) {
        return Optional.empty();
      }
      String start = HexFormat.of().formatHex(bytes, 0, Math.min(bytes.length, 12));
      return IMAGES.entrySet().stream()
          .filter(kind -> kind.getValue().matcher(start).lookingAt())
          .findAny()
          .map(kind -> new Tile(kind.getKey(), bytes));
    }
  }

  public static boolean isConfigured() {
    return new SettingReader().text(SETTING).isPresent();
  }

  /** The operator's file, if there is one. */
  public static Optional<TileFile> configured() {
    return new SettingReader().text(SETTING).map(Path::of).map(TileFile::open);
  }

  static TileFile open(Path path) {
    if (!Files.isRegularFile(path) || !Files.isReadable(path)) {
      throw bad(path, "cannot be read");
    }
    try (Connection file = connect(path);
        Statement query = file.createStatement();
        ResultSet row =
            query.executeQuery(
                "select (select tile_data from tiles limit 1), (select min(zoom_level) from tiles), (select max(zoom_level) from tiles), (select value from metadata where name = 'attribution')")) {
      row.next();
      byte[] first = row.getBytes(1);
      if (Tile.of(first).isEmpty()) {
        throw bad(
            path,
            first == null
                ? "has no tiles"
                : "has tiles that are not PNG, JPEG or WebP; vector tiles cannot be shown");
      }
      return new TileFile(path, row.getInt(2), row.getInt(3), plain(row.getString(4)));
    } catch (SQLException e) {
      throw bad(path, "is not one: " + e.getMessage());
    }
  }

  /** Files credit their sources in HTML. */
  private static @Nullable String plain(@Nullable String credit) {
    return credit == null || credit.isBlank()
        ? null
        : credit
            .replaceAll("<[^<>]*>", "")
            .replace("&copy;", "\u00a9")
            .replace("&amp;", "&")
            .strip();
  }

  /** {@code y} counts from the north, and the file's rows from the south. */
  public Optional<Tile> tile(int zoom, int x, int y) {
    Refusal.unlessWithin("z", zoom, 0, DEEPEST_ZOOM);
    int last = (1 << zoom) - 1;
    Refusal.unlessWithin("x", x, 0, last);
    Refusal.unlessWithin("y", y, 0, last);
    try (Connection file = connect(path);
        PreparedStatement query =
            file.prepareStatement(
                "select tile_data from tiles where zoom_level = ? and tile_column = ? and tile_row = ?")) {
      query.setInt(1, zoom);
      query.setInt(2, x);
      query.setInt(3, last - y);
      try (ResultSet row = query.executeQuery()) {
        return row.next() ? Tile.of(row.getBytes(1)) : Optional.empty();
      }
    } catch (SQLException e) {
      throw Refusal.notFound("The file of LMS_MAP_TILE_FILE can no longer be read");
    }
  }

  private static Connection connect(Path path) throws SQLException {
    SQLiteConfig config = new SQLiteConfig();
    config.setReadOnly(true);
    return config.createConnection("jdbc:sqlite:" + path.toAbsolutePath().toUri() + "?immutable=1");
  }

  private static RuntimeException bad(Path path, String fault) {
    return SettingReader.bad(SETTING, "a raster MBTiles file, but " + path + " " + fault);
  }
}
