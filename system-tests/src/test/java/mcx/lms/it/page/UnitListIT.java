package mcx.lms.it.page;

import static mcx.lms.it.support.Requests.groups;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;

/** What the dispatcher's list says of units whose positions it does not have. */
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
    Wait.until(
        () ->
            assertThat(browser.driver().findElement(By.className("coordinates")).getText())
                .contains("0.30000"));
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
