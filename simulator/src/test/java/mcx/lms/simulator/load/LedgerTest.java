package mcx.lms.simulator.load;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

class LedgerTest {
  private final Ledger ledger = new Ledger(2);
  private final List<Instant> times = new ArrayList<>();

  private void acknowledge(int count) {
    ledger.expect("s");
    long start = System.nanoTime();
    for (int position = 0; position < count; position++) {
      times.add(ledger.sending(position, start + position * 1_000_000L));
      ledger.acknowledged(position, 1);
    }
  }

  private void arrive(long sequence, Integer... positions) {
    ledger.arrived(new Arrival(System.nanoTime(), "s", sequence, List.of(positions), null, null));
  }

  private List<Long> faults() {
    Ledger.Balance balance = ledger.balance();
    return List.of(balance.lost(), balance.duplicated(), balance.outOfOrder());
  }

  @Test
  void aRetryAndAnyOrderBetweenRadiosAreNoFaults() {
    acknowledge(4);
    arrive(1, 1, 0);
    arrive(1, 1, 0);
    arrive(2, 3, 2);
    assertThat(faults()).containsExactly(0L, 0L, 0L);
  }

  @Test
  void eachKindOfFaultIsCounted() {
    acknowledge(6);
    arrive(1, 2, 0);
    arrive(2, 2, 1);
    arrive(4, 3);
    assertThat(faults()).containsExactly(2L, 1L, 2L);
  }

  @Test
  void aGapExcusesOnlyTheTimesItNames() {
    acknowledge(4);
    ledger.arrived(new Arrival(0, "s", 1, List.of(), times.get(0), times.get(2)));
    assertThat(ledger.balance().inGaps()).isEqualTo(3);
    assertThat(ledger.balance().lost()).isEqualTo(1);
  }
}
