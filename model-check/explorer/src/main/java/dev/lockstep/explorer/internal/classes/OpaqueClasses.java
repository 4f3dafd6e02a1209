package dev.lockstep.explorer.internal.classes;

import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TimeZone;
import java.util.regex.Pattern;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.FieldNode;

/**
 * The classes whose objects are handles on something that the explorer keeps. Their code never
 * runs: a method is built in or refused.
 */
public final class OpaqueClasses {
  /** Values that never change, and whose methods the JVM that runs Lockstep carries out. */
  public static final List<Class<?>> HOSTED =
      List.of(String.class, Locale.class, Charset.class, StandardCharsets.class, TimeZone.class);

  public static final String UNSAFE = "jdk/internal/misc/Unsafe";
  public static final String OLD_UNSAFE = "sun/misc/Unsafe";

  private static final Set<String> OTHERS =
      Set.of(
          "java/lang/Class",
          "java/lang/invoke/MethodHandle",
          "java/lang/invoke/MethodHandles",
          "java/lang/invoke/MethodHandles$Lookup",
          "java/lang/invoke/MethodType",
          "java/lang/invoke/VarHandle",
          "java/lang/reflect/AccessibleObject",
          "java/lang/reflect/Executable",
          "java/lang/reflect/Field",
          "java/lang/reflect/Method",
          "java/security/AccessController",
          "jdk/internal/access/SharedSecrets",
          "jdk/internal/misc/CDS",
          "jdk/internal/misc/VM",
          "jdk/internal/ref/CleanerFactory",
          UNSAFE,
          OLD_UNSAFE);

  /** The loggers of well-known libraries, their factories, and their levels. */
  private static final Pattern MUTE =
      Pattern.compile(
          "java/util/logging/(Logger|Level)|java/lang/System\\$Logger"
              + "|org/slf4j/(Logger|LoggerFactory|Marker|MarkerFactory)"
              + "|org/apache/(commons|juli)/logging/(Log|LogFactory)"
              + "|org/apache/(logging/)?log4j/(Logger|Category|LogManager|Level|Priority)"
              + "|org/jboss/logging/Logger"
              + "|io/netty/util/internal/logging/(InternalLogger|InternalLoggerFactory)");

  private OpaqueClasses() {}

  static boolean includes(String name) {
    return OTHERS.contains(name) || hosted(name).isPresent() || isMute(name);
  }

  /** Whether each of its methods does nothing, and returns zero or another mute object. */
  public static boolean isMute(String name) {
    return MUTE.matcher(name).matches();
  }

  public static Optional<Class<?>> hosted(String name) {
    return HOSTED.stream().filter(type -> Type.getInternalName(type).equals(name)).findFirst();
  }

  /** Whether it is a constant whose value the explorer can supply. */
  static boolean keeps(String owner, FieldNode field) {
    int wanted = Opcodes.ACC_STATIC | Opcodes.ACC_FINAL;
    if ((field.access & wanted) != wanted) {
      return false;
    }
    String type = Type.getType(field.desc).getInternalName();
    if (owner.equals(UNSAFE) || owner.equals(OLD_UNSAFE)) {
      return field.name.matches("theUnsafe|ADDRESS_SIZE|ARRAY_[A-Z]+_(BASE_OFFSET|INDEX_SCALE)");
    }
    return (field.access & Opcodes.ACC_PUBLIC) != 0
        && (isMute(owner) ? isMute(type) : hosted(owner).isPresent() && hosted(type).isPresent());
  }
}
