package dev.lockstep.explorer.internal.classes;

import dev.lockstep.explorer.Latest;
import dev.lockstep.explorer.RefusedException;
import dev.lockstep.explorer.Unwatched;
import dev.lockstep.explorer.internal.Program;
import dev.lockstep.explorer.internal.Surroundings;
import dev.lockstep.explorer.internal.jdk.Assumption;
import dev.lockstep.explorer.internal.jdk.ClockModel;
import dev.lockstep.explorer.internal.state.AppendOnly;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.AbstractInsnNode;
import org.objectweb.asm.tree.ClassNode;
import org.objectweb.asm.tree.FieldNode;
import org.objectweb.asm.tree.InvokeDynamicInsnNode;
import org.objectweb.asm.tree.MethodNode;

/** The classes of one program, linked on demand. Classes, methods and fields get dense ids. */
public final class Classes {

  private static final String WORKLOADS_TOOLS =
      "dev/lockstep/explorer/(Events|Cpus|PerCpu|LocalLock.*|internal/machine/.*)";

  private static final String MODELS =
      ClassFiles.internalName(ClockModel.class.getPackageName()) + "/";

  /** For supertypes and for static initialisers, which the explorer follows by recursion. */
  public static final int MAX_NESTING = 100;

  private final ClassFiles files;
  private final Map<String, Set<VmClass.Trait>> marked;
  private final Map<String, VmClass> byName = new HashMap<>();
  private final AppendOnly<VmClass> classes = new AppendOnly<>();
  private final AppendOnly<VmMethod> methods = new AppendOnly<>();
  private final AppendOnly<VmField> fields = new AppendOnly<>();

  /** Those of {@link #byName} that are complete, for any thread to read. */
  private final Map<String, VmClass> linked = new ConcurrentHashMap<>();

  private final Set<Assumption> assumed = ConcurrentHashMap.newKeySet();
  private final Set<String> settings = ConcurrentHashMap.newKeySet();
  private final Set<String> cutShort = new ConcurrentSkipListSet<>();
  private final Surroundings surroundings;
  private int linking;

  public Classes(Program program) {
    surroundings = program.semantics().surroundings();
    files = new ClassFiles(program);
    marked = program.marked();
  }

  /** Takes an internal name, or the descriptor of an array type. */
  public VmClass named(String name) {
    VmClass type = linked.get(name);
    if (type == null) {
      type = link(name);
      linked.put(name, type);
    }
    return type;
  }

  private synchronized VmClass link(String name) {
    VmClass known = byName.get(name);
    if (known != null) {
      return known;
    }
    if (name.startsWith("[")) {
      return defineArray(name, of(Type.getType(name.substring(1))));
    }
    String running = files.runningName(name);
    if (linking == MAX_NESTING) {
      throw new RefusedException(
          "classes extend each other more than "
              + MAX_NESTING
              + " deep, at "
              + name.replace('/', '.'));
    }
    linking++;
    try {
      return running.equals(name) ? define(files.read(name)) : named(running);
    } finally {
      linking--;
    }
  }

  /** Whether the JDK or the program has a class of this internal name. */
  public boolean exists(String name) {
    return files.exists(name);
  }

  public boolean isStandIn(VmClass type) {
    return files.isStandIn(type.name);
  }

  /** Returns a class if the program has come to need it, and nothing stands in for it. */
  public Optional<VmClass> inUse(String name) {
    return files.isStandIn(name) ? Optional.empty() : Optional.ofNullable(linked.get(name));
  }

  /** Returns the internal names under which the program has used classes. */
  public Set<String> names() {
    return Set.copyOf(linked.keySet());
  }

  /** Records that the program has met a model's limit. */
  public void assume(Assumption assumption) {
    assumed.add(assumption);
  }

  /** Records that the program has read a setting. Its value is left out, and may be a secret. */
  public void assumeSetting(String name, boolean isSet) {
    settings.add(isSet ? name : name + " (not set)");
  }

  /** Whether the class comes from a jar, and is neither the JDK's nor Lockstep's. */
  public boolean isOfLibrary(VmClass type) {
    return UserCode.isUsers(type.name) && files.isInJar(type.name);
  }

  /** Records that some of the class's static initialiser was left out. */
  public void assumeHarmlessRest(VmClass type) {
    cutShort.add(type.binaryName());
  }

  public boolean assumes(Assumption assumption) {
    return assumed.contains(assumption);
  }

  /** Says in sentences what the models that the program has used take for granted. */
  public List<String> assumptions() {
    Stream<String> read =
        Stream.of(String.join(", ", new TreeSet<>(settings)))
            .filter(all -> !all.isEmpty())
            .map(
                all ->
                    "These properties and variables of the environment are as here: " + all + ".");
    Stream<String> leftOut =
        cutShort.stream()
            .map(
                "Parts of the static initialiser of %s have no model, and were left out. They change only its own fields, of which none was needed."
                    ::formatted);
    return Stream.of(assumed.stream().sorted().map(each -> each.words(surroundings)), read, leftOut)
        .flatMap(sentences -> sentences)
        .toList();
  }

  public VmClass of(Type type) {
    if (type.getSort() >= Type.ARRAY) {
      return named(type.getInternalName());
    }
    VmClass known = byName.get(type.getClassName());
    return known != null
        ? known
        : add(new VmClass(classes.size(), type, null, List.of(), null, Set.of()));
  }

  public VmClass arrayOf(VmClass component) {
    return named("[" + component.type.getDescriptor());
  }

  public VmClass classWithId(int id) {
    return classes.get(id);
  }

  public VmMethod methodWithId(int id) {
    return methods.get(id);
  }

  public VmField fieldWithId(int id) {
    return fields.get(id);
  }

  /** Makes the class of a lambda expression's objects. */
  public VmClass defineLambda(VmClass host, InvokeDynamicInsnNode site) {
    return define(LambdaClass.build(nameOfSite(host, site), site));
  }

  /** Makes a static method that does the work of an {@code invokedynamic}. */
  public VmMethod defineSite(VmClass host, InvokeDynamicInsnNode site) {
    return define(DynamicSite.build(nameOfSite(host, site), site))
        .method(DynamicSite.NAME + site.desc);
  }

  /** The name does not depend on the order of a search, so a trace can have it. */
  private static String nameOfSite(VmClass host, InvokeDynamicInsnNode site) {
    List<AbstractInsnNode> sites =
        Objects.requireNonNull(host.node).methods.stream()
            .flatMap(method -> Stream.of(method.instructions.toArray()))
            .filter(InvokeDynamicInsnNode.class::isInstance)
            .toList();
    return host.name + "$$Lambda" + sites.indexOf(site);
  }

  private VmClass defineArray(String name, VmClass component) {
    VmClass object = named("java/lang/Object");
    List<VmClass> interfaces = List.of(named("java/lang/Cloneable"), named("java/io/Serializable"));
    VmClass array =
        add(
            new VmClass(
                classes.size(), Type.getType(name), object, interfaces, component, Set.of()));
    array.declare(newField(array, "[]", component.type, 0, 0, false));
    array.declare(newField(array, VmField.LIFETIME, Type.INT_TYPE, 0, 0, false));
    return array;
  }

  private VmClass define(ClassNode node) {
    VmClass parent = node.superName == null ? null : named(node.superName);
    List<VmClass> interfaces = node.interfaces.stream().map(this::named).toList();
    VmClass type =
        add(
            new VmClass(
                classes.size(),
                Type.getObjectType(node.name),
                parent,
                interfaces,
                null,
                traits(node, parent)));
    type.node = node;
    type.sourceFile = node.sourceFile != null ? node.sourceFile : type.simpleName();
    type.declare(newField(type, VmField.LIFETIME, Type.INT_TYPE, 0, 0, false));
    if (type.is(VmClass.Trait.OPAQUE)) {
      if (type.findField("handle") == null) {
        type.layOut(
            newField(type, "handle", Type.INT_TYPE, Opcodes.ACC_FINAL, type.nextSlot(false), true));
      }
      node.fields.stream()
          .filter(field -> OpaqueClasses.keeps(node.name, field))
          .forEach(field -> defineField(type, field));
    } else {
      node.fields.forEach(field -> defineField(type, field));
    }
    for (MethodNode method : node.methods) {
      VmMethod defined = new VmMethod(methods.size(), type, method);
      methods.add(defined);
      type.declare(defined);
    }
    return type;
  }

  private Set<VmClass.Trait> traits(ClassNode node, @Nullable VmClass parent) {
    Set<VmClass.Trait> traits = EnumSet.noneOf(VmClass.Trait.class);
    if ((node.access & Opcodes.ACC_INTERFACE) != 0) {
      traits.add(VmClass.Trait.INTERFACE);
    }
    // An iterator is for one thread, whatever it iterates over.
    if (node.name.matches("java/util/concurrent/(locks/)?[^/]+")
        && !node.name.matches(".*(Itr|[Ii]terator|Traverser)")
        && !files.isStandIn(node.name)) {
      traits.add(VmClass.Trait.RACY);
    }
    if (OpaqueClasses.includes(node.name)) {
      traits.add(VmClass.Trait.OPAQUE);
    }
    traits.addAll(marked.getOrDefault(node.name.replace('/', '.'), Set.of()));
    if (parent != null && parent.is(VmClass.Trait.CALL_SCOPED)) {
      traits.add(VmClass.Trait.CALL_SCOPED);
    }
    if (files.isStandIn(node.name)
        || node.name.startsWith("java/")
        || node.name.startsWith("jdk/")
        || node.name.startsWith("sun/")
        || node.name.startsWith(MODELS)
        || node.name.matches(WORKLOADS_TOOLS)
        || node.name.contains("$$Lambda")) {
      traits.add(VmClass.Trait.BACKGROUND);
    }
    return traits;
  }

  private void defineField(VmClass owner, FieldNode node) {
    int slot = owner.nextSlot((node.access & Opcodes.ACC_STATIC) != 0);
    VmField field =
        newField(
            owner,
            node.name,
            Type.getType(node.desc),
            node.access,
            slot,
            isMarked(node, Unwatched.class));
    field.constantValue = node.value;
    field.latest = isMarked(node, Latest.class);
    owner.layOut(field);
  }

  private static boolean isMarked(FieldNode node, Class<?> annotation) {
    return node.invisibleAnnotations != null
        && node.invisibleAnnotations.stream()
            .anyMatch(each -> each.desc.equals(Type.getDescriptor(annotation)));
  }

  private VmField newField(
      VmClass owner, String name, Type type, int access, int slot, boolean unwatched) {
    VmField field = new VmField(fields.size(), owner, name, type, access, slot, unwatched);
    field.mayRace = RacyFields.include(surroundings.racyFields(), field);
    fields.add(field);
    return field;
  }

  private VmClass add(VmClass type) {
    classes.add(type);
    byName.put(type.name, type);
    return type;
  }
}
