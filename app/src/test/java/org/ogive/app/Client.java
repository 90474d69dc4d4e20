package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.net.InetAddress;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpHeaders;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.ogive.http.Guard;
import org.ogive.job.Settings;
import org.ogive.process.Facts;
import org.ogive.server.Server;

/** Calls a server that the test started. */
record Client(String address) {
  private static final HttpClient HTTP =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  record Answer(int status, byte[] body, HttpHeaders headers) {
    String text() {
      return new String(body, StandardCharsets.UTF_8);
    }

    JsonNode json() throws IOException {
      return new ObjectMapper().readTree(body);
    }

    void assertRefused(int expected, String... phrases) {
      assertThat(status).as(text()).isEqualTo(expected);
      assertThat(text()).contains(phrases);
    }
  }

  static Settings settings(Path data, String... remoteHosts) {
    return new Settings(
        data, data.resolve(".ogive-jobs"), Set.of(remoteHosts), 2 << 20, 8, Duration.ofHours(1));
  }

  static Server start(Settings settings) throws IOException {
    return new Server(
        settings, new Guard(InetAddress.getLoopbackAddress(), "", null), 0, System.err::println);
  }

  Answer send(String method, String path, HttpRequest.BodyPublisher body, String... headers)
      throws Exception {
    HttpRequest.Builder request =
        HttpRequest.newBuilder(URI.create(path.startsWith(address) ? path : address + path))
            .method(method, body);
    HttpResponse<byte[]> response =
        HTTP.send(
            (headers.length > 0 ? request.headers(headers) : request).build(),
            BodyHandlers.ofByteArray());
    return new Answer(response.statusCode(), response.body(), response.headers());
  }

  Answer get(String path, String... headers) throws Exception {
    return send("GET", path, BodyPublishers.noBody(), headers);
  }

  Answer delete(String path) throws Exception {
    return send("DELETE", path, BodyPublishers.noBody());
  }

  Answer post(String path, String body, String... headers) throws Exception {
    return send("POST", path, BodyPublishers.ofString(body), headers);
  }

  Answer execute(String process, Map<String, Object> inputs, String... headers) throws Exception {
    return post(
        "/processes/ice:" + process + "/execution",
        Facts.json(Facts.of("inputs", inputs)),
        headers);
  }

  /** Starts a job, and gives its path. */
  String submit(String process, Map<String, Object> inputs) throws Exception {
    Answer answer = execute(process, inputs, "Prefer", "respond-async");
    assertThat(answer.status).as(answer.text()).isEqualTo(201);
    return answer.headers.firstValue("Location").orElseThrow().substring(address.length());
  }

  /** Polls until what is at a path holds a text that matches. */
  Answer await(String path, String pattern) throws Exception {
    for (int poll = 0;
        poll < 2400 && !Pattern.compile(pattern).matcher(get(path).text()).find();
        poll++) {
      Thread.sleep(50);
    }
    Answer answer = get(path);
    assertThat(answer.text()).containsPattern(pattern);
    return answer;
  }
}
