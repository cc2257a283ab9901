package mcx.lms.it.page;

import static mcx.lms.it.support.Json.each;
import static mcx.lms.it.support.Json.object;
import static mcx.lms.it.support.Requests.groups;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.google.zxing.BinaryBitmap;
import com.google.zxing.ReaderException;
import com.google.zxing.client.j2se.BufferedImageLuminanceSource;
import com.google.zxing.common.HybridBinarizer;
import com.google.zxing.qrcode.QRCodeReader;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import mcx.lms.it.support.Member;
import mcx.lms.it.support.Places;
import mcx.lms.it.support.Receiver;
import mcx.lms.it.support.Wait;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.OutputType;

/** An administrator's jobs, in a real browser. */
class AdministrationIT extends InBrowser {

  private void open(String view) {
    browser.signIn(site.root(), admin.key());
    browser.press(view);
  }

  private void openUser(Member user) {
    open("Users");
    browser.type("Search by name", user.id());
    browser.expect("1 user found.");
    browser.openFirstRow();
  }

  private JsonNode profile(String id) {
    return admin.get("/users/profile?id=" + id).expect(200);
  }

  /** Reads it from the screen, as a camera would. */
  private static String scan() throws IOException, ReaderException {
    byte[] picture =
        browser.driver().findElement(By.className("qr-code")).getScreenshotAs(OutputType.BYTES);
    BufferedImageLuminanceSource source =
        new BufferedImageLuminanceSource(ImageIO.read(new ByteArrayInputStream(picture)));
    return new QRCodeReader().decode(new BinaryBitmap(new HybridBinarizer(source))).getText();
  }

  @Test
  void itOpensOnTheSystemsStateInPlainWords() {
    browser.signIn(site.root(), "lms_wrong");
    browser.expect("The key or token is unknown");
    iccs.subscribe(new Receiver(Receiver.status(500)), groups(force.group("traffic", car)));
    car.report(1);

    browser.signIn(site.root(), admin.key());

    browser.expect(
        "Notifications are not reaching",
        "The receiver answered 500",
        "LMS_MAP_TILE_FILE",
        "a second");
  }

  @Test
  void aRadioIsAddedAndItsCodeSetsUpAPhoneWhoseFirstReportIsAnnounced() throws Exception {
    String group = force.group("traffic");
    String id = force.id("volunteer");
    open("Add a radio");
    browser.type("Name", MARKUP);
    browser.type("Kind of unit", "foot");
    browser.pick("Groups", group);
    browser.type("MCPTT id", car.id(), Keys.ENTER);
    browser.expect(car.id() + " is already");
    browser.retype("MCPTT id", id, Keys.ENTER);
    browser.expect(
        "Waiting for its first report", "A phone cannot reach this address", "Device identifier");
    browser.press("Copy");
    browser.expect("Copied");

    String[] code = URLDecoder.decode(scan(), StandardCharsets.UTF_8).split("\\?url=|&id=");
    assertThat(code)
        .startsWith("org.traccar.client://config", site.root() + "/phone/traccar?ueLabel=phone");
    site.client("", null)
        .get(code[1].replace(site.root(), "") + "&id=" + code[2] + "&lat=1&lon=2")
        .expect(200);

    browser.expect("First report received");
    site.as(code[2]).get("/locations?mcServiceId=" + id).expect(403);
    browser.press("<img");
    browser.expect("Only report", "phone", "Who could see them");
    assertThat(profile(id).get("groups").findValuesAsText("id")).containsExactly(group);
    assertThat(browser.driver().findElements(By.tagName("img"))).isEmpty();
  }

  @Test
  void addingAUserOverwritesNobodyAndChangingAnIdMakesNoSecondUser() {
    Member hidden = force.user("hidden", "sharesLocation", false);
    open("Users");
    browser.press("New user");
    browser.type("MCPTT id", "no id", Keys.ENTER);
    browser.expect("MCPTT id: ");
    browser.retype("MCPTT id", hidden.id(), Keys.ENTER);
    browser.expect(hidden.id() + " is already");

    openUser(hidden);
    browser.retype("MCPTT id", force.id("renamed"), Keys.ENTER);
    browser.expect("Saved.");

    admin.get("/users/profile?id=" + hidden.id()).expect(404);
    assertThat(profile(force.id("renamed")).at("/user/sharesLocation").asBoolean(true)).isFalse();
    assertThat(hidden.api().get("/me").expect(200).get("id").asText())
        .isEqualTo(force.id("renamed"));
  }

  @Test
  void aUsersPageGivesGrantsAndKeysShowsWhoCouldSeeThemAndErases() {
    // Its id sorts first, so it is on the first page of viewers, whatever other tests have granted.
    Member aide = force.user("aide", "name", "Aide " + force.id("a"));
    Member leaver = force.user("leaver", "organisation", force.id("unit"));
    move(leaver, 0.1, "emergency", true);
    openUser(aide);
    browser.press("New grant");
    browser.press("Tick a dispatcher");
    browser.type("Over this organisation", force.id("unit"), Keys.ENTER);
    browser.expect("Granted.");
    aide.latest(leaver.id());
    browser.press("New key");
    browser.press("Issue key");
    browser.expect("is shown this once", "2 keys.");
    String key = browser.driver().findElement(By.cssSelector(".copyable code")).getText();
    site.as(key).get("/locations?mcServiceId=" + leaver.id()).expect(200);

    openUser(leaver);
    browser.expect("Aide " + force.id("a") + " A grant: follow live");
    browser.retype("Organisation", Keys.ENTER);
    browser.expect("Saved.");
    aide.api().get("/locations?mcServiceId=" + leaver.id()).expect(403);

    browser.press("Remove or erase");
    browser.press("Erase for good");
    browser.expect("will vanish from the control room");
    browser.press("No, go back");
    profile(leaver.id());
    browser.press("Erase for good");
    browser.confirm();
    browser.expect("Search by name");
    admin.get("/users/profile?id=" + leaver.id()).expect(404);

    browser.press("Audit");
    browser.type("About whom", leaver.id());
    browser.pressExactly("Search");
    browser.expect("Read locations", "Erase positions");
  }

  @Test
  void aBulkActionReachesEveryMatchAndNobodyElse() {
    String group = force.group("stewards");
    String organisation = force.id("stadium");
    force.add(
        "users",
        IntStream.range(0, 120)
            .mapToObj(n -> object("mcpttId", force.id("steward" + n), "organisation", organisation))
            .toArray());
    open("Users");
    browser.type("Search by name", "a b c d e f g h i j k");
    browser.expect("at most 10 words");
    browser.retype("Search by name", organisation);
    browser.expect("120 users found; the first 50 are listed.");
    browser.press("Show more");
    browser.expect("the first 100 are listed");
    browser.tick("Tick all");
    browser.press("Tick all 120");
    browser.press("Add to a group");
    browser.pick("Group", group);
    browser.pressExactly("Add to a group");
    browser.expect("done for 120 users");
    assertThat(admin.get("/users?memberOf=" + group).expect(200).get("total").asInt())
        .isEqualTo(120);

    browser.tick("Tick row 2");
    browser.press("Set sharing");
    browser.pressExactly("Set sharing");
    browser.confirm();
    browser.expect("done for 1 user");
    browser.tick("Tick row 1");
    browser.press("Remove");
    browser.confirm();
    browser.expect("119 users found");
    assertThat(each(admin.get("/users?limit=1000&memberOf=" + group).items(), "sharesLocation"))
        .hasSize(119)
        .containsOnlyOnce("false");
  }

  @Test
  void membersAndHoldersOfGrantsArePickedByName() {
    String name = "Name of " + force.id("x");
    Member desk = force.user("desk", "name", name + " desk");
    force.add("users", object("mcpttId", car.id(), "name", name + " car"));
    car.report(1);
    open("Groups");
    browser.press("New group");
    browser.type("Name", name + " group");
    browser.type("Id", force.id("group"), Keys.ENTER);
    browser.expect("is added.");
    browser.type("Id", force.id("group"), Keys.ENTER);
    browser.expect("is already the id of a group");
    browser.press(name + " group");
    browser.pick("Add members", name + " car");
    browser.pressExactly("Add");
    browser.expect("1 member added.");

    browser.press("Grants");
    browser.press("New grant");
    browser.pick("To the user or server", name + " desk");
    browser.type("Ask for positions", " ");
    browser.pick("Over these", name + " group");
    browser.press("Give these rights");
    browser.expect("Granted.");
    desk.latest(car.id());

    browser.type("Search by holder", name + " desk");
    browser.expect("1 grant found.");
    browser.pressExactly("Revoke");
    browser.confirm();
    browser.expect("Nothing matches.");
    desk.api().get("/locations?mcServiceId=" + car.id()).expect(403);
  }

  @Test
  void onlyTheFileThatWasCheckedIsImportedAndItsGroupsAreJoined() throws IOException {
    String group = force.group("traffic");
    Path folder = Places.scratch("import");
    Path first =
        Files.writeString(folder.resolve("first.csv"), "mcpttId\n" + force.id("first") + "\n");
    Path second =
        Files.writeString(
            folder.resolve("second.csv"),
            "mcpttId;name;groups\n%s;%s;%s\n".formatted(force.id("second"), MARKUP, group));
    open("Import");
    browser.type("CSV file", first.toString());
    browser.press("Check the file");
    browser.expect("If you import it: 1 user added");

    browser.type("CSV file", second.toString());
    browser.expectGone("Import now");
    browser.press("Check the file");
    browser.expect(MARKUP);
    browser.press("Import now");

    browser.expect("Imported: 1 user added");
    admin.get("/users/profile?id=" + force.id("first")).expect(404);
    assertThat(profile(force.id("second")).get("groups").findValuesAsText("id"))
        .isEqualTo(List.of(group));
  }

  @Test
  void aServerThatIsAddedActsForNobodyUntilItIsLetAndRenamingItChangesNothing() {
    force.grant(van, groups(force.group("traffic", car)), "REQUEST");
    String query = "/locations?mcServiceId=" + car.id() + "&requesterId=" + van.id();
    open("Servers");
    browser.press("New server");
    browser.type("Id", force.id("relay"), Keys.ENTER);
    browser.expect("is added.");
    Member relay = force.keyFor(force.id("relay"));
    relay.api().get(query).expect(403);

    browser.type("Search by name", relay.id());
    browser.expect("1 server found.");
    browser.press("Acts for");
    browser.type("For everyone", " ");
    browser.press("Let it act");
    browser.expect("Everyone");
    browser.press("Rename");
    browser.type("New name", "Renamed", Keys.ENTER);

    Wait.until(
        () ->
            assertThat(relay.api().get("/me").expect(200).path("name").asText())
                .isEqualTo("Renamed"));
    relay.api().get(query).expect(200);
  }
}
