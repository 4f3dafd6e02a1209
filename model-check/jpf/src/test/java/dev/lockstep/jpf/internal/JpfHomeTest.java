package dev.lockstep.jpf.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Finding JPF, and refusing one that is of no use. These need no JPF. */
class JpfHomeTest {
  @TempDir Path home;

  /** Has the files of a build, with nothing in them. */
  private Path hollow(String name) throws IOException {
    Path folder = Files.createDirectories(home.resolve(name).resolve("build")).getParent();
    for (String file : List.of("jpf.properties", "build/jpf.jar", "build/jpf-classes.jar")) {
      Files.createFile(folder.resolve(file));
    }
    return folder;
  }

  private void site(String text, Charset charset) throws IOException {
    Files.writeString(
        Files.createDirectories(home.resolve(".jpf")).resolve("site.properties"), text, charset);
  }

  private Path located(Path option, String variable) {
    return JpfHome.locate(option, variable, home).orElseThrow().folder().normalize();
  }

  @Test
  void theOptionComesFirstThenTheVariableThenTheSiteFile() throws IOException {
    assertThat(JpfHome.locate(null, "", home)).isEmpty();
    Path option = hollow("option");
    Path variable = hollow("variable");
    Path site = hollow("site");
    site("jpf-core = ${user.home}/site\nextensions=${jpf-core}\n", UTF_8);
    assertThat(located(option, variable.toString())).isEqualTo(option);
    assertThat(located(null, variable.toString())).isEqualTo(variable);
    assertThat(located(null, null)).isEqualTo(site);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFjpf-core=~/my jpf dir \r\n",
        "# mine\nbase = ${user.home}\njpf-core: ${base}/my jpf dir",
        "jpf-core=${config_path}/../my jpf dir"
      })
  void siteFilesAsPeopleWriteThem(String text) throws IOException {
    Path folder = hollow("my jpf dir");
    for (Charset charset : List.of(UTF_8, StandardCharsets.UTF_16)) {
      site(text, charset);
      assertThat(located(null, null)).isEqualTo(folder);
    }
  }

  @Test
  void aPlaceThatIsOfNoUseIsNeverPassedOver() throws IOException {
    String good = hollow("good").toString();
    assertThatThrownBy(() -> located(home.resolve("nowhere"), good))
        .hasMessageContainingAll("--jpf-home", "not a folder", NoJpfException.GUIDE);
    site("jpf-core=${user.home}/good", UTF_8);
    Files.delete(hollow("unbuilt").resolve("build/jpf.jar"));
    assertThatThrownBy(() -> located(null, home.resolve("unbuilt").toString()))
        .hasMessageContainingAll("JPF_HOME", "has no build/jpf.jar");
  }

  @ParameterizedTest
  @CsvSource({
    "other=1, does not set jpf-core",
    "jpf-core=${jpf-core}${jpf-core}, cannot read",
    "jpf-core=${unknown}, is not a folder",
    "jpf-core=\\u12, cannot read"
  })
  void aFaultySiteFileIsNamed(String text, String cause) throws IOException {
    site(text, UTF_8);
    assertThatThrownBy(() -> located(null, null))
        .isInstanceOf(NoJpfException.class)
        .hasMessageContainingAll("site.properties", cause);
  }

  @Test
  void anotherBranchOrJdkIsRefused() throws IOException {
    JpfHome hollow = new JpfHome(hollow("jpf"));
    assertThatThrownBy(() -> JpfEngine.of(hollow, 17))
        .hasMessageContainingAll("not of the right branch", "java-17", NoJpfException.GUIDE);
    assertThatThrownBy(() -> JpfEngine.of(hollow, 21))
        .hasMessageContainingAll("this is JDK 21", NoJpfException.GUIDE);
  }
}
