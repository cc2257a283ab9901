package mcx.lms.storage;

import jakarta.enterprise.context.ApplicationScoped;
import jakarta.persistence.EntityManager;
import jakarta.persistence.LockModeType;
import jakarta.persistence.PersistenceContext;

/**
 * The two database locks that order all writing, on every node. Each lasts until the commit.
 *
 * <p>Locks are taken in one order, which rules out deadlock: rules, then flow, then channel rows by
 * id. A change of rules does its slow work under the rules lock alone, and takes the flow lock only
 * to announce the outcome, so reports wait for little more than its commit.
 */
@ApplicationScoped
public class Locks {
  @PersistenceContext private EntityManager store;

  /** Held while the directory, keys, grants, membership or subscriptions change. */
  public void rules() {
    lock("rules");
  }

  /**
   * Held while reports are stored.
   *
   * @return the version of the rules, which cannot change while the lock is held
   */
  public long flow() {
    return lock("flow").version();
  }

  /** Makes this transaction's change of rules the one that every later report sees. */
  public void publishRules() {
    store.flush();
    lock("flow").advance();
  }

  private Latch lock(String name) {
    return store.find(Latch.class, name, LockModeType.PESSIMISTIC_WRITE);
  }
}
