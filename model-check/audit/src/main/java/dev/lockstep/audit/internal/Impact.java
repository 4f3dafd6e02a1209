package dev.lockstep.audit.internal;

import static java.util.Objects.requireNonNull;

import dev.lockstep.explorer.Workload;
import dev.lockstep.explorer.internal.classes.ClassFiles;
import dev.lockstep.project.internal.Adopted;
import dev.lockstep.project.internal.Build;
import dev.lockstep.project.internal.Layout;
import dev.lockstep.project.internal.Mentions;
import dev.lockstep.project.internal.Tree;
import dev.lockstep.project.internal.change.Change;
import dev.lockstep.refinement.Primitive;
import dev.lockstep.refinement.internal.primitive.CodeUse;
import dev.lockstep.refinement.internal.primitive.SpecFiles;
import dev.lockstep.suite.internal.Specs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.stream.Stream;
import org.objectweb.asm.Type;
import org.objectweb.asm.tree.ClassNode;

/**
 * What each changed file is to the primitives: code that ships, a check, a spec, a contract, a
 * proof, or nothing. That follows from what the primitives name, and not from the names of folders.
 */
final class Impact {
  private static final String CHECKER = Primitive.class.getPackageName().replace('.', '/') + "/";

  /** The changed files that are a part of one primitive. */
  private record Edits(
      List<String> checks,
      List<String> code,
      List<String> specs,
      List<String> contracts,
      List<String> proof) {}

  /** The changed files with primitives, scenarios, workloads or views. */
  final SortedSet<String> checks = new TreeSet<>();

  private final Change change;
  private final Build after;
  private final List<String> files;
  private final Mentions mentions = new Mentions();
  private final Set<String> algorithm = new HashSet<>();
  private final Map<String, Edits> edits = new LinkedHashMap<>();
  private final SortedSet<String> foreign = new TreeSet<>();

  Impact(
      Change change, Build after, List<Primitive> primitives, List<ClassDifference> differences) {
    this.change = change;
    this.after = after;
    files = change.files();
    primitives.forEach(
        each ->
            CodeUse.of(each)
                .ordered()
                .forEach(name -> algorithm.add(ClassFiles.internalName(name))));
    Layout layout = change.after().layout();
    Set<String> candidates = new HashSet<>();
    files.stream()
        .filter(file -> file.endsWith(".java") && !layout.isCode(file))
        .forEach(candidates::add);
    differences.stream()
        .filter(each -> !ships(each))
        .forEach(each -> candidates.add(each.source()));
    List<String> services = files.stream().filter(layout.serviceFiles()::contains).toList();
    checks.addAll(services);
    for (Primitive primitive : primitives) {
      Edits own = editsOf(primitive, candidates, services);
      checks.addAll(own.checks());
      edits.put(primitive.name(), own);
    }
  }

  /** Whether a class among the main sources is for users, and not written for the checker. */
  boolean ships(ClassDifference difference) {
    return algorithm.contains(difference.name())
        || after
            .compiled(difference.name())
            .filter(
                type ->
                    isWorkload(type)
                        || Mentions.namedBy(after.loader(), type.name).stream()
                            .anyMatch(name -> name.startsWith(CHECKER)))
            .isEmpty();
  }

  private boolean isWorkload(ClassNode type) {
    return type.interfaces.contains(Type.getInternalName(Workload.class))
        || after.compiled(type.superName).filter(this::isWorkload).isPresent();
  }

  private Edits editsOf(Primitive primitive, Set<String> candidates, List<String> services) {
    SpecFiles specs = SpecFiles.of(primitive);
    List<String> own = inTree(specs.own().stream());
    List<String> ownSpecs = specsBeside(own.stream().map(Impact::folderOf).toList());
    Set<String> contracts = new HashSet<>();
    inTree(specs.contracts().stream())
        .forEach(module -> contracts.addAll(SpecText.modulesUsedBy(module, change.after())));
    List<String> proof = inTree(primitive.proof().stream());
    List<String> nearProof =
        specsBeside(
            proof.stream()
                .map(Impact::folderOf)
                .flatMap(folder -> Stream.of(folder, folderOf(folder)))
                .toList());
    Stream<String> used =
        candidates.isEmpty()
            ? Stream.empty()
            : sourcesOf(
                mentions
                    .from(after.loader(), List.of(Adopted.classOf(primitive).getName()))
                    .stream());
    return new Edits(
        Stream.concat(services.stream(), used.filter(candidates::contains)).toList(),
        sourcesOf(CodeUse.of(primitive).ordered().stream().map(ClassFiles::internalName))
            .filter(files::contains)
            .toList(),
        ownSpecs,
        files.stream().filter(contracts::contains).toList(),
        nearProof.stream()
            .filter(
                file -> proof.contains(file) || (!ownSpecs.contains(file) && file.endsWith(".tla")))
            .toList());
  }

  private Stream<String> sourcesOf(Stream<String> classes) {
    return classes
        .flatMap(name -> after.compiled(name).stream())
        .flatMap(type -> after.sourceOf(type).stream())
        .distinct();
  }

  private List<String> inTree(Stream<Path> modules) {
    List<String> inside = new ArrayList<>();
    modules.forEach(
        module -> {
          if (module.startsWith(after.home())) {
            inside.add(Tree.slashed(after.home().relativize(module)));
          } else if (!module.startsWith(Specs.module("contracts/any").resolveSibling(""))) {
            foreign.add(module.toString());
          }
        });
    return inside;
  }

  /** A module may use any other in its folder. */
  private List<String> specsBeside(List<String> folders) {
    return files.stream()
        .filter(file -> SpecText.isSpec(file) && folders.contains(folderOf(file)))
        .toList();
  }

  /** Takes a file or a folder, and returns the folder that it is in. */
  static String folderOf(String path) {
    return path.replaceFirst("[^/]*/?$", "");
  }

  private Edits of(Primitive primitive) {
    return requireNonNull(edits.get(primitive.name()));
  }

  /**
   * Whether the change is to the primitive's own sources. Another is checked only where it meets
   * the change.
   */
  boolean edits(Primitive primitive) {
    return editsSpecs(primitive)
        || !of(primitive).code().isEmpty()
        || !of(primitive).checks().isEmpty();
  }

  boolean editsSpecs(Primitive primitive) {
    return !of(primitive).specs().isEmpty();
  }

  boolean editsContract(Primitive primitive) {
    return !of(primitive).contracts().isEmpty();
  }

  boolean needsProof(Primitive primitive) {
    return primitive.proof().isPresent()
        && (editsSpecs(primitive) || editsContract(primitive) || !of(primitive).proof().isEmpty());
  }

  private List<String> all(Function<Edits, List<String>> part) {
    return edits.values().stream().map(part).flatMap(List::stream).distinct().sorted().toList();
  }

  /**
   * Returns the changed files that some check reads. A file that is gone was read, for all we know.
   */
  List<String> filesRead() {
    Set<String> read = new HashSet<>(checks);
    Stream.of(all(Edits::specs), all(Edits::contracts), all(Edits::proof)).forEach(read::addAll);
    Map<String, List<String>> left = change.after().resolved();
    return files.stream()
        .filter(
            file ->
                read.contains(file)
                    || change.after().layout().isCode(file)
                    || !left.containsKey(file))
        .toList();
  }

  Notices.Roles roles() {
    List<String> read = filesRead();
    return new Notices.Roles(
        all(Edits::contracts),
        all(Edits::proof),
        List.copyOf(checks),
        Stream.concat(
                change.ignored().stream(), files.stream().filter(file -> !read.contains(file)))
            .toList(),
        List.copyOf(foreign));
  }
}
