package dev.lockstep.audit.internal.mutate;

import java.lang.invoke.VarHandle;
import java.util.List;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.MethodInsnNode;

/** For a method of {@link VarHandle}, those that do the same and lack one of its orderings. */
final class WeakerModes {
  private static final String ACQUIRE = "Acquire";
  private static final String RELEASE = "Release";

  private WeakerModes() {}

  static List<String> of(MethodInsnNode call) {
    if (!call.owner.equals(Type.getInternalName(VarHandle.class))) {
      return List.of();
    }
    return switch (call.name) {
      case "getVolatile" -> List.of("getAcquire");
      case "getAcquire" -> List.of("getOpaque");
      case "getOpaque" -> List.of("get");
      case "setVolatile" -> List.of("setRelease");
      case "setRelease" -> List.of("setOpaque");
      case "setOpaque" -> List.of("set");
      case "fullFence" -> List.of("acquireFence", "releaseFence");
      case "acquireFence" -> List.of("loadLoadFence");
      case "releaseFence" -> List.of("storeStoreFence");
      case "weakCompareAndSetAcquire", "weakCompareAndSetRelease" ->
          List.of("weakCompareAndSetPlain");
      case "compareAndSet", "weakCompareAndSet" -> halves("weakCompareAndSet");
      default -> ofUpdate(call.name);
    };
  }

  /** Java has no relaxed form of these, so one that has half an ordering gets the other half. */
  private static List<String> ofUpdate(String name) {
    if (!name.startsWith("getAnd") && !name.startsWith("compareAndExchange")) {
      return List.of();
    }
    if (name.endsWith(ACQUIRE)) {
      return List.of(name.replace(ACQUIRE, RELEASE));
    }
    return name.endsWith(RELEASE) ? List.of(name.replace(RELEASE, ACQUIRE)) : halves(name);
  }

  private static List<String> halves(String name) {
    return List.of(name + ACQUIRE, name + RELEASE);
  }
}
