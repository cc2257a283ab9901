package mcx.lms.timing;

import jakarta.annotation.Resource;
import jakarta.enterprise.concurrent.ManagedExecutorService;
import jakarta.enterprise.context.ApplicationScoped;
import java.util.concurrent.Executor;

/** The container's threads for short background work. No task on them waits for a receiver. */
@ApplicationScoped
public class Workers implements Executor {
  @Resource(lookup = "java:jboss/ee/concurrency/executor/lms")
  private ManagedExecutorService executor;

  @Override
  public void execute(Runnable task) {
    executor.execute(task);
  }
}
