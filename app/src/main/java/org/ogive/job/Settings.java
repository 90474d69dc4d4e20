package org.ogive.job;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Set;

/**
 * Where a server keeps things, and its limits.
 *
 * @param data the folder within which requests may name files
 * @param jobs the job store
 * @param remoteHosts the hosts, or host:port pairs, from which inputs may be fetched
 * @param uploadBytes the limit on a request, and on each fetched input
 * @param queueLength the limit on unfinished jobs
 * @param keep how long a job stays after it ends
 */
public record Settings(
    Path data,
    Path jobs,
    Set<String> remoteHosts,
    long uploadBytes,
    int queueLength,
    Duration keep) {}
