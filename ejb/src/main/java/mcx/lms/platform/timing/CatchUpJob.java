package mcx.lms.platform.timing;

import java.time.Duration;

/** Work that is done in small batches: quickly while some is left, and seldom otherwise. */
public abstract class CatchUpJob implements Job {
  private final Duration shortPause;
  private final Duration longPause;
  private volatile boolean behind;

  protected CatchUpJob(Duration shortPause, Duration longPause, boolean startsBehind) {
    this.shortPause = shortPause;
    this.longPause = longPause;
    this.behind = startsBehind;
  }

  /** Does one batch, and returns whether more may be left. */
  protected abstract boolean runBatch();

  @Override
  public Duration pause() {
    return behind ? shortPause : longPause;
  }

  /** A batch that fails is followed by the long pause. */
  @Override
  public void run() {
    behind = false;
    behind = runBatch();
  }
}
