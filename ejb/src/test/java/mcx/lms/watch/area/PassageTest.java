package mcx.lms.watch.area;

import static mcx.lms.location.Fixtures.fix;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import mcx.lms.geography.Position;
import mcx.lms.geography.Shape;
import mcx.lms.location.ActiveEmergency;
import mcx.lms.location.Circumstances;
import mcx.lms.location.Fixtures;
import mcx.lms.location.Location;
import mcx.lms.location.Presence;
import mcx.lms.location.Sighting;
import mcx.lms.location.latest.Devices;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The area is a circle of 100 m about the point from which fixes are measured north. */
class PassageTest {

  private static final Presence DEPOT =
      new Presence(new Shape.Circle(new Position(50, 10), 100).fence());

  /** One user, a batch at a time. */
  private static final class Walk {
    final Devices devices = new Devices(1);
    boolean inside;

    /** + joins, - leaves, ? jumps, s is shown, and . is not. */
    String see(String device, Location fix, boolean emergency) {
      Circumstances from = new Circumstances(device, null, emergency);
      Location previous = devices.of(device).map(Sighting::best).orElse(null);
      Sighting sighting = new Sighting(1, from, !devices.take(from, fix), List.of(fix));
      Passage passage = new Passage(DEPOT, inside);
      passage.follow(sighting, previous, devices.inUse());
      inside = passage.isSeen() && !passage.hasLeft();
      if (passage.isNew() || passage.hasLeft()) {
        return inside ? "+" : "-";
      }
      return passage.jump().map(any -> "?").orElse(passage.shown(sighting).isEmpty() ? "." : "s");
    }

    String everyTenSeconds(double... metres) {
      return IntStream.range(0, metres.length)
          .mapToObj(i -> see("", fix(i * 10, metres[i], 5), false))
          .collect(Collectors.joining());
    }
  }

  @Test
  void oneFixInsideJoinsAndItTakesAFarOneOrTwoClearOnesToLeave() {
    assertThat(new Walk().everyTenSeconds(300, 99, 105, 130, 90, 130, 130, 105, 0, 400))
        .isEqualTo(".+s.s.-.+-");
  }

  @Test
  void aWildFixWaitsForTheNext() {
    assertThat(new Walk().everyTenSeconds(0, 40_000, 0, 40_000, 40_010, 0, 40_000, 0, 5))
        .isEqualTo("+?s?-?.?+");
  }

  @Property(seed = "17", tries = 200)
  void aUnitParkedOnTheEdgeWithHonestAccuracyNeverLeaves(@ForAll long seed) {
    Random random = new Random(seed);
    Walk walk = new Walk();
    for (int i = 0; i < 100; i++) {
      double accuracy = List.of(5, 20, 150, 2_000).get(random.nextInt(4));
      assertThat(
              walk.see(
                  "", fix(i * 10, 100 + accuracy * random.nextDouble(-1.9, 1.9), accuracy), false))
          .isNotEqualTo("-");
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 30, 100})
  void coarseFixesInsideDoNotTakeInAUnitThatFineOnesPutOutside(int spacing) {
    Walk walk = new Walk();
    assertThat(
            IntStream.range(0, 20)
                .mapToObj(
                    i ->
                        walk.see(
                            "",
                            i % 2 == 0 ? fix(i * spacing, 900, 5) : fix(i * spacing, 0, 2_000),
                            false)))
        .containsOnly(".");
  }

  @Test
  void aSecondDeviceOutsideChangesNothingUntilTheFirstHasBeenOffForMinutes() {
    Walk walk = new Walk();
    walk.see("vehicle", fix(0, 0, 5), false);
    assertThat(
            IntStream.of(10, 20, 290, 310)
                .mapToObj(second -> walk.see("handheld", fix(second, 900, 5), false)))
        .containsExactly(".", ".", ".", "-");
  }

  @Test
  void anAlarmJoinsWithoutConfirmationAndIsShownFromAnywhereWhileItsUserIsInside() {
    Walk walk = new Walk();
    walk.see("", fix(0, 40_000, 5), false);
    assertThat(walk.see("", fix(1, 0, 5), true)).isEqualTo("+");
    assertThat(walk.see("handheld", fix(2, 900, 5), true)).isEqualTo("s");
  }

  @Test
  void aUserStaysInForAsLongAsTheirEmergencyIsShownInside() {
    Walk walk = new Walk();
    walk.see("", fix(100, 3_000, 5), false);
    walk.devices.activeEmergencies(
        Map.of("", ActiveEmergency.of(Fixtures.at(101), fix(0, 0, 5), null)));
    assertThat(walk.see("", fix(0, 0, 5), true)).isEqualTo("+");
    assertThat(walk.see("", fix(110, 3_100, 5), true)).isEqualTo("s");

    walk.devices.activeEmergencies(Map.of());
    assertThat(walk.see("", fix(120, 3_200, 5), false)).isEqualTo("-");
  }

  @Test
  void ofOneReportThatCrossesTheAreaOnlyTheInsideIsShown() {
    Sighting drive =
        new Sighting(
            1,
            Fixtures.from(""),
            false,
            IntStream.range(-4, 5).mapToObj(i -> fix(i * 5, i * 80, 5)).toList());
    Passage passage = new Passage(DEPOT, false);
    passage.follow(drive, null, List.of(drive));
    assertThat(passage.shown(drive))
        .map(Sighting::locations)
        .containsExactly(drive.locations().subList(3, 4), drive.locations().subList(4, 6));
    assertThat(List.of(passage.isNew(), passage.hasLeft())).containsOnly(true);
  }
}
