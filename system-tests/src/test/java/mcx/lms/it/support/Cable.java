package mcx.lms.it.support;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** A TCP relay on loopback that a test can pull out and plug in again. */
public final class Cable implements AutoCloseable {

  private final ServerSocket listener = new ServerSocket(0, 50, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final Set<Socket> sockets = ConcurrentHashMap.newKeySet();
  private boolean pluggedIn = true;
  private volatile CountDownLatch notFound = new CountDownLatch(0);

  public Cable(Site site) throws IOException {
    threads.submit(
        () -> {
          while (true) {
            relay(listener.accept(), site.port());
          }
        });
  }

  private synchronized void relay(Socket near, int port) throws IOException {
    if (!pluggedIn) {
      threads.submit(() -> turnAway(near));
      return;
    }
    Socket far = new Socket(InetAddress.getLoopbackAddress(), port);
    sockets.addAll(List.of(near, far));
    threads.submit(() -> copy(near, far));
    threads.submit(() -> copy(far, near));
  }

  private boolean turnAway(Socket near) throws IOException {
    try (near) {
      boolean answers = notFound.getCount() > 0 && near.getInputStream().read(new byte[8_192]) > 0;
      if (answers) {
        near.getOutputStream()
            .write(
                "HTTP/1.1 404 Not Found\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
                    .getBytes(StandardCharsets.US_ASCII));
        notFound.countDown();
      }
      return answers;
    }
  }

  /**
   * While it is pulled out, answers so many requests as WildFly does before it has deployed
   * anything.
   */
  public void answerAsAStartingServer(int requests) {
    notFound = new CountDownLatch(requests);
    Wait.until(() -> assertThat(notFound.getCount()).isZero());
  }

  private static long copy(Socket from, Socket to) throws IOException {
    try (from;
        to) {
      return from.getInputStream().transferTo(to.getOutputStream());
    }
  }

  public String root() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  public synchronized void plug(boolean in) throws IOException {
    pluggedIn = in;
    for (Socket socket : sockets) {
      socket.close();
    }
  }

  @Override
  public void close() throws IOException {
    plug(false);
    listener.close();
    threads.shutdownNow();
  }
}
