package mcx.lms.it.contract;

import static java.nio.charset.StandardCharsets.UTF_8;
import static mcx.lms.it.support.Json.list;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.ArrayList;
import java.util.List;
import mcx.lms.it.support.Answer;
import mcx.lms.it.support.Client;
import mcx.lms.it.support.Contract;
import mcx.lms.it.support.Deployed;
import mcx.lms.it.support.DocumentedRoute;
import mcx.lms.it.support.Json;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;

/** Walks every route of the OpenAPI document that the server itself serves. */
class RoutesIT extends Deployed {
  private static final List<JsonNode> ODDITIES =
      list(
          Json.parse(
              """
              [null, true, -1, 0.5, 1e300, 99999999999999999999, "", " ", "\\u0000", "\\ud800", "a:b",
               "0000-01-01T00:00:00+18:00", "9999-12-31T23:59:59-18:00", [], [null], [[]], {}, {"": {}}]
              """));

  @Test
  void theServedDocumentIsTheOneThatTestsHoldTheServerTo() throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(site.root() + "/openapi?format=JSON")).build();
    JsonNode served =
        Json.parse(
            HttpClient.newHttpClient().send(request, HttpResponse.BodyHandlers.ofString()).body());
    assertThat(served.get("paths").fieldNames())
        .toIterable()
        .containsExactlyInAnyOrderElementsOf(Contract.DOCUMENT.get("paths")::fieldNames);
    assertThat(served.at("/servers/0/url").asText()).isEqualTo("/api/v1");
    assertThat(requiredBodies(served))
        .containsExactlyInAnyOrderElementsOf(requiredBodies(Contract.DOCUMENT));
    assertThat(served.get("paths").findValuesAsText("operationId"))
        .hasSameSizeAs(served.get("paths").findValues("responses"))
        .doesNotHaveDuplicates();
  }

  private static List<String> requiredBodies(JsonNode document) {
    return document.get("paths").findParents("requestBody").stream()
        .filter(
            operation -> {
              JsonNode body = operation.get("requestBody");
              return (body.has("$ref") ? document.at(body.get("$ref").asText().substring(1)) : body)
                  .path("required")
                  .asBoolean();
            })
        .map(operation -> operation.get("operationId").asText())
        .toList();
  }

  private static boolean isManaging(JsonNode operation) {
    return List.of("Directory", "Access", "Audit", "Membership", "Areas")
        .contains(operation.at("/tags/0").asText());
  }

  /** The examples name one small force, which the example of POST /directory creates. */
  private Client callerFor(DocumentedRoute route) {
    JsonNode directory = Contract.DOCUMENT.at("/paths/~1directory/post");
    admin
        .post("/directory", new DocumentedRoute("", "", directory, route.domain()).example())
        .expect(200);
    if (isManaging(route.operation())) {
      return admin;
    }
    boolean radio = route.operation().at("/tags/0").asText().equals("Radios");
    return force
        .keyFor(route.localised(radio ? "sip:car12@police.example" : "sip:iccs@police.example"))
        .api();
  }

  @Test
  void everyExampleWorks() {
    for (DocumentedRoute route : DocumentedRoute.all()) {
      if (!route.path().contains("{") && !route.path().matches(".*/(events|backdrop|sign-on/.*)")) {
        Answer answer = route.call(callerFor(route));
        assertThat(answer.status())
            .as("%s %s: %s", route.method(), route.path(), answer.response().body())
            .isBetween(200, 204);
      }
    }
  }

  @Test
  @Tag("postgresql-only")
  void noValueInAnyFieldOrParameterCausesAServerError() {
    int calls = 0;
    for (DocumentedRoute route : DocumentedRoute.all()) {
      Client client = callerFor(route);
      List<Answer> answers = new ArrayList<>();
      if (!route.example().isMissingNode()) {
        mutations(route.example())
            .forEach(
                body ->
                    answers.add(
                        client.send(
                            route.method(),
                            route.examplePath(),
                            body.toString().replace("\ud800", "\\ud800"))));
      }
      for (JsonNode parameter : route.query()) {
        String name = parameter.get("name").asText();
        String rest = route.examplePath().replaceFirst("\\b" + name + "=[^&]*", "");
        for (JsonNode oddity : ODDITIES) {
          String path =
              rest
                  + (rest.contains("?") ? "&" : "?")
                  + name
                  + "="
                  + URLEncoder.encode(oddity.asText(), UTF_8);
          boolean opensAStream =
              route.path().endsWith("/events") && oddity.asText().matches("true|\\s*");
          if (!opensAStream) {
            answers.add(client.send(route.method(), path, null));
          }
        }
      }
      answers.forEach(
          answer ->
              assertThat(answer.status())
                  .as("%s: %s", answer.response().request(), answer.response().body())
                  .isLessThan(500));
      calls += answers.size();
    }
    assertThat(calls).isGreaterThan(1_000);
  }

  /** The value with each of its parts, in turn, replaced by each oddity. */
  private static List<JsonNode> mutations(JsonNode value) {
    List<JsonNode> all = new ArrayList<>(ODDITIES);
    if (value instanceof ObjectNode object) {
      object
          .properties()
          .forEach(
              field ->
                  mutations(field.getValue())
                      .forEach(part -> all.add(object.deepCopy().set(field.getKey(), part))));
    } else if (value instanceof ArrayNode array && !array.isEmpty()) {
      for (JsonNode part : mutations(array.get(0))) {
        ArrayNode copy = array.deepCopy();
        copy.set(0, part);
        all.add(copy);
      }
    }
    return all;
  }
}
