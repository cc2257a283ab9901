package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.groups;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.stream.IntStream;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;
import org.openqa.selenium.interactions.Actions;

/** Emergencies that change while a dispatcher is typing, or looking at others. */
class EmergencyCardsIT extends InBrowser {
  private static final String[] RIGHTS = {"SUBSCRIBE", "HANDLE_EMERGENCIES"};

  /** Whether the first card's heading is the thing that shows at its place on the screen. */
  private static final String FIRST_IS_IN_SIGHT =
      """
      const heading = document.querySelector('.emergency-card h2');
      const { left, top, height } = heading.getBoundingClientRect();
      return document.elementFromPoint(left + 5, top + height / 2) === heading;
      """;

  private Member desk;
  private Member colleague;
  private String group;

  @BeforeEach
  void twoAlarmsAreOnTheScreen() {
    group = groupOfCarAndVan();
    desk = force.user("desk");
    colleague = force.user("night");
    force.grant(desk, groups(group), RIGHTS);
    force.grant(colleague, groups(group), RIGHTS);
    move(van, 0.11, "emergency", true);
    move(car, 0.1, "emergency", true);
    browser.signIn(site.root(), desk.api().key());
    browser.expect("EMERGENCY: Car 1", "EMERGENCY: Van 2");
  }

  private static void keys(CharSequence... keys) {
    new Actions(browser.driver()).sendKeys(keys).perform();
  }

  private void expectStillWaiting(Member unit) {
    Wait.stays(
        Duration.ofSeconds(1),
        () -> assertThat(colleague.emergencyOf(unit).get("acknowledgedAt").isNull()).isTrue());
  }

  private static Object typed() {
    return browser.driver().executeScript("return document.activeElement.value");
  }

  @Test
  void theRestOfANoteAcknowledgesNothingElseWhenAColleagueClosesItsEmergency() {
    keys("e", "a", "Dog ");
    browser.expect("Nearest to Car 1", "old \u00b7 emergency");
    colleague.handle(colleague.emergencyOf(car), "closure", object()).expect(200);
    browser.expect("It has been closed meanwhile.");
    keys("and van sent", Keys.ENTER);

    expectStillWaiting(van);
    assertThat(typed()).isEqualTo("Dog and van sent");
    browser.press("Back");
    browser.expectGone("Closed: Car 1");
  }

  @Test
  void theRestOfANoteAcknowledgesNothingElseWhenItsCardIsWithdrawn() {
    keys("e", "a", "Dog ");
    force.affiliate(group, Member.ids(van));
    browser.expectGone("EMERGENCY: Car 1");
    keys("and van sent", Keys.ENTER);

    expectStillWaiting(van);
    keys("a", "Car 9 sent", Keys.ENTER);
    browser.expect("Acknowledged by desk@", ": Car 9 sent");
  }

  @Test
  void aNoteOutlastsAColleaguesAcknowledgementAndANewAlarmAndSettlesNeither() {
    keys("e", "a", "Spoke to him, ");
    colleague
        .handle(colleague.emergencyOf(car), "acknowledgement", object("note", "Got it"))
        .expect(200);
    browser.expect("It has been acknowledged meanwhile.");
    move(car, 0.1);
    move(car, 0.1, "emergency", true);
    browser.expect("The alarm has been raised again.");
    keys("false alarm", Keys.ENTER);
    expectStillWaiting(car);

    browser.press("Acknowledge");
    browser.press("Confirm acknowledgement");
    browser.expect("Acknowledged by desk@", ": Spoke to him, false alarm");
    browser.driver().get(site.root() + "/#events");
    browser.driver().navigate().refresh();
    browser.expect("Car 1 raised the emergency again", ": Got it");
  }

  @Test
  void aNewAlarmComesIntoSightAndIsTheNextToBeLocated() {
    Member[] others =
        IntStream.range(0, 5).mapToObj(n -> force.user("foot" + n)).toArray(Member[]::new);
    force.grant(desk, users(others), RIGHTS);
    IntStream.range(0, 4).forEach(n -> move(others[n], 0.2, "emergency", true));
    browser.expect("6 open emergencies");
    keys("eeeee");
    Wait.until(
        () -> assertThat(browser.driver().executeScript(FIRST_IS_IN_SIGHT)).isEqualTo(false));

    move(others[4], 0.3, "emergency", true);
    browser.expect("7 open emergencies");
    assertThat(browser.driver().executeScript(FIRST_IS_IN_SIGHT)).isEqualTo(true);
    keys("e");
    browser.expect("Nearest to foot4@");
  }
}
