package dev.lockstep.audit.internal.mutate;

/**
 * A method of a class.
 *
 * @param type the internal name of the class
 * @param signature the method's name and descriptor
 */
public record Member(String type, String signature) {
  static String simpleName(String type) {
    return type.substring(type.lastIndexOf('/') + 1);
  }

  /** As in {@code Mutex.unlock}. */
  public String shortName() {
    return simpleName(type) + "." + signature.substring(0, signature.indexOf('('));
  }
}
