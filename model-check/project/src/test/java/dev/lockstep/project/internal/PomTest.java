package dev.lockstep.project.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A project that Maven might compile to other classes than javac alone must be left to Maven. */
class PomTest {
  private static final String COMPILER =
      "<build><plugins><plugin><artifactId>maven-compiler-plugin</artifactId><configuration>";
  private static final String END = "</configuration></plugin></plugins></build>";

  @TempDir Path home;

  private void write(String folder, String body) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve(folder)).resolve("pom.xml"),
        "<project>" + body + "</project>");
  }

  @Test
  void librariesOfTheTestsAndTheVersionOfJavaNeedNoMaven() throws IOException {
    write(
        "",
        "<dependencies><dependency><artifactId>x</artifactId><scope>test</scope></dependency></dependencies>"
            + "<properties><java>11</java></properties>"
            + COMPILER
            + "<release>${java}</release>"
            + END);

    Pom pom = Pom.read(home);

    assertThat(pom.isPlain()).isTrue();
    assertThat(pom.compilerOptions()).containsExactly("--release", "11");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "<dependencies><dependency><artifactId>guava</artifactId></dependency></dependencies>",
        "<build><plugins><plugin><artifactId>aspectj-maven-plugin</artifactId></plugin></plugins></build>",
        COMPILER + "<excludes><exclude>Old.java</exclude></excludes>" + END,
        COMPILER + "<encoding>ISO-8859-1</encoding>" + END,
        "<parent><artifactId>elsewhere</artifactId></parent>",
        "<build><sourceDirectory>${unknown}/java</sourceDirectory></build>"
      })
  void anythingElseIsLeftToMaven(String body) throws IOException {
    write("", body);

    assertThat(Pom.read(home).isPlain()).isFalse();
  }

  @Test
  void eachModuleHasTheFoldersThatItsParentSets() throws IOException {
    write(
        "",
        "<artifactId>all</artifactId><modules><module>core</module></modules>"
            + "<build><sourceDirectory>${project.basedir}/java</sourceDirectory></build>");
    write("core", "<parent><artifactId>all</artifactId></parent><artifactId>core</artifactId>");

    Layout layout = Pom.read(home).layout();

    assertThat(layout.code()).containsExactly("java/", "core/java/");
    assertThat(layout.checks()).contains("core/src/test/java/");
  }

  @Test
  void mavensLogBecomesOneLine() {
    assertThat(
            Maven.explain(
                """
                [ERROR] COMPILATION ERROR :
                [ERROR] src/main/java/A.java:[3,9] cannot find symbol
                [ERROR] Failed to execute goal
                """))
        .isEqualTo("src/main/java/A.java:3: does not compile: cannot find symbol");
  }
}
