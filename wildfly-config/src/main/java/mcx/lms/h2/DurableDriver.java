package mcx.lms.h2;

import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import java.util.Set;
import org.h2.jdbc.JdbcConnection;
import org.jspecify.annotations.Nullable;

/**
 * H2, with every commit on disk before it returns.
 *
 * <p>H2's own way, {@code WRITE_DELAY=0}, also stops the background thread that reclaims space, so
 * the file grows without bound. This keeps that thread, and forces the write after each commit.
 */
public final class DurableDriver extends org.h2.Driver {

  @Override
  public @Nullable Connection connect(String url, Properties info) throws SQLException {
    // The datasource's other properties are PostgreSQL's, and H2 refuses what it does not know.
    Properties account = new Properties();
    account.putAll(info);
    account.keySet().retainAll(Set.of("user", "password"));
    return acceptsURL(url) ? new DurableConnection(url, account) : null;
  }

  private static final class DurableConnection extends JdbcConnection {

    DurableConnection(String url, Properties info) throws SQLException {
      super(url, info, null, null, false);
    }

    @Override
    public void commit() throws SQLException {
      boolean wrote = !isClosed() && getSession().hasPendingTransaction();
      super.commit();
      if (wrote) {
        try (Statement statement = createStatement()) {
          statement.execute("CHECKPOINT SYNC");
        }
      }
    }
  }
}
