package mcx.lms.it.support;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/** Headless Chromium that can resolve no host name, so a page gets nothing from outside. */
public final class Browser {
  private Browser() {}

  /** The document, once its scripts have run. */
  public static String render(String url) throws IOException {
    Path folder = Places.scratch("browser");
    List<String> command =
        new ArrayList<>(
            List.of(
                Places.tool("chromium").toString(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
                "--user-data-dir=" + folder,
                "--virtual-time-budget=20000",
                "--dump-dom",
                url));
    if ("root".equals(System.getProperty("user.name"))) {
      command.add(1, "--no-sandbox");
    }
    Process browser =
        new ProcessBuilder(command)
            .redirectOutput(folder.resolve("page.html").toFile())
            .redirectError(folder.resolve("errors.txt").toFile())
            .start();
    try {
      browser.onExit().orTimeout(2, TimeUnit.MINUTES).join();
    } finally {
      browser.destroyForcibly();
    }
    return Files.readString(folder.resolve("page.html"));
  }
}
