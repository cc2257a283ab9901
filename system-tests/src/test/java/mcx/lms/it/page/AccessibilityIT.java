package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.groups;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.Keys;

/** Axe on every view: on a desk's screen, a tablet and a phone, and in both themes. */
class AccessibilityIT extends InBrowser {

  private static final List<Integer> WIDTHS = List.of(1_280, 820, 390);

  /** The theme changes with each width, and so starts as another for each view. */
  private static void check(String view, String expected) {
    browser.expect(expected);
    for (int width : WIDTHS) {
      browser.resize(width, 850);
      browser
          .driver()
          .executeScript("document.querySelector('header [aria-label$=theme]').click()");
      Wait.until(
          () -> assertThat(browser.accessibilityFaults()).as(view + " at " + width).isEmpty());
    }
    browser.resize(WIDTHS.get(0), 850);
  }

  private static void visit(String view, String expected) {
    browser.press(view);
    check(view, expected);
  }

  @Test
  void theControlRoom() {
    Member desk = force.user("desk");
    String group = force.group("traffic", car, van);
    force.add("users", object("mcpttId", van.id(), "name", "Van 2", "kind", "van"));
    force.grant(
        desk,
        groups(group),
        "SUBSCRIBE",
        "REQUEST",
        "HISTORY",
        "TRIGGER",
        "HANDLE_EMERGENCIES",
        "CANCEL_OTHERS_TRIGGERS");
    force.grant(desk, object("organisations", List.of(force.id("unit"))), "MANAGE_AREAS");
    move(van, 0.11);
    move(car, 0.1, "emergency", true);
    browser.signIn(site.root(), desk.api().key());
    check("Units", "EMERGENCY");

    visit("Van 2", "Accuracy");
    visit("Replay", "REPLAY");
    visit("Locate", "Nearest to");
    browser.press("Remove the pin");
    visit("Acknowledge", "Confirm acknowledgement");
    browser.type("Note", Keys.ENTER);
    visit("Events", "emergency acknowledged");
    browser.press("Areas");
    visit("New area", "Save area");
    visit("Incident", "Units to replay");
    browser.press("Triggers");
    visit("New trigger", "Create trigger");
    browser.press("Integrations");
    visit("New subscription", "Webhook URL");
    visit("Help and keys", "On the map");
    visit("Sign out", "Key or access token");
  }

  @Test
  void theAdministration() {
    String group = force.group("traffic", car);
    browser.signIn(site.root(), admin.key());
    check("Status", "Locations stored");

    visit("Add a radio", "Add the radio");
    browser.type("Name", "Car 12");
    browser.type("MCPTT id", force.id("car12"), Keys.ENTER);
    check("A phone's code", "Device identifier");
    browser.press("Car 12");
    browser.press("Remove or erase");
    check("A user", "Only report");
    browser.press("Users");
    browser.tick("Tick row 1");
    visit("New user", "Add user");
    browser.press("Groups");
    browser.type("Search by name", group);
    visit(group, "1 member.");
    browser.press("Aliases");
    visit("New alias", "Add alias");
    browser.press("Grants");
    visit("New grant", "Give these rights");
    browser.press("Keys");
    visit("New key", "Issue key");
    visit("Servers", "Acts for");
    visit("Import", "CSV file");
    browser.press("Audit");
    browser.pressExactly("Search");
    check("Audit", "Download as CSV");
    visit("Administrators", "New administrator");
  }
}
