package mcx.lms.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium that can resolve no host name. It finds things by what a user reads. */
public final class Browser implements AutoCloseable {

  private static final String AXE =
      """
      const done = arguments[0];
      const spill = [document.documentElement, ...document.querySelectorAll('.view')].filter(one => one.scrollWidth > one.clientWidth + 1);
      axe.run().then(({ violations }) => done([
        ...violations.flatMap(fault => fault.nodes.map(node => `${fault.id}: ${node.html}`)),
        ...spill.map(one => `wider than the screen: ${one.tagName}`),
      ]), failure => done([String(failure)]));
      """;

  /** Holds each request and each answer for a random time, as an uneven network does. */
  private static final String JITTER =
      """
      const [send, wait] = [fetch, () => new Promise(done => setTimeout(done, Math.random() ** 2 * %s))];
      globalThis.fetch = async (url, options) => {
        if (!options?.keepalive) await wait();
        const answer = await send(url, options);
        await wait();
        return answer;
      };
      """;

  private final ChromeDriver driver;
  private final Path downloads = Places.scratch("downloads");

  public Browser() {
    ChromeOptions options =
        new ChromeOptions()
            .setBinary(Places.tool("chromium").toFile())
            .addArguments(
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--window-size=1280,900",
                "--lang=en-GB",
                "--user-data-dir=" + Places.scratch("browser"));
    if ("root".equals(System.getProperty("user.name"))) {
      options.addArguments("--no-sandbox");
    }
    options.setExperimentalOption(
        "prefs",
        Map.of(
            "download.default_directory",
            downloads.toString(),
            "profile.default_content_setting_values.automatic_downloads",
            1));
    options.setCapability("goog:loggingPrefs", Map.of(LogType.BROWSER, "ALL"));
    driver =
        new ChromeDriver(
            new ChromeDriverService.Builder()
                .usingDriverExecutable(Places.tool("chromedriver").toFile())
                .build(),
            options);
    Integer jitter = Integer.getInteger("lms.jitter");
    if (jitter != null) {
      driver.executeCdpCommand(
          "Page.addScriptToEvaluateOnNewDocument",
          Map.of("source", "{" + JITTER.formatted(jitter) + "}"));
    }
  }

  public ChromeDriver driver() {
    return driver;
  }

  /** Opens a page with nothing remembered, and signs in. */
  public void signIn(String root, String key) {
    driver.get(root + "/app/icon.svg");
    driver.executeScript("sessionStorage.clear()");
    driver.get(root + "/");
    type("Key or access token", key);
    press("Sign in");
  }

  /** Repeats a step until the page is ready for it. */
  private void on(String xpath, Consumer<WebElement> step) {
    Wait.until(
        () -> {
          try {
            step.accept(
                driver.findElements(By.xpath(xpath)).stream()
                    .filter(WebElement::isDisplayed)
                    .findFirst()
                    .orElseThrow(() -> new AssertionError("No " + xpath + " in: " + text())));
          } catch (WebDriverException e) {
            throw new AssertionError(e);
          }
        });
  }

  /** Clicks the first button, link or option whose text or label starts with this. */
  public void press(String text) {
    on(
        "//*[self::button or self::a or self::summary or self::option][starts-with(normalize-space(), '%1$s') or starts-with(@aria-label, '%1$s')][not(@aria-disabled)]"
            .formatted(text),
        WebElement::click);
  }

  /** Clicks the first button with just this text. */
  public void pressExactly(String text) {
    on("//button[normalize-space() = '" + text + "']", WebElement::click);
  }

  /** Follows the first link in a table. */
  public void openFirstRow() {
    on("//td//a", WebElement::click);
  }

  /** Ticks a box of a list. */
  public void tick(String label) {
    on("//input[starts-with(@aria-label, '" + label + "')]", WebElement::click);
  }

  /** Types into a picker, and takes the best match. */
  public void pick(String label, String sought) {
    type(label, sought, Keys.ENTER);
    on(
        "//label[starts-with(normalize-space(), '" + label + "')]/..//button[@class='chip']",
        chip -> {});
  }

  /** Types in place of what a field holds. */
  public void retype(String label, CharSequence... keys) {
    type(label, Keys.chord(Keys.CONTROL, "a"), Keys.DELETE, String.join("", keys));
  }

  public void type(String label, CharSequence... keys) {
    on(
        "//label[starts-with(normalize-space(), '"
            + label
            + "')]/*[self::input or self::textarea or self::select]",
        field -> field.sendKeys(keys));
  }

  /** Answers yes to the question that a button has asked. */
  public void confirm() {
    press("Yes, ");
  }

  public String text() {
    try {
      return driver.findElement(By.tagName("body")).getText();
    } catch (WebDriverException reloading) {
      // As an assertion, it makes a wait try again.
      throw new AssertionError(reloading);
    }
  }

  public void expect(String... texts) {
    Wait.until(() -> assertThat(text()).contains(texts));
  }

  public void expectGone(String text) {
    Wait.until(() -> assertThat(text()).doesNotContain(text));
  }

  /** What the console has complained of since the last call, apart from requests that failed. */
  public List<String> complaints() {
    return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
        .filter(entry -> entry.getLevel() == Level.SEVERE)
        .map(LogEntry::getMessage)
        .filter(message -> !message.contains("Failed to load resource"))
        .toList();
  }

  /** What axe finds, and whatever needs scrolling sideways. */
  public List<?> accessibilityFaults() {
    if (!(Boolean) driver.executeScript("return 'axe' in window")) {
      try (InputStream axe = Browser.class.getResourceAsStream("/axe.min.js")) {
        driver.executeScript(new String(axe.readAllBytes(), StandardCharsets.UTF_8));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
    return (List<?>) driver.executeAsyncScript(AXE);
  }

  /** Makes requests fail whose URLs match these patterns, and lets all others through. */
  public void block(String... urls) {
    driver.executeCdpCommand("Network.enable", Map.of());
    driver.executeCdpCommand("Network.setBlockedURLs", Map.of("urls", List.of(urls)));
  }

  public void resize(int width, int height) {
    driver.executeCdpCommand(
        "Emulation.setDeviceMetricsOverride",
        Map.of("width", width, "height", height, "deviceScaleFactor", 1, "mobile", false));
  }

  public Path downloaded(String name) {
    Wait.until(() -> assertThat(downloads.resolve(name)).exists());
    return downloads.resolve(name);
  }

  @Override
  public void close() {
    driver.quit();
  }
}
