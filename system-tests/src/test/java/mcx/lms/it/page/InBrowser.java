package mcx.lms.it.page;

import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.report;
import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import mcx.lms.it.support.Browser;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.Member;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;

/** One browser for a class's tests, each of which fails if the page's console complains. */
@Tag("slow")
abstract class InBrowser extends Deployed {

  static final String MARKUP = "<img src=x onerror=alert(1)>";

  static Browser browser;

  @BeforeEach
  void openBrowser() {
    if (browser == null) {
      browser = new Browser();
    }
  }

  @AfterEach
  void leave() {
    if (browser != null) {
      assertThat(browser.complaints())
          .as("script errors and breaches of the page's policy")
          .isEmpty();
      browser.driver().get("about:blank");
    }
  }

  @AfterAll
  static void quit() {
    if (browser != null) {
      browser.close();
      browser = null;
    }
  }

  /** Names them "Car 1" and "Van 2". */
  String groupOfCarAndVan() {
    force.add(
        "users",
        object("mcpttId", car.id(), "name", "Car 1"),
        object("mcpttId", van.id(), "name", "Van 2"));
    return force.group("traffic", car, van);
  }

  /** A thousandth of a degree east is 69 m here. */
  static void move(Member unit, double longitude, Object... fields) {
    unit.send(
        with(
            report(
                object(
                    "measuredAt",
                    Instant.now(),
                    "latitude",
                    51.5,
                    "longitude",
                    longitude,
                    "accuracyMetres",
                    3)),
            fields));
  }
}
