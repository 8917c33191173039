package io.vppmaglev.agent.state;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import io.vppmaglev.core.log.Log;
import io.vppmaglev.core.text.Text;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;

/** Files of up to 64 MiB that a crash or a power cut leaves either as they were or as written. */
public record StateDirectory(Path path) {
  private static final Log LOG = Log.of(StateDirectory.class);
  private static final int MOST_BYTES = 64 << 20;

  /** Empty if there is no such file. */
  public Optional<byte[]> read(String name) throws IOException {
    Path file = path.resolve(name);
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    if (!Files.isRegularFile(file)) {
      throw new IOException("it is not a regular file");
    }
    requireWithinLimit(Files.size(file));
    try (InputStream in = Files.newInputStream(file)) {
      return Optional.of(in.readNBytes(MOST_BYTES));
    }
  }

  /**
   * What the parser makes of a file. One that cannot be read, or that the parser refuses with an
   * {@link IllegalArgumentException}, counts as absent, with a warning.
   */
  public <T> Optional<T> load(String name, Function<byte[], T> parser) {
    try {
      return read(name).map(parser);
    } catch (IOException | IllegalArgumentException e) {
      LOG.warn("state-ignored", "path", path.resolve(name), "err", reason(e));
      return Optional.empty();
    }
  }

  /** Returns once the content is on disk. Makes the directory if need be. One writer to a name. */
  public void write(String name, byte[] content) throws IOException {
    requireWithinLimit(content.length);
    Files.createDirectories(path);
    Path draft = path.resolve(name + ".new");
    Files.deleteIfExists(draft);
    try (FileChannel out =
        FileChannel.open(
            draft,
            Set.of(CREATE_NEW, WRITE),
            PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-------")))) {
      Channels.newOutputStream(out).write(content);
      out.force(true);
      Files.move(draft, path.resolve(name), ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
    syncEntries();
  }

  /** Returns once the file is gone for good. */
  public void delete(String name) throws IOException {
    if (Files.deleteIfExists(path.resolve(name))) {
      syncEntries();
    }
  }

  /** A thread for writes. While the disk hangs, only the latest one waits for it. */
  public static ExecutorService latestOnly(String threadName) {
    return new ThreadPoolExecutor(
        1,
        1,
        0,
        TimeUnit.SECONDS,
        new ArrayBlockingQueue<>(1),
        Thread.ofPlatform().name(threadName).daemon().factory(),
        new ThreadPoolExecutor.DiscardOldestPolicy());
  }

  /** A failure in words. The message of some is nothing but a path. */
  public static String reason(Exception failure) {
    return switch (failure) {
      case AccessDeniedException denied -> denied.getFile() + ": permission denied";
      case FileAlreadyExistsException obstacle -> obstacle.getFile() + ": not a directory";
      default -> Text.reason(failure);
    };
  }

  private void syncEntries() throws IOException {
    try (FileChannel directory = FileChannel.open(path, READ)) {
      directory.force(true);
    }
  }

  private static void requireWithinLimit(long bytes) throws IOException {
    if (bytes > MOST_BYTES) {
      throw new IOException("it is larger than " + (MOST_BYTES >> 20) + " MiB");
    }
  }
}
