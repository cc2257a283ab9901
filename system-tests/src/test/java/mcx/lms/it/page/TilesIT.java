package mcx.lms.it.page;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.net.httpserver.HttpServer;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import javax.imageio.ImageIO;
import mcx.lms.it.support.Browser;
import mcx.lms.it.support.Client;
import mcx.lms.it.support.Force;
import mcx.lms.it.support.Launched;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Places;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;

/** A map that the server holds, from a real MBTiles file. */
@Tag("slow")
class TilesIT {
  @Test
  void itsTilesAreServedToAnyoneSignedInAndDrawn() {
    try (Launched server =
            new Launched()
                .set("lms.map.tile.file", Places.map("geography-class.mbtiles").toString())
                .start();
        Browser browser = new Browser()) {
      Force force = new Force(server.site());
      Member desk = force.user("desk");
      force.grant(desk, Force.EVERYONE, "SUBSCRIBE");
      Client images = server.site().client("", desk.api().key());
      assertThat(images.get("/api/v1/map/tiles/1/1/0").header("Content-Type"))
          .isEqualTo("image/png");
      images.get("/api/v1/map/tiles/2/0/0").expect(404);
      images.get("/api/v1/map/tiles/1/2/0").blames("x");
      assertThat(force.admin().get("/status").expect(200).get("hasMap").asBoolean()).isTrue();

      browser.signIn(server.site().root(), desk.api().key());
      Wait.until(
          () ->
              assertThat(
                      browser.driver().findElements(By.cssSelector("canvas.leaflet-tile-loaded")))
                  .hasSizeGreaterThanOrEqualTo(4));
      assertThat(browser.complaints()).isEmpty();
    }
  }

  @Test
  void theOrganisationsMapServiceIsAskedForItsLayers() throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    HttpServer service =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    service.createContext(
        "/wms",
        exchange -> {
          try (exchange) {
            asked.add(exchange.getRequestURI().getQuery());
            exchange.sendResponseHeaders(200, 0);
            ImageIO.write(
                new BufferedImage(256, 256, BufferedImage.TYPE_INT_RGB),
                "png",
                exchange.getResponseBody());
          }
        });
    service.start();
    try (Launched server =
            new Launched()
                .set(
                    "lms.map.wms.url",
                    "http://127.0.0.1:" + service.getAddress().getPort() + "/wms?map=county")
                .set("lms.map.wms.layers", "streets,hydrants")
                .start();
        Browser browser = new Browser()) {
      Force force = new Force(server.site());
      Member desk = force.user("desk");
      force.grant(desk, Force.EVERYONE, "SUBSCRIBE");
      browser.signIn(server.site().root(), desk.api().key());

      Wait.until(
          () ->
              assertThat(browser.driver().findElements(By.cssSelector("img.leaflet-tile-loaded")))
                  .isNotEmpty());
      assertThat(asked.get(0))
          .contains("map=county&", "request=GetMap", "layers=streets,hydrants", "EPSG:3857")
          .doesNotContain(desk.api().key());
      assertThat(browser.complaints()).isEmpty();
    } finally {
      service.stop(0);
    }
  }

  @Test
  void aFileThatIsNotOneStopsTheStart() {
    try (Launched server =
        new Launched()
            .set("lms.map.tile.file", Places.project().resolve("pom.xml").toString())
            .launch()) {
      assertThat(server.awaitExit()).isNotZero();
      assertThat(server.output()).contains("a raster MBTiles file, but", "is not one");
    }
  }
}
