package dev.lockstep.suite.internal.own.shape;

import static java.util.stream.Collectors.joining;

import dev.lockstep.explorer.RefusedException;
import java.util.EnumMap;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What a method of a lock does, and the names by which it is known. */
public enum Role {
  LOCK("lock", "lock|acquire|acquireLock|enter|requestCS|lockUninterruptibly|down|P"),
  UNLOCK("unlock", "unlock|release|releaseLock|leave|exit|releaseCS|up|V"),
  TRY("tryLock", "tryLock|tryAcquire|tryEnter"),
  INTERRUPTIBLE("lockInterruptibly", "lockInterruptibly|enterInterruptibly"),
  WRITE_LOCK("writeLock", taking("writer?|writing|exclusive")),
  WRITE_UNLOCK("writeUnlock", leaving("writer?|writing|exclusive")),
  TRY_WRITE("tryWriteLock", "tryWriteLock|tryLockWrite|tryLockExclusive|tryExclusiveLock"),
  READ_LOCK("readLock", taking("read(?:er)?|reading|shared")),
  READ_UNLOCK("readUnlock", leaving("read(?:er)?|reading|shared")),
  TRY_READ("tryReadLock", "tryReadLock|tryLockRead|tryLockShared|trySharedLock");

  /** What the user calls it. */
  public final String word;

  @SuppressWarnings("ImmutableEnumChecker") // It is never changed.
  final Pattern names;

  Role(String word, String names) {
    this.word = word;
    this.names = Pattern.compile(names, Pattern.CASE_INSENSITIVE);
  }

  private static String taking(String side) {
    return "(lock|acquire|enter|begin|start|request)_?(%1$s)(_?lock)?|(%1$s)_?(lock|acquire|enter)"
        .formatted(side);
  }

  private static String leaving(String side) {
    return "(unlock|release|leave|exit|end|finish|stop)_?(%1$s)(_?lock)?|(%1$s)_?(unlock|release|leave|exit)"
        .formatted(side);
  }

  /**
   * Reads what the user has written, such as {@code lock=down}.
   *
   * @throws RefusedException if there is no such role
   */
  public static Map<Role, String> parse(Map<String, String> written) {
    Map<Role, String> methods = new EnumMap<>(Role.class);
    written.forEach((word, method) -> methods.put(called(word), method));
    return methods;
  }

  private static Role called(String word) {
    return Stream.of(values())
        .filter(role -> role.word.equals(word))
        .findFirst()
        .orElseThrow(
            () ->
                new RefusedException(
                    "--methods takes %s; not '%s'"
                        .formatted(
                            Stream.of(values()).map(role -> role.word).collect(joining(", ")),
                            word)));
  }
}
