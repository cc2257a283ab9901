package mcx.lms.simulator.demo;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;

/** Another system's webhook that is out of order, so that the demo has a failing subscriber. */
public final class BrokenReceiver implements AutoCloseable {

  private final HttpServer server;

  public BrokenReceiver() throws IOException {
    server = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.createContext(
        "/",
        exchange -> {
          try (exchange) {
            exchange.sendResponseHeaders(503, -1);
          }
        });
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort() + "/records";
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
