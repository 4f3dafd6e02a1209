package dev.lockstep.explorer.internal.vm;

import dev.lockstep.explorer.internal.classes.UserCode;
import dev.lockstep.explorer.internal.classes.VmMethod;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.tree.MethodInsnNode;
import org.objectweb.asm.tree.MethodNode;

/**
 * A copy of a task's frames, for a trace to speak of. It names a call as the caller's code does,
 * and so knows nothing of the models that may run in its place.
 *
 * @param links the outermost first
 * @param foreground the index of the innermost frame that is neither the JDK's nor a stand-in's
 */
public record CallChain(List<Link> links, int foreground) {
  static final CallChain NONE = new CallChain(List.of(), -1);

  /** A frame. {@code objects} has, by slot, the locals that hold an object and are still in use. */
  public record Link(VmMethod method, int pc, Map<Integer, Integer> objects) {
    Optional<MethodInsnNode> call() {
      return method.code().instructions[pc].node instanceof MethodInsnNode call
          ? Optional.of(call)
          : Optional.empty();
    }

    String place() {
      return method.position(pc) + " " + method.name;
    }

    /** Returns a local's name, if the class was compiled with them. */
    Optional<String> nameOf(int slot) {
      MethodNode node =
          Objects.requireNonNull(method.owner.node).methods.stream()
              .filter(each -> each.name.equals(method.name) && each.desc.equals(method.descriptor))
              .findFirst()
              .orElseThrow();
      int here = node.instructions.indexOf(method.code().instructions[pc].node);
      return Stream.ofNullable(node.localVariables)
          .flatMap(List::stream)
          .filter(
              local ->
                  local.index == slot
                      && node.instructions.indexOf(local.start) <= here
                      && here < node.instructions.indexOf(local.end))
          .map(local -> local.name)
          .findFirst();
    }
  }

  static CallChain of(TaskStack stack) {
    List<Link> links = new ArrayList<>();
    for (TaskStack.Frame frame : stack.frames) {
      Map<Integer, Integer> objects = new LinkedHashMap<>();
      for (int slot : frame.code.shape(frame.pc, false).references) {
        if (slot < frame.code.localSlots && stack.slots[frame.base + slot] != 0) {
          objects.put(slot, (int) stack.slots[frame.base + slot]);
        }
      }
      links.add(new Link(frame.method, frame.pc, objects));
    }
    return new CallChain(links, stack.frames.indexOf(stack.foreground()));
  }

  /** Returns the call by which the foreground has entered the JDK or a stand-in, if it has. */
  Optional<MethodInsnNode> entry() {
    return foreground + 1 < links.size() ? links.get(foreground).call() : Optional.empty();
  }

  /** As in {@code Condition.await}. */
  static String nameOf(MethodInsnNode call) {
    String owner = call.owner.replaceFirst(".*[/$]", "");
    return call.name.equals("<init>") ? "new " + owner : owner + "." + call.name;
  }

  /** Returns the frames that lie beyond the foreground, the outermost first. */
  List<Link> background() {
    return links.subList(foreground + 1, links.size());
  }

  /**
   * Returns the foreground's place and, if that is in Lockstep's library, the user's too. A place
   * in the suite's own clients is no help, and is empty.
   */
  String place() {
    String place = links.get(foreground).place();
    for (int i = foreground; i >= 0; i--) {
      String owner = links.get(i).method.owner.name;
      if (UserCode.isUsers(owner) && !owner.contains("$$Lambda")) {
        return i == foreground ? place : place + ", called from " + links.get(i).place();
      }
    }
    return links.get(foreground).method.owner.name.startsWith("dev/lockstep/suite/") ? "" : place;
  }
}
