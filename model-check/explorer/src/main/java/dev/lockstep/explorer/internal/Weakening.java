package dev.lockstep.explorer.internal;

import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.vm.Mode;
import java.util.Locale;

/**
 * One instruction, and the mode that it is to have in place of its own.
 *
 * @param type the binary name of its class
 * @param method the name and descriptor of its method
 * @param index its place among the method's instructions
 */
public record Weakening(String type, String method, int index, Mode mode) {
  public boolean appliesTo(VmMethod running, int pc) {
    return pc == index
        && running.signature.equals(method)
        && running.owner.binaryName().equals(type);
  }

  /** Returns a name for files, as in {@code Lock-unlock-4-opaque}. */
  public String name() {
    return String.join(
        "-",
        type.substring(type.lastIndexOf('.') + 1),
        method.replaceFirst("\\(.*", ""),
        String.valueOf(index),
        mode.name().toLowerCase(Locale.ROOT));
  }
}
