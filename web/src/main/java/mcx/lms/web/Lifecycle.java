package mcx.lms.web;

import jakarta.inject.Inject;
import jakarta.servlet.ServletContextEvent;
import jakarta.servlet.ServletContextListener;
import jakarta.servlet.annotation.WebListener;
import java.util.logging.Level;
import java.util.logging.Logger;
import mcx.lms.notification.Streams;
import mcx.lms.radio.RadioStreams;
import mcx.lms.settings.Settings;
import mcx.lms.timing.Workers;

/** Welcomes whoever started {@code bin/lms}, and closes the open streams when the API stops. */
@WebListener
public class Lifecycle implements ServletContextListener {
  private static final Logger LOG = Logger.getLogger(Lifecycle.class.getName());

  @Inject private Settings settings;
  @Inject private Workers workers;
  @Inject private Streams streams;
  @Inject private RadioStreams radios;

  /** On SIGTERM the server waits for open requests, and a stream would never finish by itself. */
  private final Thread onSignal = new Thread(this::closeStreams, "lms-close-streams");

  @Override
  public void contextInitialized(ServletContextEvent event) {
    Runtime.getRuntime().addShutdownHook(onSignal);
    // The container holds a task back until the server takes requests.
    settings
        .address()
        .ifPresent(address -> workers.execute(() -> LOG.info(welcome("http://" + address))));
  }

  @Override
  public void contextDestroyed(ServletContextEvent event) {
    closeStreams();
    try {
      Runtime.getRuntime().removeShutdownHook(onSignal);
    } catch (IllegalStateException e) {
      LOG.log(Level.FINE, "The JVM is stopping, so the hook has run", e);
    }
  }

  private void closeStreams() {
    streams.closeAll();
    radios.closeAll();
  }

  private String welcome(String root) {
    Object key = settings.dataDirectory().resolve("admin.key");
    return """
        MCX Location Server is ready.

          API                  %1$s/api/v1
          API reference        %1$s/docs/
          Administrator's key  %2$s

          Next, follow "Quick start" in README.md, or try:
          curl -H "Authorization: Bearer $(cat '%2$s')" %1$s/api/v1/users
        """
        .formatted(root, key);
  }
}
