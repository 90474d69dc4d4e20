package org.ogive.server;

import com.google.common.net.InetAddresses;
import io.javalin.Javalin;
import io.javalin.compression.CompressionStrategy;
import io.javalin.config.JavalinConfig;
import io.javalin.config.SizeUnit;
import io.javalin.http.Context;
import io.javalin.http.HttpResponseException;
import io.javalin.util.JavalinBindException;
import java.io.IOException;
import java.util.function.Consumer;
import org.eclipse.jetty.util.thread.QueuedThreadPool;
import org.ogive.api.ApiRoutes;
import org.ogive.http.Exchange;
import org.ogive.http.Guard;
import org.ogive.job.JobQueue;
import org.ogive.job.Refusal;
import org.ogive.job.Settings;
import org.ogive.process.Facts;
import org.ogive.process.Version;
import org.ogive.task.BadInputException;
import org.ogive.wps.Descriptions;
import org.ogive.wps.WpsRoutes;

/** Serves every process by WPS, OGC API - Processes and a web page, from one queue. */
public final class Server implements AutoCloseable {
  /** Beyond one for each client that may be waiting for its job. */
  private static final int SPARE_THREADS = 100;

  private static final int LONGEST_HEADER = 64 << 10;

  private final JobQueue queue;
  private final Javalin http;
  private final String host;
  private final Consumer<String> warn;

  /** Starts to listen. The port 0 stands for any free one. */
  public Server(Settings settings, Guard guard, int port, Consumer<String> warn)
      throws IOException {
    this.warn = warn;
    host = InetAddresses.toUriString(guard.bind());
    queue = new JobQueue(settings, warn);
    try {
      http =
          Javalin.create(config -> configure(config, queue, guard))
              .start(guard.bind().getHostAddress(), port);
    } catch (JavalinBindException e) {
      queue.close();
      throw new BadInputException(
          "port: " + host + ":" + port + " is in use, or cannot be listened on. Choose another.",
          e);
    }
  }

  private void configure(JavalinConfig config, JobQueue jobs, Guard guard) {
    config.startup.showJavalinBanner = false;
    config.startup.showOldJavalinVersionWarning = false;
    config.startup.startupWatcherEnabled = false;
    config.http.prefer405over404 = true;
    config.http.compressionStrategy = CompressionStrategy.NONE;
    config.jetty.threadPool = new QueuedThreadPool(jobs.settings().queueLength() + SPARE_THREADS);
    config.jetty.modifyHttpConfiguration(settings -> settings.setRequestHeaderSize(LONGEST_HEADER));
    config.jetty.multipartConfig.cacheDirectory(jobs.store().scratch().toString());
    config.jetty.multipartConfig.maxTotalRequestSize(jobs.settings().uploadBytes(), SizeUnit.BYTES);
    config.routes.before(guard);
    config.routes.exception(
        Exception.class, (fault, context) -> refuse(context, Refusal.from(fault)));
    config.routes.exception(
        HttpResponseException.class,
        (fault, context) ->
            refuse(context, Refusal.of(fault.getStatus(), String.valueOf(fault.getMessage()))));
    config.routes.get(
        "/health",
        context ->
            Exchange.json(
                context,
                Facts.of(
                    "status",
                    "ok",
                    "version",
                    Version.CURRENT,
                    "running",
                    jobs.running(),
                    "waiting",
                    jobs.waiting())));
    new WpsRoutes(jobs).addTo(config.routes);
    new ApiRoutes(jobs).addTo(config.routes);
    new PageRoutes(jobs).addTo(config.routes);
  }

  private void refuse(Context context, Refusal refusal) {
    if (refusal.status() == 500) {
      warn.accept(context.path() + ": " + refusal.text());
    } else if (refusal.status() == 503) {
      context.header("Retry-After", "5");
    }
    if (context.res().isCommitted()) {
      return;
    }
    context.res().resetBuffer();
    if (context.path().startsWith("/wps")) {
      // To OWS, a name that is not known is a bad parameter.
      Descriptions.refuse(
          context.status(refusal.locator().equals("Identifier") ? 400 : refusal.status()), refusal);
    } else {
      ApiRoutes.refuse(context.status(refusal.status()), refusal);
    }
  }

  public String address() {
    return "http://" + host + ":" + http.port();
  }

  @Override
  public void close() throws IOException {
    queue.close();
    http.stop();
  }
}
