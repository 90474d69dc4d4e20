package org.ogive.app;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.ogive.job.Settings;
import org.ogive.process.Facts;
import org.ogive.server.Server;

class JobStoreTest {
  @TempDir Path folder;

  private static Map<String, Object> thickness(String href) {
    return Facts.of("thickness", href, "min-size", 2000);
  }

  private Process serve(FileHost host) throws IOException {
    return new ProcessBuilder(
            Tools.words(
                Path.of(System.getProperty("java.home"), "bin", "java"),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "serve",
                "--port",
                0,
                "--data",
                folder,
                "--allow-host",
                host.host()))
        .redirectErrorStream(true)
        .start();
  }

  private static Client clientOf(Process server) throws IOException {
    return new Client(server.inputReader().readLine().replaceFirst(".*(http://[\\d.:]+).*", "$1"));
  }

  @Test
  void jobsOutliveAKill() throws Exception {
    new IceCapRuns(folder);
    try (FileHost host = new FileHost(folder)) {
      Process server = serve(host);
      try {
        Client client = clientOf(server);
        String finished = client.submit("Mesh", thickness("ice-cap-thickness.tif"));
        client.await(finished, "successful");
        byte[] mesh = client.get(finished + "/results/mesh").body();
        List<String> jobs = new ArrayList<>(List.of(finished));
        for (int k = 0; k < 4; k++) {
          jobs.add(client.submit("Mesh", thickness(host.url("ice-cap-thickness.tif?held"))));
        }
        client.await(jobs.get(1), "running");
        server.destroyForcibly().waitFor();
        host.release.countDown();
        server = serve(host);
        client = clientOf(server);
        for (String job : jobs) {
          client.await(job, "successful");
          assertThat(client.get(job + "/results/mesh").body()).isEqualTo(mesh);
        }
      } finally {
        server.destroyForcibly().waitFor();
      }
    }
  }

  /** Later releases must open this, so the text is never to be changed. */
  @Test
  void formatOneOpensAndAJobThatKeepsCrashingFails() throws Exception {
    new IceCapRuns(folder);
    for (int attempts = 1; attempts <= 2; attempts++) {
      Path job = Files.createDirectories(folder.resolve(".ogive-jobs/" + new UUID(0, attempts)));
      Files.writeString(
          job.resolve("job.json"),
          """
          {"format-version":1,"process":"ice:Mesh","status":"running","message":"","bad-input":false,
           "attempts":%d,"created":1,"updated":2}\
          """
              .formatted(attempts));
      Files.writeString(
          job.resolve("request.json"),
          """
          {"format-version":1,"process":"ice:Mesh","lineage":false,
           "inputs":{"thickness":{"kind":"DATA","value":"ice-cap-thickness.tif","nested":null}},
           "outputs":[{"name":"mesh","format":"MSH","as-reference":true}]}\
          """);
    }
    try (Server server = Client.start(Client.settings(folder))) {
      Client client = new Client(server.address());
      client.await("/jobs/" + new UUID(0, 1), "successful");
      assertThat(client.get("/jobs/" + new UUID(0, 1) + "/results/mesh.msh").text())
          .startsWith("$MeshFormat");
      assertThat(client.get("/jobs/" + new UUID(0, 2)).text()).contains("failed", "killed");
      assertThatThrownBy(() -> Client.start(Client.settings(folder)))
          .hasMessageContaining("another server");
    }
  }

  @Test
  void theQueueIsBoundedAndResultsExpire() throws Exception {
    new IceCapRuns(folder);
    try (FileHost host = new FileHost(folder);
        Server server =
            Client.start(
                new Settings(
                    folder,
                    folder.resolve("jobs"),
                    Set.of(host.host()),
                    1 << 20,
                    3,
                    Duration.ofMillis(300)))) {
      Client client = new Client(server.address());
      for (int k = 0; k < 3; k++) {
        client.submit("Mesh", thickness(host.url("ice-cap-thickness.tif?held")));
      }
      client
          .execute("Mesh", thickness("ice-cap-thickness.tif"))
          .assertRefused(503, "queue is full");
      host.release.countDown();
      client.await("/jobs", "\"jobs\": \\[]");
      assertThat(folder.resolve("jobs").toFile().list())
          .allMatch(name -> name.startsWith(".ogive-"));
    }
  }
}
