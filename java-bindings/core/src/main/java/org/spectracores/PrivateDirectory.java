package org.spectracores;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.AclEntry;
import java.nio.file.attribute.AclEntryFlag;
import java.nio.file.attribute.AclEntryPermission;
import java.nio.file.attribute.AclEntryType;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.nio.file.attribute.UserPrincipal;
import java.time.Duration;
import java.time.Instant;
import java.util.EnumSet;
import java.util.List;

/**
 * A fresh temporary directory that only this user can enter. It may outlast {@link #close}, since
 * Windows keeps a loaded library's file and any JVM can crash, so each new one sweeps up the old.
 *
 * <p>Beside a directory {@code NAME} is a file {@code NAME.lock}, which is made first and deleted
 * last. Its maker locks it for as long as the directory is in use. Whoever gets the lock later may
 * therefore delete both.
 */
final class PrivateDirectory implements AutoCloseable {
  private static final String PREFIX = "spectra-cores-";
  private static final String SUFFIX = ".lock";

  /** How long a lock file with no directory is left alone: its maker may be about to lock it. */
  private static final Duration GRACE = Duration.ofHours(1);

  private final Path lockFile;
  private final Path path;
  private final UserPrincipal user;
  private final FileChannel channel;

  private PrivateDirectory(Path lockFile, UserPrincipal user) throws IOException {
    this.lockFile = lockFile;
    this.path = directoryOf(lockFile);
    this.user = user;
    this.channel = FileChannel.open(lockFile, WRITE, NOFOLLOW_LINKS);
  }

  static PrivateDirectory create(Path parent) throws IOException {
    Path lockFile = Files.createTempFile(parent.toAbsolutePath(), PREFIX, SUFFIX);
    PrivateDirectory directory = new PrivateDirectory(lockFile, Files.getOwner(lockFile));
    // Where the file system has no locks, no sweeper gets one either.
    directory.tryLock();
    directory.sweepOthers();
    try {
      Files.createDirectory(directory.path, directory.userOnly());
    } catch (IOException failure) {
      directory.close();
      throw failure;
    }
    return directory;
  }

  Path path() {
    return path;
  }

  @Override
  public void close() {
    try (channel) {
      delete();
    } catch (IOException | DirectoryIteratorException inUse) {
      // A later sweep deletes it.
    }
  }

  private void sweepOthers() {
    try (DirectoryStream<Path> lockFiles =
        Files.newDirectoryStream(lockFile.getParent(), PREFIX + "*" + SUFFIX)) {
      for (Path other : lockFiles) {
        if (!other.equals(lockFile)) {
          sweep(other);
        }
      }
    } catch (IOException | DirectoryIteratorException unlisted) {
      // A directory that cannot be listed can still be used.
    }
  }

  private void sweep(Path otherLockFile) {
    try {
      if (Files.isRegularFile(otherLockFile, NOFOLLOW_LINKS)
          && owns(otherLockFile)
          && (ownsDirectory(directoryOf(otherLockFile)) || isPastGrace(otherLockFile))) {
        new PrivateDirectory(otherLockFile, user).deleteIfAbandoned();
      }
    } catch (IOException inUseOrGone) {
      // A running JVM has the library loaded, or another sweep came first.
    }
  }

  private void deleteIfAbandoned() throws IOException {
    try (channel) {
      if (tryLock()) {
        delete();
      }
    }
  }

  private boolean tryLock() {
    try {
      return channel.tryLock() != null;
    } catch (IOException | OverlappingFileLockException unavailable) {
      return false;
    }
  }

  private void delete() throws IOException {
    if (ownsDirectory(path)) {
      try (DirectoryStream<Path> files = Files.newDirectoryStream(path)) {
        for (Path file : files) {
          Files.delete(file);
        }
      }
      Files.delete(path);
    }
    Files.delete(lockFile);
  }

  /** Anyone can put a directory or a link under the name that a lock file gives away. */
  private boolean ownsDirectory(Path directory) throws IOException {
    return Files.isDirectory(directory, NOFOLLOW_LINKS) && owns(directory);
  }

  private boolean owns(Path file) throws IOException {
    return Files.getOwner(file, NOFOLLOW_LINKS).equals(user);
  }

  private FileAttribute<?> userOnly() {
    if (path.getFileSystem().supportedFileAttributeViews().contains("posix")) {
      return PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------"));
    }
    AclEntry everything =
        AclEntry.newBuilder()
            .setType(AclEntryType.ALLOW)
            .setPrincipal(user)
            .setPermissions(EnumSet.allOf(AclEntryPermission.class))
            .setFlags(AclEntryFlag.FILE_INHERIT)
            .build();
    return new Acl("acl:acl", List.of(everything));
  }

  private static boolean isPastGrace(Path lockFile) throws IOException {
    return Files.getLastModifiedTime(lockFile).toInstant().isBefore(Instant.now().minus(GRACE));
  }

  private static Path directoryOf(Path lockFile) {
    String name = lockFile.getFileName().toString();
    return lockFile.resolveSibling(name.substring(0, name.length() - SUFFIX.length()));
  }

  private record Acl(String name, List<AclEntry> value) implements FileAttribute<List<AclEntry>> {}
}
