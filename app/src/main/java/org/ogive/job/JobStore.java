package org.ogive.job;

import java.io.File;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.commons.io.FileUtils;
import org.ogive.task.BadInputException;

/** The jobs on disk, one folder each. One server at a time may use a store. */
public final class JobStore implements AutoCloseable {
  private static final Pattern ID =
      Pattern.compile("\\p{XDigit}{8}(-\\p{XDigit}{4}){3}-\\p{XDigit}{12}");

  private final Path folder;
  private final Path scratch;
  private final FileChannel lock;
  private final Map<String, Job> jobs = new ConcurrentHashMap<>();

  /** Opens it. A job that cannot be read is left on disk, with a warning. */
  JobStore(Path place, Consumer<String> warn) throws IOException {
    folder = Files.createDirectories(place).toRealPath();
    scratch = folder.resolve(".ogive-scratch");
    lock =
        FileChannel.open(
            folder.resolve(".ogive-lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (!tryLock()) {
      lock.close();
      throw new BadInputException(
          "jobs: another server is using " + folder + ". Stop it, or choose another folder.");
    }
    FileUtils.deleteDirectory(scratch.toFile());
    Files.createDirectory(scratch);
    try (Stream<Path> entries = Files.list(folder)) {
      for (Path entry :
          entries.filter(path -> ID.matcher(path.getFileName().toString()).matches()).toList()) {
        try {
          Job job = new Job(entry, JobFiles.read(entry.resolve(Job.STATE), JobState.class));
          jobs.put(job.id(), job);
        } catch (IOException e) {
          warn.accept(
              "The job in " + entry + " cannot be read, and was left as it is: " + e.getMessage());
        }
      }
    }
  }

  private boolean tryLock() throws IOException {
    try {
      return lock.tryLock() != null;
    } catch (OverlappingFileLockException heldHere) {
      return false;
    }
  }

  Path folder() {
    return folder;
  }

  /** A folder on the store's disk, which is emptied at every start. */
  public Path scratch() {
    return scratch;
  }

  /** Makes a job of a folder in the scratch that holds its inputs. */
  Job add(Path staged, JobRequest request) throws IOException {
    long now = System.currentTimeMillis();
    JobState state =
        new JobState(
            request.declaration().identifier(),
            JobState.Status.ACCEPTED,
            "Waiting in the queue",
            false,
            0,
            now,
            now);
    JobFiles.write(staged.resolve(Job.REQUEST), request);
    JobFiles.write(staged.resolve(Job.STATE), state);
    Job job =
        new Job(
            Files.move(
                staged,
                folder.resolve(UUID.randomUUID().toString()),
                StandardCopyOption.ATOMIC_MOVE),
            state);
    jobs.put(job.id(), job);
    return job;
  }

  public Job find(String id) {
    return Optional.ofNullable(jobs.get(id))
        .orElseThrow(
            () ->
                new Refusal(
                    404,
                    "NoSuchJob",
                    "executionId",
                    "There is no job '" + id + "'. It may have expired."));
  }

  /** The jobs, newest first. */
  public List<Job> all() {
    return jobs.values().stream()
        .sorted(
            Comparator.comparingLong((Job job) -> -job.state().created()).thenComparing(Job::id))
        .toList();
  }

  /**
   * Removes the jobs that ended over some time ago. One that cannot be moved waits for the next
   * call.
   */
  void expire(Duration keep) {
    for (Job job : all()) {
      File aside = scratch.resolve(job.id()).toFile();
      if (job.state().ended()
          && job.state().updated() < System.currentTimeMillis() - keep.toMillis()
          && (job.folder().toFile().renameTo(aside) || !Files.exists(job.folder()))) {
        jobs.remove(job.id());
        FileUtils.deleteQuietly(aside);
      }
    }
  }

  @Override
  public void close() throws IOException {
    lock.close();
  }
}
