package dev.lockstep.tla.internal.tlc;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.lang.reflect.Constructor;
import java.lang.reflect.Field;
import java.lang.reflect.Method;

/** Reaches what TLC keeps private. */
final class Internals {
  private Internals() {}

  static VarHandle field(Class<?> owner, String name) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .unreflectVarHandle(owner.getDeclaredField(name));
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  static MethodHandle method(Class<?> owner, String name, Class<?>... parameters) {
    try {
      return MethodHandles.privateLookupIn(owner, MethodHandles.lookup())
          .unreflect(owner.getDeclaredMethod(name, parameters));
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  /** Calls a method that has one parameter. */
  static void call(Object owner, String name, Class<?> parameter, Object argument) {
    try {
      Method method = owner.getClass().getDeclaredMethod(name, parameter);
      method.setAccessible(true);
      method.invoke(owner, argument);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  static void initialise(String className) {
    try {
      Class.forName(className);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  static void set(Object owner, String name, Object value) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      field.set(owner, value);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  /** Calls the constructor with these parameters. */
  static Object create(String className, Class<?>[] parameters, Object... arguments) {
    try {
      Constructor<?> constructor = Class.forName(className).getDeclaredConstructor(parameters);
      constructor.setAccessible(true);
      return constructor.newInstance(arguments);
    } catch (ReflectiveOperationException e) {
      throw otherVersion(e);
    }
  }

  static LinkageError otherVersion(ReflectiveOperationException cause) {
    return new LinkageError("not the version of TLC that Lockstep was built with", cause);
  }
}
