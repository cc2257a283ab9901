package mcx.lms.location.latest;

import static mcx.lms.location.Fixtures.at;
import static mcx.lms.location.Fixtures.cell;
import static mcx.lms.location.Fixtures.fix;
import static mcx.lms.location.Fixtures.from;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import mcx.lms.location.ActiveEmergency;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import mcx.lms.location.Sighting;
import mcx.lms.platform.settings.Limits;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class DevicesTest {
  private final Devices devices = new Devices(1);

  private String bestDevice() {
    return devices.best().orElseThrow().circumstances().ueLabel();
  }

  @Test
  void eachDeviceIsLateOnlyBehindItself() {
    assertThat(devices.take(from("car"), fix(100))).isTrue();
    assertThat(devices.take(from("handheld"), fix(10))).isTrue();
    assertThat(devices.take(from("handheld"), fix(9))).isFalse();
    assertThat(bestDevice()).isEqualTo("car");
    assertThat(devices.each()).extracting(Sighting::newest).containsExactly(fix(100), fix(10));
  }

  @Test
  void theDeviceInAnEmergencyIsTheUsersLocationHoweverOld() {
    devices.take(from("handheld"), fix(0, 0, 2_000));
    devices.take(from("car"), fix(1));
    devices.activeEmergencies(Map.of("handheld", ActiveEmergency.of(at(0), null, null)));
    assertThat(bestDevice()).isEqualTo("handheld");
    assertThat(devices.best().orElseThrow().circumstances().emergency()).isTrue();
    assertThat(devices.each())
        .extracting(
            one -> one.circumstances().emergency(), one -> one.is(Sighting.Mark.EMERGENCY_ACTIVE))
        .containsExactly(tuple(false, true), tuple(true, false));
  }

  @Test
  void anEmergencyWithoutAPositionShowsAnotherDevicesOrNone() {
    devices.activeEmergencies(Map.of("handheld", ActiveEmergency.of(at(5), null, null)));
    assertThat(devices.best().orElseThrow().locations()).containsExactly(Location.unknownAt(at(5)));
    devices.take(from("car"), fix(1));
    assertThat(devices.best().orElseThrow().locations()).containsExactly(fix(1));
    assertThat(devices.best().orElseThrow().circumstances().emergency()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "0, 2000, false",
    "30, 2000, false",
    "61, 2000, true",
    "0, 100, false",
    "10, 100, true",
    "0, 40, true"
  })
  void aNewerFixWinsUnlessItIsFarCoarserThanOneOfAboutTheSameTime(
      int second, double accuracy, boolean wins) {
    for (String label : List.of("car", "handheld")) {
      Devices user = new Devices(1);
      Location coarse = fix(second, 1_500, accuracy).arrivingAt(at(100));
      user.take(from("car"), fix(0));
      assertThat(user.take(from(label), coarse)).isTrue();
      assertThat(user.best().orElseThrow().best()).isEqualTo(wins ? coarse : fix(0));
      assertThat(user.newestAt()).isEqualTo(at(second));
    }
  }

  @Test
  void aFineFixThatComesJustAfterANewerCoarseOneTakesItsPlace() {
    devices.take(from("car"), fix(2, 1_500, 2_000));
    assertThat(devices.take(from("car"), fix(1))).isTrue();
    assertThat(devices.best().orElseThrow().best()).isEqualTo(fix(1));
  }

  @Test
  void aCellNeitherHidesAPositionNorMakesOneLate() {
    devices.take(from("car"), cell(5));
    assertThat(devices.take(from("car"), fix(3))).isTrue();
    assertThat(devices.best().orElseThrow().locations()).containsExactly(fix(3), cell(5));
    devices.take(from("car"), fix(7));
    assertThat(devices.take(from("car"), cell(6))).isFalse();
    assertThat(devices.best().orElseThrow().locations()).containsExactly(fix(7));
  }

  @Test
  void oneDeviceTooManyReplacesTheQuietestThatIsInNoEmergency() {
    devices.activeEmergencies(Map.of("d0", ActiveEmergency.of(at(0), null, null)));
    IntStream.rangeClosed(0, Limits.DEVICES_PER_USER)
        .forEach(i -> devices.take(from("d" + i), fix(i)));
    assertThat(devices.each()).hasSize(Limits.DEVICES_PER_USER);
    assertThat(devices.forgotten()).containsExactly(new Device(1, "d1"));
  }

  /** If it ever said no wrongly, storing the duplicate would fail the whole request. */
  @Property(seed = "11", tries = 200)
  void whateverWasTakenMayHaveBeenStored(@ForAll long seed) {
    Random random = new Random(seed);
    Devices user = new Devices(1);
    List<Map.Entry<String, Location>> taken = new ArrayList<>();
    for (int now = 0; now < 80; now++) {
      String label = "d" + random.nextInt(Limits.DEVICES_PER_USER + 4);
      int second = now + random.nextInt(-300, 300);
      Location fix =
          (random.nextInt(4) == 0 ? cell(second) : fix(second, 0, random.nextBoolean() ? 5 : 3_000))
              .arrivingAt(at(now));
      user.take(from(label), fix);
      taken.add(Map.entry(label, fix));
      assertThat(taken).allMatch(one -> user.mayHaveStored(one.getKey(), one.getValue()));
    }
  }

  @Property(seed = "12", tries = 200)
  void withGoodClocksAndLikeAccuracyTheOrderOfArrivalDoesNotMatter(@ForAll long seed) {
    List<Integer> seconds = new ArrayList<>(IntStream.range(0, 20).boxed().toList());
    Collections.shuffle(seconds, new Random(seed));
    Devices user = new Devices(1);
    seconds.forEach(second -> user.take(from("d" + second % 3), fix(second)));
    assertThat(user.best().orElseThrow().best()).isEqualTo(fix(19));
    assertThat(user.each()).extracting(Sighting::newest).containsExactly(fix(18), fix(19), fix(17));
  }
}
