package mcx.lms.it.page;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.with;
import static mcx.lms.it.support.Requests.fix;
import static mcx.lms.it.support.Requests.report;
import static mcx.lms.it.support.Requests.users;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.HashSet;
import java.util.Set;
import mcx.lms.it.support.Browser;
import mcx.lms.it.support.Client;
import mcx.lms.it.support.Force;
import mcx.lms.it.support.Keycloak;
import mcx.lms.it.support.Launched;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;

/** Chromium signs in to the page through a real Keycloak. */
@Tag("slow")
class SignOnIT {
  private static Keycloak keycloak;
  private static Launched server;

  private final Browser browser = new Browser();
  private Force force;
  private Member car;

  @BeforeAll
  static void start() throws IOException {
    keycloak = new Keycloak();
    server =
        new Launched()
            .set("lms.token.issuer", keycloak.issuer())
            .set("lms.sso.client.id", "lms")
            .set("lms.sso.client.secret", Keycloak.PASSWORD)
            .set("lms.token.id.claim", "preferred_username")
            .set("lms.token.admin.claim", "realm_access.roles")
            .set("lms.token.admin.value", "lms-admin")
            .set("lms.log.megabytes", "0")
            .start();
    keycloak.addRealm(server.site().root() + "/");
  }

  @AfterAll
  static void stop() {
    keycloak.close();
    if (server != null) {
      server.close();
    }
  }

  @BeforeEach
  void raiseForce() {
    force = new Force(server.site());
    car = force.user("car", "name", "Car 12");
  }

  @AfterEach
  void closeBrowser() {
    try (browser) {
      assertThat(browser.complaints()).isEmpty();
    }
  }

  /** Returns the name by which Keycloak knows the person. */
  private String signIn(String person, String... roles) {
    String name = force.id(person).replace("sip:", "");
    keycloak.addUser(name, roles);
    browser.driver().get(server.site().root() + "/");
    browser.press("Continue with single sign-on");
    browser.expect("Sign in to your account");
    browser.driver().findElement(By.id("username")).sendKeys(name);
    browser.driver().findElement(By.id("password")).sendKeys(Keycloak.PASSWORD, Keys.ENTER);
    return name;
  }

  private String token() {
    return (String) browser.driver().executeScript("return sessionStorage.getItem('key')");
  }

  @Test
  void aDispatchersMapOutlivesItsTokensAndSigningOutEndsTheSession() {
    force.grant(force.user("desk"), users(car), "SUBSCRIBE");
    car.report(1);
    signIn("desk");
    browser.expect("Car 12");
    browser.expect("Live");
    assertThat(browser.driver().getCurrentUrl()).isEqualTo(server.site().root() + "/");

    Set<String> tokens = new HashSet<>();
    Wait.until(
        () -> {
          tokens.add(token());
          assertThat(tokens).hasSizeGreaterThan(3);
        });
    car.send(with(report(fix(2)), "emergency", true));
    browser.expect("EMERGENCY: Car 12");

    browser.press("Sign out");
    browser.press("Continue with single sign-on");
    browser.expect("Sign in to your account");
    assertThat(server.site().log()).isEmpty();
  }

  @Test
  void anAdministratorIsNamedInTheAuditAndSeesNoPosition() {
    String name = signIn("chief", "lms-admin");
    browser.press("Users");
    browser.press("New user");
    browser.type("MCPTT id", force.id("van"), Keys.ENTER);
    browser.expect("is added.");
    assertThat(each(force.admin().get("/audit?subject=" + force.id("van")).items(), "actor"))
        .containsExactly("administrator " + name);
    server.site().as(token()).get("/locations?mcServiceId=" + car.id()).expect(403);
  }

  @Test
  void someoneWhoIsBothIsOneAtATimeUntilTheIdentityServerEndsTheSession() {
    force.grant(force.user("sergeant"), users(car), "REQUEST", "SUBSCRIBE");
    signIn("sergeant", "lms-admin");
    browser.press("Administration");
    browser.expect("Locations stored by this node");
    Client api = server.site().as(token());
    String where = "/locations?mcServiceId=" + car.id();
    api.get(where).expect(200);
    api.get("/users").expect(403);
    api.withHeader("Lms-Role", "administrator").get(where).expect(403);

    keycloak.endAllSessions();
    browser.driver().executeScript("sessionStorage.setItem('key', 'expired')");
    browser.driver().navigate().refresh();
    browser.expect("The identity server refused the sign-on", "Continue with single sign-on");
  }

  @Test
  void aCodeFromASignOnThatBeganElsewhereIsNotRedeemed() {
    browser.driver().get(server.site().root() + "/?state=planted&code=planted");
    browser.expect("This sign-on was not begun in this tab");
  }
}
