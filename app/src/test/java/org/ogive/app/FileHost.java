package org.ogive.app;

import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;

/** A web server on loopback, with a folder's files, redirects, and a file that never comes. */
final class FileHost implements AutoCloseable {
  final AtomicInteger requests = new AtomicInteger();
  final CountDownLatch release = new CountDownLatch(1);
  private final ExecutorService threads = Executors.newCachedThreadPool();
  private final HttpServer server =
      HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);

  FileHost(Path folder) throws IOException {
    server.setExecutor(threads);
    server.createContext(
        "/",
        exchange -> {
          requests.incrementAndGet();
          try (exchange) {
            String query = String.valueOf(exchange.getRequestURI().getQuery());
            if (query.startsWith("to=")) {
              exchange.getResponseHeaders().add("Location", query.substring(3));
              exchange.sendResponseHeaders(302, -1);
              return;
            }
            if (query.equals("held")) {
              release.await();
            }
            exchange.sendResponseHeaders(200, 0);
            Files.copy(
                folder.resolve(exchange.getRequestURI().getPath().substring(1)),
                exchange.getResponseBody());
          } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
          }
        });
    server.start();
  }

  String host() {
    return "127.0.0.1:" + server.getAddress().getPort();
  }

  String url(String path) {
    return "http://" + host() + "/" + path;
  }

  @Override
  public void close() {
    server.stop(0);
    threads.shutdownNow();
  }
}
