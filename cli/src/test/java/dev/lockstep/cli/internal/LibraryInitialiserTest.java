package dev.lockstep.cli.internal;

import dev.lockstep.project.internal.Javac;
import java.io.IOException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a library sets up and has no model matters only if the checked code needs it. */
class LibraryInitialiserTest {
  private static final String TOOLS =
      """
      import java.util.*;
      public class Tools {
        static final int BEFORE = Integer.parseInt("1");
        static final List<Long> SIZES = new ArrayList<>();
        static final long FREE = BEFORE > 0 ? measure() : 0;
        static final long HALF = FREE / 2;
        static long latest;
        static int later = 7;
        static final int AFTER = BEFORE + 1;
        static long measure() { latest = Runtime.getRuntime().freeMemory(); SIZES.add(latest); return latest; }
      }
      """;

  @TempDir static Path root;
  private static Path classes;
  private static Path jar;

  @BeforeAll
  static void pack() throws IOException {
    classes = root.resolve("classes");
    jar = root.resolve("tools.jar");
    Javac.compile(Map.of("Tools.java", TOOLS), List.of("-g"), List.of(), classes);
    try (FileSystem zip = FileSystems.newFileSystem(jar, Map.of("create", true))) {
      Files.copy(classes.resolve("Tools.class"), zip.getPath("Tools.class"));
    }
  }

  private static Ran check(Path work, Path library, String claim) throws IOException {
    Folder folder = new Folder(work);
    Path program =
        folder.write(
            "Main.java",
            "class Main { public static void main(String[] args) { assert " + claim + "; } }");
    return folder.check("--classpath", library, "--program", program);
  }

  @Test
  void theOtherFieldsHaveTheirValues(@TempDir Path work) throws IOException {
    check(work, jar, "Tools.BEFORE + Tools.AFTER + Tools.later == 10")
        .ends(0, "Parts of the static initialiser of Tools have no model");
    check(work, jar, "Tools.AFTER == 0").ends(1, "AssertionError");
  }

  @ParameterizedTest
  @CsvSource({"Tools.FREE == 0", "Tools.HALF == 0", "Tools.latest == 0", "Tools.SIZES.isEmpty()"})
  void aFieldThatNeedsThePartIsRefused(String claim, @TempDir Path work) throws IOException {
    check(work, jar, claim).isBadInput("freeMemory() is not modelled, at Tools.java:10");
  }

  @Test
  void nothingIsLeftOutOfTheUsersOwnClasses(@TempDir Path work) throws IOException {
    check(work, classes, "Tools.BEFORE == 1").isBadInput("freeMemory() is not modelled");
  }
}
