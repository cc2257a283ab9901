package mcx.lms.emergency;

import static mcx.lms.location.Fixtures.at;
import static mcx.lms.location.Fixtures.cell;
import static mcx.lms.location.Fixtures.fix;
import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.Optional;
import mcx.lms.location.Device;
import mcx.lms.location.Location;
import org.junit.jupiter.api.Test;

class EmergencyTest {
  private static final Device HANDHELD = new Device(1, "handheld");
  private static final Handling FIRST =
      new Handling("sip:desk1@police.example", "Desk 1", at(5), "On it");
  private static final Handling SECOND =
      new Handling("sip:desk2@police.example", null, at(6), null);

  private final Emergency emergency = new Emergency(HANDHELD, at(0));

  private Optional<EmergencyChange> alarm(Location fix) {
    return emergency.hear(new Alarm(HANDHELD, fix.arrivedAt(), fix, null, null));
  }

  @Test
  void theFirstAcknowledgementStandsUntilTheAlarmIsRaisedAgain() {
    alarm(fix(0));
    emergency.acknowledge(FIRST);
    assertThat(emergency.acknowledge(SECOND)).isEmpty();
    assertThat(alarm(fix(7))).isEmpty();
    emergency.end();
    assertThat(emergency.state().acknowledgement()).isEqualTo(FIRST);

    EmergencyState again = alarm(fix(9)).orElseThrow().state();
    assertThat(again.acknowledgement()).isNull();
    assertThat(List.of(again.raisedAt(), again.lastRaisedAt())).containsExactly(at(0), at(9));
    assertThat(emergency.acknowledge(SECOND)).isPresent();
  }

  @Test
  void closingEndsItOnceAndForAll() {
    alarm(fix(0));
    assertThat(emergency.close(FIRST).orElseThrow().state().active()).isFalse();
    assertThat(emergency.close(SECOND)).isEmpty();
    assertThat(emergency.acknowledge(SECOND)).isEmpty();
    assertThat(emergency.end()).isEmpty();
    assertThat(emergency.state().closure()).isEqualTo(FIRST);
  }

  @Test
  void itsLocationFollowsTheDeviceButNeverBackOrDownToACell() {
    alarm(fix(0));
    alarm(fix(10, 100, 5));
    alarm(fix(5, 50, 5));
    alarm(cell(20));
    assertThat(emergency.state().location()).isEqualTo(fix(10, 100, 5));
  }
}
