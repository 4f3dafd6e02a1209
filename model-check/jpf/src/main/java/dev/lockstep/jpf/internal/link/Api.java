package dev.lockstep.jpf.internal.link;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Properties;
import org.jspecify.annotations.Nullable;

/**
 * The part of JPF's interface that the engine uses. Each method stands for the one of its name in
 * the class that {@link In} names. The receiver comes first, {@code Object} stands for any of JPF's
 * own types, and {@code create} for a constructor.
 */
public interface Api {
  /** Where a method is, below {@code gov.nasa.jpf}, and its name there if that differs. */
  @Retention(RetentionPolicy.RUNTIME)
  @Target(ElementType.METHOD)
  @interface In {
    String value();

    String as() default "";
  }

  @In(value = "Config", as = "create")
  Properties config(String file);

  @In(value = "JPF", as = "create")
  Object jpf(Object config);

  @In("JPF")
  Object getVM(Object jpf);

  @In("vm.VM")
  boolean initialize(Object vm);

  @In("vm.VM")
  void addListener(Object vm, Object listener);

  @In("vm.VM")
  boolean forward(Object vm);

  @In("vm.VM")
  boolean backtrack(Object vm);

  @In("vm.VM")
  boolean setNextChoiceGenerator(Object vm, Object generator);

  @In("vm.VM")
  @Nullable Object getPendingException(Object vm);

  @In("vm.VM")
  Object getHeap(Object vm);

  @In("vm.VM")
  Object getRestorer(Object vm);

  @In("vm.VM")
  Object[] getLiveThreads(Object vm);

  @In("vm.SingleProcessVM")
  Object getCurrentApplicationContext(Object vm);

  @In("vm.ApplicationContext")
  Object getSystemClassLoader(Object application);

  @In("vm.ClassLoaderInfo")
  Object getClassPath(Object loader);

  @In("vm.ClassLoaderInfo")
  Object getResolvedClassInfo(Object loader, String name);

  @In("vm.ClassPath")
  void addClassFileContainer(Object classPath, Object container);

  @In("vm.StateRestorer")
  Object getRestorableData(Object restorer);

  @In("vm.StateRestorer")
  void restore(Object restorer, Object memento);

  @In(value = "vm.choice.BreakGenerator", as = "create")
  Object turnOf(String id, Object thread, boolean terminator);

  @In("vm.ChoiceGenerator")
  void setPreviousChoiceGenerator(Object generator, @Nullable Object previous);

  @In("vm.ExceptionInfo")
  String getExceptionClassname(Object exception);

  @In("vm.ThreadInfo")
  Object getTopFrame(Object thread);

  @In("vm.ThreadInfo")
  Object getModifiableTopFrame(Object thread);

  @In("vm.ThreadInfo")
  int getStackDepth(Object thread);

  @In("vm.ThreadInfo")
  void skipInstruction(Object thread, Object next);

  @In("vm.ThreadInfo")
  boolean breakTransition(Object thread, String reason);

  @In("vm.ThreadInfo")
  Object createAndThrowException(Object thread, String className);

  @In("vm.StackFrame")
  @Nullable Object getPrevious(Object frame);

  @In("vm.StackFrame")
  Object getPC(Object frame);

  @In("vm.StackFrame")
  int getSlot(Object frame, int slot);

  @In("vm.StackFrame")
  int peek(Object frame, int depth);

  @In("vm.StackFrame")
  int pop(Object frame);

  @In("vm.StackFrame")
  long popLong(Object frame);

  @In("vm.StackFrame")
  void push(Object frame, int value);

  @In("vm.StackFrame")
  void pushLong(Object frame, long value);

  @In("vm.StackFrame")
  void pushRef(Object frame, int reference);

  @In("vm.Instruction")
  @Nullable Object getAttr(Object instruction);

  @In("vm.Instruction")
  void setAttr(Object instruction, Object attribute);

  @In("vm.Instruction")
  Object getNext(Object instruction);

  @In("vm.Instruction")
  int getByteCode(Object instruction);

  @In("vm.Instruction")
  Object getMethodInfo(Object instruction);

  @In("jvm.bytecode.JVMInvokeInstruction")
  String getInvokedMethodName(Object call);

  @In("vm.MethodInfo")
  Object[] getInstructions(Object method);

  @In("vm.MethodInfo")
  String getClassName(Object method);

  @In(value = "vm.MethodInfo", as = "getName")
  String methodName(Object method);

  @In(value = "vm.MethodInfo", as = "getSignature")
  String methodDescriptor(Object method);

  @In(value = "vm.ClassInfo", as = "getName")
  String className(Object type);

  @In("vm.ClassInfo")
  boolean initializeClass(Object type, Object thread);

  @In("vm.ClassInfo")
  boolean isInitialized(Object type);

  @In("vm.ClassInfo")
  int getNumberOfInstanceFields(Object type);

  @In("vm.ClassInfo")
  Object getInstanceField(Object type, int index);

  @In("vm.ClassInfo")
  Object[] getDeclaredStaticFields(Object type);

  @In("vm.ClassInfo")
  Object getStaticElementInfo(Object type);

  @In("vm.ClassInfo")
  Object getModifiableStaticElementInfo(Object type);

  @In("vm.ClassInfo")
  int getClassObjectRef(Object type);

  /** Only the branch {@code java-17} has it. */
  @In("vm.ClassInfo")
  boolean isSealed(Object type);

  @In(value = "vm.FieldInfo", as = "getName")
  String fieldName(Object field);

  @In(value = "vm.FieldInfo", as = "getSignature")
  String fieldDescriptor(Object field);

  @In("vm.Heap")
  Object get(Object heap, int reference);

  @In("vm.Heap")
  void registerPinDown(Object heap, int reference);

  @In("vm.Heap")
  void gc(Object heap);

  @In("vm.Heap")
  Object getModifiable(Object heap, int reference);

  @In("vm.Heap")
  Iterable<Object> liveObjects(Object heap);

  @In("vm.Heap")
  Object newObject(Object heap, Object type, Object thread);

  @In("vm.Heap")
  Object newString(Object heap, String text, Object thread);

  @In("vm.Heap")
  Object newInternString(Object heap, String text, Object thread);

  @In("vm.ElementInfo")
  int getObjectRef(Object object);

  @In("vm.ElementInfo")
  Object getClassInfo(Object object);

  @In("vm.ElementInfo")
  Object getFields(Object object);

  @In("vm.ElementInfo")
  String asString(Object object);

  @In("vm.ElementInfo")
  int arrayLength(Object object);

  @In("vm.ElementInfo")
  int get1SlotField(Object object, Object field);

  @In("vm.ElementInfo")
  long get2SlotField(Object object, Object field);

  @In("vm.ElementInfo")
  void set1SlotField(Object object, Object field, int value);

  @In("vm.ElementInfo")
  void set2SlotField(Object object, Object field, long value);

  /** Returns a Java array. References are ints. */
  @In("vm.ArrayFields")
  Object getValues(Object fields);
}
