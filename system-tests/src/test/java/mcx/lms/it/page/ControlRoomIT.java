package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import mcx.lms.it.support.Browser;
import mcx.lms.it.support.Cable;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** A dispatcher's jobs, in real browsers. */
class ControlRoomIT extends InBrowser {
  private static final String[] RIGHTS = {
    "SUBSCRIBE", "REQUEST", "HISTORY", "TRIGGER", "HANDLE_EMERGENCIES", "CANCEL_OTHERS_TRIGGERS"
  };

  /** Headless Chromium shows no notification, so this lists those that the real class is given. */
  private static final String NOTE_TAKER =
      """
      globalThis.told = [];
      globalThis.Notification = class extends Notification { constructor(title, options) { super(title, options); told.push(title); } };
      """;

  private Member desk;
  private String group;

  @BeforeEach
  void staffTheDesk() {
    group = groupOfCarAndVan();
    desk = dispatcher("desk");
  }

  private Member dispatcher(String name) {
    Member member = force.user(name);
    force.grant(member, groups(group), RIGHTS);
    return member;
  }

  private static void expectSiren(boolean sounding) {
    Wait.until(
        () ->
            assertThat(
                    browser
                        .driver()
                        .findElement(By.className("siren"))
                        .getDomAttribute("data-sounding"))
                .isEqualTo(String.valueOf(sounding)));
  }

  @Test
  void twoDispatchersHandleAnEmergencyOfAUnitThatIsNotChosenAcrossAReload() {
    move(van, 0.11);
    browser.signIn(site.root(), desk.api().key());
    browser.press("Van 2");
    browser.press("Show only this");
    browser.expect("1 unit.");
    move(car, 0.1, "emergency", true, "ueLabel", "handheld");
    browser.expect("EMERGENCY: Car 1 (handheld)", "Not acknowledged");
    expectSiren(true);

    browser.driver().navigate().refresh();
    browser.expect("EMERGENCY: Car 1", "Van 2");
    new Actions(browser.driver()).sendKeys("e").perform();
    browser.expect("Nearest to Car 1", "690 m \u00b7 90\u00b0 E");
    move(car, 0.105, "emergency", true, "ueLabel", "handheld");
    browser.expect("0.10500\u00b0E. The alarm's position", "350 m");
    expectSiren(true);

    try (Browser colleague = new Browser()) {
      Member night = dispatcher("desk2");
      force.add("users", object("mcpttId", night.id(), "name", "Night desk"));
      colleague.signIn(site.root(), night.api().key());
      colleague.expect("EMERGENCY: Car 1");
      colleague.press("Acknowledge");
      colleague.type("Note", "Van <b>sent", Keys.ENTER);
      browser.expect("Acknowledged by Night desk", "Van <b>sent");
      expectSiren(false);

      browser.press("Close\u2026");
      browser.expect("The radio still signals this emergency.");
      assertThat(desk.emergenciesOf(car)).hasSize(1);
      browser.type("Note", "Safe", Keys.ENTER);
      colleague.expectGone("EMERGENCY");
      colleague.driver().navigate().refresh();
      colleague.press("Events");
      colleague.expect("Car 1 raised an emergency", "emergency closed by desk@", "Safe");
    }
  }

  @Test
  void namesakesAreToldApartAndAClosedOrWithdrawnEmergencyLeavesNoFalseTrace() {
    force.add("users", object("mcpttId", van.id(), "name", "Car 1"));
    move(car, 0.1, "emergency", true);
    move(van, 0.2, "emergency", true);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("EMERGENCY: Car 1 (car@", "EMERGENCY: Car 1 (van@", "emergency \u00b7");

    desk.handle(desk.emergencyOf(car), "closure", object()).expect(200);
    force.affiliate(group, Member.ids(car));
    browser.expect("You may no longer see Car 1 (van@", "1 unit.");
    browser.expectGone("emergency \u00b7");

    move(car, 0.1, "emergency", true);
    browser.expect("emergency \u00b7");
  }

  @Test
  void aUnitOfAnotherServiceIsListedAndTheSearchTakesOrdinarySpellings() {
    force.add("users", object("mcvideoId", force.id("drone"), "name", "Drone 3"));
    force.grant(desk, object("mcServiceIds", List.of(force.id("drone"))), "SUBSCRIBE");
    move(car, 0.1);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("Drone 3\nneeds your own MCVIDEO id");

    for (String place :
        List.of(
            "51\u00b030'N 0\u00b07'12\"W",
            "51\u00b030\u2032N 0\u00b07\u203212\u2033W",
            "51,5 -0,12",
            "51.5,-0.12",
            "51.5, \u22120.12",
            "N51.5 W0.12",
            "0 7.2W 51 30N")) {
      browser.retype("Find a unit", "car1");
      browser.expect("1 result.", "Car 1");
      browser.retype("Find a unit", place);
      browser.expect("51.50000\u00b0N 0.12000\u00b0W\ncoordinates");
    }
  }

  @Test
  void aBlockedSoundIsSaidAndTheDesktopIsToldAndTwoKeysAcknowledge() {
    try (Browser fresh = new Browser()) {
      // A key that is planted, and not typed, leaves the page with no gesture of the user's.
      fresh.driver().get(site.root() + "/app/icon.svg");
      fresh.driver().executeScript("sessionStorage.setItem('key', arguments[0])", desk.api().key());
      fresh
          .driver()
          .executeCdpCommand(
              "Browser.grantPermissions", Map.of("permissions", List.of("notifications")));
      fresh
          .driver()
          .executeCdpCommand("Page.addScriptToEvaluateOnNewDocument", Map.of("source", NOTE_TAKER));
      fresh.driver().get(site.root() + "/");
      fresh.expect("Car 1");
      move(car, 0.1, "emergency", true);
      fresh.expect("EMERGENCY: Car 1", "Sound is blocked");
      Wait.until(
          () ->
              assertThat(fresh.driver().executeScript("return told"))
                  .isEqualTo(List.of("Emergency: Car 1")));

      fresh.press("Sound is blocked");
      fresh.expectGone("Sound is blocked");
      new Actions(fresh.driver()).sendKeys("a", "Van sent, safe", Keys.ENTER).perform();
      fresh.expect("Acknowledged by", "Van sent, safe");
    }
  }

  @Test
  void kindsLookDifferentAndTheNearestAreFoundBeyondWhatTheMapShows() {
    Member dog = force.user("dog", "name", "Dog 3", "kind", "K9 handler");
    force.add("users", object("mcpttId", car.id(), "kind", "car"));
    force.affiliate(group, Member.ids(car, van, dog));
    move(car, 0.1);
    move(van, 0.2);
    move(dog, 0.101);
    browser.signIn(site.root(), desk.api().key());
    Wait.until(
        () ->
            assertThat(
                    browser
                        .driver()
                        .executeScript(
                            "return [...document.querySelectorAll('.view .units svg')].map(icon => icon.dataset.icon)"))
                .isEqualTo(List.of("car", "dog", "user")));

    browser.press("Car 1");
    browser.press("Show only this");
    browser.expectGone("Dog 3");
    browser.press("Nearest");
    browser.expect("Dog 3\n70 m \u00b7 90\u00b0 E");
  }

  @Test
  void everyTriggersEventsSurviveALostConnectionAndAReload() throws IOException {
    move(car, 0.1);
    for (String name : List.of("Bank", "Depot", "Mill", "Park")) {
      desk.tryTrigger(
              users(car),
              object(
                  "areas",
                  List.of(
                      object(
                          "name",
                          name,
                          "circle",
                          object("latitude", 51.5, "longitude", 0.1, "radiusMetres", 50)))))
          .expect(201);
    }
    move(car, 0.1);
    move(van, 0.2, "emergency", true);
    try (Cable cable = new Cable(site)) {
      browser.signIn(cable.root(), desk.api().key());
      browser.expect("Live", "EMERGENCY: Van 2");
      browser.press("Events");
      cable.plug(false);
      browser.expect("Connection lost");
      move(car, 0.102);
      move(car, 0.102);
      desk.handle(desk.emergencyOf(van), "closure", object()).expect(200);
      cable.plug(true);
      browser.expect("Car 1 left Bank", "Car 1 left Depot", "Car 1 left Mill", "Car 1 left Park");
      browser.expectGone("EMERGENCY");

      desk.tryTrigger(users(van), object("silenceSeconds", 2)).expect(201);
      browser.driver().navigate().refresh();
      browser.expect("Van 2 has gone silent");
      Wait.until(
          () ->
              assertThat(browser.driver().findElement(By.className("events")).getText())
                  .containsOnlyOnce("Car 1 left Bank"));
    }
  }

  @Test
  void itOpensOnTheCallersUnitsKeepsToAnAliasAndRemembersItsView() {
    String lead = force.alias("lead", car);
    force.grant(desk, object("functionalAliases", List.of(lead)), "SUBSCRIBE");
    move(car, 0.1, "ueLabel", "vehicle");
    browser.signIn(site.root(), desk.api().key());
    browser.expect("Van 2\nnever reported");
    move(van, 0.3);
    browser.type("Find a unit", "lead", Keys.ENTER);
    browser.press("Devices");
    browser.expect("vehicle");
    By pressed = By.cssSelector("[aria-pressed=true]");
    Wait.until(() -> assertThat(browser.driver().findElements(pressed)).hasSize(1));
    browser.press("Keep to");
    Wait.until(() -> assertThat(browser.driver().findElements(pressed)).isEmpty());
    browser.press("Keep to");
    force.activate(lead, Member.ids(van));
    move(car, 0.1, "ueLabel", "vehicle");
    move(van, 0.3);
    browser.expect(van.id(), "0.30000\u00b0E");

    browser.type("Find a unit", Keys.chord(Keys.CONTROL, "a"), "51.5N, 0.11E", Keys.ENTER);
    browser.expect("Nearest to the pin", "690 m \u00b7 270\u00b0 W");
    browser.driver().navigate().refresh();
    browser.expect("Van 2");
    assertThat(browser.driver().findElement(By.className("coordinates")).getText())
        .matches("51\\.(50|49).* 0\\.1[01].*");
  }

  @Test
  void anIncidentIsReplayedOnOneClockUntilALiveEmergencyIsLocated() {
    move(car, 0.1);
    move(van, 0.11);
    move(van, 0.111, "emergency", true);
    move(car, 0.105);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("EMERGENCY: Van 2");
    browser.press("Incident");
    browser.press("Car 1");
    browser.type("Units to replay", "Van");
    browser.press("Van 2");
    browser.press("Load");
    browser.expect("REPLAY. These positions are not live.", "4 positions", "Export GPX");
    browser.press("Export CSV");
    assertThat(browser.downloaded("Van 2.csv")).content().contains("0.111");
    browser.press("\u25c6 Van 2,");

    browser.press("Locate");
    browser.expect("Nearest to Van 2");
    browser.expectGone("REPLAY");
  }

  @Test
  void anAreaIsDrawnRenamedAndAskedAboutAndAnothersTriggerIsStopped() {
    String organisation = force.id("unit");
    force.grant(desk, object("organisations", List.of(organisation)), "MANAGE_AREAS");
    dispatcher("desk2").tryTrigger(groups(group), object("periodSeconds", 9)).expect(201);
    move(car, 0.1);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("51.50000\u00b0N 0.10000\u00b0E");
    browser.press("Areas");
    browser.press("New area");
    browser.type("Draw an area", "Circle");
    browser.press("Add a point at the cross");
    new Actions(browser.driver())
        .moveToElement(browser.driver().findElement(By.className("map")), 100, 0)
        .click()
        .perform();
    browser.type("Organisation", organisation);
    browser.type("Name", "<i>Quay", Keys.ENTER);
    browser.expect("<i>Quay is saved.");
    browser.type("Find an area", "<i>Quay");
    browser.press("Edit");
    browser.expect("Change <i>Quay");
    browser.type("Name", Keys.END, "side", Keys.ENTER);
    browser.expect("<i>Quayside is saved.");
    browser.press("Who is in it?");
    browser.expect("1 unit in <i>Quayside", "Car 1");
    assertThat(browser.driver().findElements(By.tagName("i"))).isEmpty();

    browser.press("Triggers");
    browser.press("Stop everyone");
    browser.type("Stop the triggers on", "traffic");
    browser.press(group);
    browser.press("Stop them");
    browser.confirm();
    browser.expect(": stopped.");
    assertThat(car.configuration()).isEmpty();
  }
}
