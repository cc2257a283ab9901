package mcx.lms.simulator.client;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.concurrent.Flow;
import java.util.function.Consumer;

/** Passes on the data of each whole event. One that the connection cut short is dropped. */
final class EventLines implements Flow.Subscriber<String> {
  private final Consumer<JsonNode> listener;
  private String data = "";

  EventLines(Consumer<JsonNode> listener) {
    this.listener = listener;
  }

  @Override
  public void onSubscribe(Flow.Subscription subscription) {
    subscription.request(Long.MAX_VALUE);
  }

  @Override
  public void onNext(String line) {
    if (line.startsWith("data:")) {
      data = line.substring("data:".length());
    } else if (line.isEmpty() && !data.isEmpty()) {
      listener.accept(Api.parse(data));
      data = "";
    }
  }

  @Override
  public void onError(Throwable failure) {
    // The request's own future reports it.
  }

  @Override
  public void onComplete() {
    // The request's own future reports it.
  }
}
