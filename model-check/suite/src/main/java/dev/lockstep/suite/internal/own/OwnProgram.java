package dev.lockstep.suite.internal.own;

import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.internal.Threads;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.explorer.internal.classes.Classes;
import dev.lockstep.explorer.internal.classes.VmClass;
import dev.lockstep.explorer.internal.classes.VmMethod;
import dev.lockstep.explorer.internal.jdk.MainThread;
import dev.lockstep.explorer.internal.jdk.SystemModel;
import dev.lockstep.refinement.Code;
import dev.lockstep.refinement.Scenario;
import dev.lockstep.refinement.internal.Definition;
import dev.lockstep.refinement.internal.Definitions;
import dev.lockstep.refinement.internal.Platforms;
import dev.lockstep.refinement.internal.Promise;
import dev.lockstep.refinement.internal.primitive.Job;
import dev.lockstep.suite.internal.own.shape.Shape;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;

/** A class with a {@code main}, checked for exceptions, races and hangs with all its threads. */
public final class OwnProgram extends OwnCode {
  /** The workload that calls it. */
  private static final Type CALLER =
      Type.getObjectType(Type.getInternalName(MainThread.class) + "Call");

  private static final Type STRING = Type.getType(String.class);

  private final List<Path> classPath;
  private final List<String> arguments;
  private final Options options;
  private final Dependencies uses;
  private final byte[] caller;

  public OwnProgram(
      String className, List<String> arguments, List<Path> classPath, Options options) {
    super(className);
    this.classPath = classPath;
    this.arguments = arguments;
    this.options = options;
    options.requireAllowedAmong(Options.GENERAL);
    Classes classes = classes(classPath);
    VmClass type = classes.named(ClassFiles.internalName(className));
    VmMethod main =
        mainOf(type)
            .orElseThrow(() -> new RefusedException(className + " has no method main(String[])"));
    uses = new Dependencies(classes, type);
    caller = writeCaller(type, main);
  }

  /** Since Java 25 it need not be static, nor take arguments. */
  public static Optional<VmMethod> mainOf(VmClass type) {
    return Stream.of("main([Ljava/lang/String;)V", "main()V")
        .flatMap(
            signature ->
                Stream.iterate(type, Objects::nonNull, each -> each.parent)
                    .flatMap(each -> Stream.ofNullable(each.declaredMethod(signature))))
        .filter(method -> !method.isPrivate() && (method.isStatic() || Shape.canBeMade(type)))
        .findFirst();
  }

  private byte[] writeCaller(VmClass type, VmMethod main) {
    Type base = Type.getType(MainThread.class);
    Method constructor = Method.getMethod("void <init>()");
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_PUBLIC,
        CALLER.getInternalName(),
        null,
        base.getInternalName(),
        null);
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_PUBLIC, constructor, null, null, writer);
    code.loadThis();
    code.push(type.type);
    code.invokeConstructor(base, Method.getMethod("void <init>(Class)"));
    code.returnValue();
    code.endMethod();
    code =
        new GeneratorAdapter(
            Opcodes.ACC_PUBLIC, Method.getMethod("void main()"), null, null, writer);
    if (!main.isStatic()) {
      code.newInstance(type.type);
      code.dup();
      code.invokeConstructor(type.type, constructor);
    }
    if (Type.getArgumentCount(main.descriptor) > 0) {
      pushArguments(code);
    }
    code.visitMethodInsn(
        main.isStatic() ? Opcodes.INVOKESTATIC : Opcodes.INVOKEVIRTUAL,
        type.name,
        main.name,
        main.descriptor,
        false);
    code.returnValue();
    code.endMethod();
    return writer.toByteArray();
  }

  private void pushArguments(GeneratorAdapter code) {
    code.push(arguments.size());
    code.newArray(STRING);
    for (int i = 0; i < arguments.size(); i++) {
      code.dup();
      code.push(i);
      code.push(arguments.get(i));
      code.arrayStore(STRING);
    }
  }

  /** The program decides how many threads there are. */
  @Override
  public List<Scenario> scenarios(int tasks) {
    Scenario scenario =
        OwnWorkload.scenario(name(), 1, Threads.Starter.PROGRAM, classPath, options, uses);
    Definition definition = Definitions.of(scenario);
    definition.workload = CALLER.getClassName();
    definition.generated.put(CALLER.getInternalName() + ".class", caller);
    definition.promises.add(
        new Promise(
            SystemModel.EXITS_WELL,
            "The program calls System.exit with no status but 0.",
            Promise.NOBODY));
    definition.notChecked.add(
        arguments.isEmpty()
            ? "the program with arguments"
            : "other arguments than " + String.join(" ", arguments));
    return List.of(scenario);
  }

  @Override
  public List<Scenario> weakScenarios(int tasks) {
    return List.of(OwnWorkload.underWeakMemory(scenarios(tasks).get(0)));
  }

  @Override
  public Job climb(List<Scenario> scenarios) {
    return (control, done) -> Platforms.check(Definitions.of(scenarios.get(0)), control, done);
  }

  @Override
  public PlainRun plainRun(int tasks) {
    return new PlainRun(
        className, 0, arguments, classPath, Map.of(), "It runs the program's main.");
  }

  @Override
  public Code code() {
    return Code.named(uses.own());
  }
}
