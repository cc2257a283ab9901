package mcx.lms.storage;

import jakarta.persistence.Entity;
import jakarta.persistence.Id;

/** A row that exists to be locked, and counts the changes made under it. */
@Entity
class Latch {
  @Id private String name;
  private long version;

  protected Latch() {}

  long version() {
    return version;
  }

  void advance() {
    version++;
  }
}
