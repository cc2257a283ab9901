package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.List;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** Whom the dispatcher's list has, and what it says of units whose positions it lacks. */
class UnitListIT extends InBrowser {

  private static final String[] RIGHTS = {"SUBSCRIBE", "REQUEST", "TRIGGER"};

  private Member desk;
  private String group;

  @BeforeEach
  void staffTheDesk() {
    group = groupOfCarAndVan();
    desk = force.user("desk");
    force.grant(desk, groups(group), RIGHTS);
  }

  @Test
  void aUnitWhosePositionIsStillOnItsWayIsNotSaidNeverToHaveReported() {
    move(van, 0.11);
    browser.block("*/subscriptions/*/events");
    try {
      browser.signIn(site.root(), desk.api().key());
      browser.expect("Connection lost", "Loading");
      Wait.stays(
          Duration.ofSeconds(2), () -> assertThat(browser.text()).doesNotContain("never reported"));
    } finally {
      browser.block();
    }
    browser.expect("2 units, 1 never reported.", "Car 1\nnever reported");
  }

  @Test
  void aUnitThatHasNeverReportedCanBeAskedAndIsShownWhenItDoes() {
    move(van, 0.11);
    browser.signIn(site.root(), desk.api().key());
    browser.press("Car 1");
    browser.press("Follow");
    browser.press("Devices");
    browser.expect("No device has reported.");
    Wait.until(
        () ->
            assertThat(browser.driver().findElements(By.cssSelector("[aria-pressed=true]")))
                .map(WebElement::getText)
                .containsExactly("Follow"));
    browser.press("Why it reports");
    browser.expect("Not known", "Nothing asks this radio to report.");

    move(car, 0.3);
    browser.expect("2 units.", "\u00b1 3 m", "Nothing asks this radio to report.");
    expectCentre("0.30000");
  }

  private static void expectCentre(String longitude) {
    Wait.until(
        () ->
            assertThat(browser.driver().findElements(By.className("coordinates")))
                .singleElement()
                .satisfies(readout -> assertThat(readout.getText()).contains(longitude)));
  }

  @Test
  void rightsThatAreGivenDuringAShiftTakeEffect() {
    Member trainee = force.user("trainee");
    force.grant(trainee, groups(group), "HISTORY");
    move(car, 0.1, "emergency", true);
    browser.signIn(site.root(), trainee.api().key());
    browser.expect("You may not follow units live.");

    force.grant(trainee, groups(group), "SUBSCRIBE");
    browser.expect("EMERGENCY: Car 1");
    force.grant(trainee, groups(group), "HANDLE_EMERGENCIES");
    browser.press("Reload for your new rights");
    browser.expect("Acknowledge\u2026");
  }

  @Test
  void aUserOfTwoServicesIsOneUnitAndTheNearestAreSoughtInBoth() {
    String cameras = force.id("cameras");
    force.add(
        "users",
        object("mcpttId", desk.id(), "mcvideoId", force.id("screen")),
        object("mcpttId", car.id(), "mcvideoId", force.id("dashcam")));
    Member drone =
        force.user("drone", "mcpttId", null, "mcvideoId", force.id("drone"), "name", "Drone 3");
    force.add("groups", object("id", cameras, "mcService", "MCVIDEO"));
    force.affiliate(cameras, List.of(force.id("dashcam"), drone.id()));
    force.grant(desk, groups(cameras), RIGHTS);
    move(car, 0.1);
    move(drone, 0.101);
    move(van, 0.11);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("Drone 3", "Van 2");
    browser.expectGone("Loading");
    browser.expect("3 units.");

    browser.press("Van 2");
    browser.press("Show only this");
    browser.expect("1 unit.");
    browser.press("Nearest");
    Wait.until(
        () -> assertThat(browser.text()).contains("Drone 3\n620 m").containsOnlyOnce("Car 1"));
  }

  @Test
  void inAForceTooLargeToShowAUnitIsAddedBesideTheRest() {
    List<String> crowd = force.users(5_000);
    Member last = force.user("zulu", "name", "Zulu 9");
    force.grant(desk, object("mcServiceIds", crowd), "SUBSCRIBE");
    force.grant(desk, users(last), "SUBSCRIBE");
    move(car, 0.1);
    move(last, 0.2);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("You have more units than one map shows.", "Car 1");

    browser.type("Find a unit", "zulu");
    browser.expect("Zulu 9\nadd to the map");
    browser.press("Zulu 9");
    browser.expect("0.20000\u00b0E", "\u00b1 3 m", "Car 1");
    assertThat(browser.text()).doesNotContain("Only:");
  }

  @Test
  void followingOutlastsAReloadAndAnAliasLeavesARadioThatIsSilent() {
    String lead = force.alias("lead", car);
    force.grant(desk, object("functionalAliases", List.of(lead)), "SUBSCRIBE");
    move(car, 0.1);
    move(van, 0.3);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("Car 1 \u00b7 lead@");
    browser.press("Car 1");
    browser.press("Follow");
    browser.driver().navigate().refresh();
    move(car, 0.15);
    expectCentre("0.15000");

    browser.press("Keep to");
    browser.driver().navigate().refresh();
    browser.expect("Keep to lead@");
    force.activate(lead, List.of());
    browser.expect("Waiting for a holder of lead@");
    force.activate(lead, Member.ids(van));
    browser.expect("Van 2 \u00b7 lead@");
    expectCentre("0.30000");
    assertThat(browser.text()).doesNotContain("Car 1 \u00b7 lead@");
  }

  @Test
  void aUnitThatGoesOutOfSightLeavesTheListAndAllComeBackWithTheGrant() {
    move(car, 0.1);
    move(van, 0.11);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("2 units.");
    browser.expectGone("Loading");

    browser.block("*/targets*");
    try {
      force.affiliate(group, Member.ids(car));
      browser.expectGone("Van 2");
      assertThat(browser.text()).contains("1 unit.");

      admin.delete("/grants?to=" + desk.id());
      browser.expect("You may no longer follow these units.", "There is no unit to show.");
      force.grant(desk, groups(group), RIGHTS);
      browser.expect("1 unit.", "Car 1");
    } finally {
      browser.block();
    }
  }
}
