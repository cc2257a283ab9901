package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.report;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.stream.Stream;
import mcx.lms.it.support.Cable;
import mcx.lms.it.support.DocumentedRoute;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Receiver;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** The page in a real browser. */
class PageIT extends InBrowser {

  /**
   * The middle of what is painted in the accent colour: a unit that is fresh and in no emergency.
   */
  private static final String MARKER_X =
      """
    const canvas = document.querySelector('canvas.overlay');
    const pixels = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data;
    let sum = 0, count = 0;
    for (let i = 0; i < pixels.length; i += 4) {
      if (pixels[i] === 0x0b && pixels[i + 1] === 0x5c && pixels[i + 3] === 255) { sum += i / 4 % canvas.width; count++; }
    }
    return count === 0 ? -1 : Math.round(sum / count - canvas.width / 2) + 1000;
    """;

  private Member desk;
  private String group;

  @BeforeEach
  void staffTheDesk() {
    desk = force.user("desk");
    group = force.group("traffic", car);
    force.add("users", object("mcpttId", car.id(), "name", "Car " + MARKUP));
    force.grant(desk, groups(group), "SUBSCRIBE", "REQUEST", "HISTORY", "TRIGGER");
  }

  private void moveTo(double longitude, boolean emergency) {
    car.send(
        with(
            report(object("measuredAt", Instant.now(), "latitude", 51.5, "longitude", longitude)),
            "emergency",
            emergency));
  }

  /** How far east of the map's middle the marker is, in pixels. */
  private void expectMarkerAt(int pixels) {
    Wait.until(
        () ->
            assertThat((Long) browser.driver().executeScript(MARKER_X) - 1_000)
                .isCloseTo(pixels, within(3L)));
  }

  private void showTheGroup(String root) {
    browser.signIn(root, desk.api().key());
    browser.type("Find a unit", group, Keys.ENTER);
    browser.expect("Only:");
    browser.expect("1 unit.");
    browser.expect("Live", "Car " + MARKUP);
  }

  @Test
  void aMarkerMovesOverLongitude180AndItsNameStaysText() {
    moveTo(179.999, false);
    showTheGroup(site.root());
    expectMarkerAt(0);
    moveTo(-179.998, false);
    expectMarkerAt(70);
    browser.press("Car <img");
    browser.expect("51.50000\u00b0N 179.99800\u00b0W");
    assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
    browser.press("Follow");
    moveTo(-179.99, false);
    browser.expect("179.99000\u00b0W");
    expectMarkerAt(0);
    moveTo(-179.99, true);
    browser.expect("EMERGENCY: Car <img");
    moveTo(-179.99, false);
    browser.expect("EMERGENCY: Car <img", "The radio no longer signals it");
    browser.press("Replay");
    browser.expect("5 positions");
    List<?> urls =
        (List<?>)
            browser
                .driver()
                .executeScript(
                    "return performance.getEntriesByType('resource').map(entry => entry.name)");
    assertThat(urls)
        .isNotEmpty()
        .allMatch(
            url ->
                url.toString().startsWith(site.root())
                    && !url.toString().contains(desk.api().key()));
    force.affiliate(group, List.of());
    browser.expectGone("Car <img");
    browser.driver().get("about:blank");
    Wait.until(() -> assertThat(desk.api().get("/subscriptions").items()).isEmpty());
  }

  @Test
  void eachOfAUsersDevicesKeepsItsMarker() {
    move(car, 0.1, "ueLabel", "vehicle");
    showTheGroup(site.root());
    expectMarkerAt(0);

    move(car, 0.103, "ueLabel", "handheld");
    expectMarkerAt(35);
    browser.driver().navigate().refresh();
    expectMarkerAt(35);

    browser.type("Find a unit", "51.5 0.099", Keys.ENTER);
    browser.expect("(vehicle)\n70 m");
  }

  @Test
  void aLostConnectionIsShownAndHealsWithWhatWasMissed() throws IOException {
    moveTo(0.1, false);
    try (Cable cable = new Cable(site)) {
      showTheGroup(cable.root());
      assertThat(
              Instant.parse(
                  desk.api().get("/subscriptions").items().get(0).get("expiresAt").asText()))
          .isBefore(Instant.now().plusSeconds(180));
      cable.plug(false);
      browser.expect("Connection lost. Positions are not current.");
      cable.answerAsAStartingServer(6);
      assertThat(browser.text()).contains("Connection lost", "1 unit.");
      moveTo(0.103, false);
      cable.plug(true);
      browser.expectGone("Connection lost");
      expectMarkerAt(70);
      admin.delete("/keys/" + desk.keyId()).expect(204);
      browser.expect("Sign in", "has been revoked");
    }
  }

  @Test
  void aTriggerWithADrawnAreaIsSetExplainedHeardAndCancelled() {
    moveTo(0.1, false);
    showTheGroup(site.root());
    browser.press("Triggers");
    browser.expect("You have no triggers.");
    browser.press("New trigger");
    browser.type("For", "traffic");
    browser.press(group);
    browser.type("Every \u2026 seconds", "5");
    browser.type("Draw an area", "Circle");
    browser.press("Add a point at the cross");
    new Actions(browser.driver())
        .moveToElement(browser.driver().findElement(By.className("map")), 100, 0)
        .click()
        .perform();
    browser.type("Name of the area", "Bank", Keys.ENTER);
    browser.expect("every 5 s, on entering or leaving Bank");
    assertThat(car.configuration().at("/criteria/areas/0/circle/radiusMetres").asInt())
        .isCloseTo(297, within(8));
    Stream.of(0.1, 0.106, 0.106).forEach(longitude -> moveTo(longitude, false));
    browser.expect("Car " + MARKUP + " left Bank");
    browser.press("Units");
    browser.press("Car <img");
    browser.press("Why it reports");
    browser.expect("It is told to report", desk.id().replace("sip:", ""));
    browser.press("Triggers");
    browser.press("Cancel");
    browser.expect("You have no triggers.");
    assertThat(car.configuration()).isEmpty();
  }

  @Test
  void aFailingWebhookIsExplainedInPlainWords() {
    moveTo(0.1, false);
    browser.signIn(site.root(), desk.api().key());
    browser.press("Integrations");
    browser.press("New subscription");
    browser.press(group);
    browser.type("Webhook URL", new Receiver(Receiver.status(500)).url(), Keys.ENTER);
    browser.expect("whsec_", "Failing", "The receiver answered 500");
    browser.press("Cancel");
    browser.expect("You have no subscriptions.");
  }

  @Test
  void thePagesPolicyAllowsNoOtherHostAndNoInlineScript() {
    assertThat(site.client("", null).get("/").header("Content-Security-Policy"))
        .startsWith("default-src 'none'; script-src 'self';")
        .doesNotContain("http", "unsafe");
  }

  @Test
  void theReferencePageRendersFromThisServerAlone() {
    browser.driver().get(site.root() + "/docs/");
    browser.expect("MCX Location Server");
    DocumentedRoute.all()
        .forEach(
            route ->
                Wait.until(
                    () ->
                        assertThat(browser.driver().getPageSource())
                            .contains("data-path=\"" + route.path() + "\"")));
  }
}
